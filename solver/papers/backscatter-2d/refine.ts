/** Fits the fewest uniform ellipses that explain the data. Waves longer than the whole square support no finer model. */
import { cellCentre, cellCount } from '../../common/grid.ts';
import { checkpoint, type RunContext } from '../../common/run-context.ts';
import { times } from '../../numerics/arrays.ts';
import { dot } from '../../numerics/linear/dense.ts';
import { informationScore } from '../../numerics/optimise/model-choice.ts';
import { nodesWhere } from '../../numerics/grid/node-grid.ts';
import { findPeaks } from '../../scan/focus/peaks.ts';
import type { BandModel } from './band-model.ts';
import { discAt, isDisc, LOG_MASS, LOG_RADIUS, SHEAR, STRETCH, X, Y, type Blob } from './blobs.ts';
import type { Problem } from './problem.ts';
import { fitScene, type BlobFit, type Scene } from './scene-fit.ts';

/** A new blob's radius, as a share of the line's length. */
const FIRST_RADIUS = 0.1;

/** Gives the small disc that would best cancel some residuals, if any would. */
function discFinder(model: BandModel, width: number): (residuals: Float64Array) => Blob[] {
  const places = nodesWhere(model.grid, (place) => place.every((index) => index % 4 === 2));
  const probes = places.map((cell) => model.fields(new Float64Array(cellCount(model.grid)).with(cell, 1))[0]);
  return (residuals) => {
    const gains = probes.map((probe) => -dot(probe, residuals) / Math.sqrt(dot(probe, probe)));
    const best = gains.indexOf(Math.max(...gains));
    if (!(gains[best] > 0)) return [];
    const [x, y] = cellCentre(model.grid, places[best]);
    const mass = (gains[best] * model.grid.spacing[0] ** 2) / Math.sqrt(dot(probes[best], probes[best]));
    return [discAt(x, y, FIRST_RADIUS * width, mass)];
  };
}

function halves(blob: Blob): Blob[] {
  const radius = Math.exp(blob[LOG_RADIUS]);
  return [-1, 1].map((side) =>
    discAt(blob[X] + 0.7 * side * radius, blob[Y], 0.6 * radius, Math.exp(blob[LOG_MASS]) / 2),
  );
}

/** The scenes one step away, the simpler ones first. */
function neighbours({ blobs, tied }: Scene, additions: Blob[]): Scene[] {
  const changed = [
    ...blobs.map((_, at) => blobs.toSpliced(at, 1)),
    ...blobs.flatMap((blob, at) => (isDisc(blob) ? [] : [blobs.with(at, blob.with(STRETCH, 0).with(SHEAR, 0))])),
    ...additions.map((disc) => [...blobs, disc]),
    ...blobs.map((blob, at) => blobs.toSpliced(at, 1, ...halves(blob))),
    ...blobs.flatMap((blob, at) => (isDisc(blob) ? [blobs.with(at, blob.with(STRETCH, 0.01))] : [])),
  ];
  return [...changed.map((each) => ({ blobs: each, tied })), ...(blobs.length > 1 ? [{ blobs, tied: !tied }] : [])];
}

/** `first` is the convexified contrast, whose peaks are the first guess. */
export async function fitBlobs(
  problem: Problem,
  model: BandModel,
  first: Float64Array,
  most: number,
  context: RunContext,
): Promise<BlobFit> {
  const { grid, width, scattered } = problem;
  const peaks = findPeaks({ grid, values: Float32Array.from(first) }, { limit: most, threshold: 0.6 });
  const radius = FIRST_RADIUS * width;
  const guess = peaks.map(({ centre: [x, y], strength }) => discAt(x, y, radius, strength * Math.PI * radius ** 2));
  const bestDisc = discFinder(model, width);
  const energy = dot(scattered, scattered);
  const score = informationScore({ cost: energy, energy, samples: scattered.length, unknowns: 0 });
  let best: BlobFit = { blobs: [], tied: true, errors: [], residuals: times(scattered, -1), score };

  for (let round = 0; round < 3 * most; round++) {
    const before = best;
    const scenes = [
      ...(round === 0 ? [{ blobs: guess, tied: true }] : []),
      ...neighbours(best, bestDisc(best.residuals)),
    ];
    for (const scene of scenes.filter(({ blobs }) => blobs.length > 0 && blobs.length <= most)) {
      const fit = await fitScene(scene, model, problem);
      await checkpoint(context);
      if (!(fit.score < best.score - 1)) continue;
      best = fit;
      break;
    }
    context.progress({
      stage: 'refinement',
      fraction: 1 - 0.6 ** (round + 1),
      objective: dot(best.residuals, best.residuals),
    });
    if (best === before) break;
  }
  return best;
}
