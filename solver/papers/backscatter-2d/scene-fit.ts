/** Fits a given set of ellipses to the data, and scores it against sets of other sizes. */
import { difference, split, sumOf, times } from '../../numerics/arrays.ts';
import { dot } from '../../numerics/linear/dense.ts';
import {
  levenbergMarquardt,
  normalEquations,
  type NormalEquations,
} from '../../numerics/optimise/levenberg-marquardt.ts';
import { informationScore, standardErrors } from '../../numerics/optimise/model-choice.ts';
import { sum } from '../../numerics/statistics.ts';
import type { BandModel } from './band-model.ts';
import { isDisc, LOG_RADIUS, rasterised, type Blob } from './blobs.ts';
import { MODEL_ERROR, type Problem } from './problem.ts';

const ITERATIONS = 25;
const STEP = 1e-5;
/** How far the logarithms of radii that are tied together may differ. */
const TIED_SPREAD = 0.01;

export interface Scene {
  blobs: Blob[];
  /** Whether all have one radius. That is one unknown in place of several, and stands until the data refute it. */
  tied: boolean;
}

export interface BlobFit extends Scene {
  /** The standard error of the logarithm of each blob's contrast, from the data alone. */
  errors: number[];
  residuals: Float64Array;
  score: number;
}

/** Penalises the differences of the radii from their mean, or with `sign` −1 takes the penalty back. */
function tie(equations: NormalEquations, point: Float64Array, count: number, sign = 1): void {
  const radii = Array.from({ length: count }, (_, at) => (at * point.length) / count + LOG_RADIUS);
  const [mean, weight] = [sum(radii.map((at) => point[at])) / count, sign / TIED_SPREAD ** 2];
  for (const at of radii) {
    equations.cost += weight * (point[at] - mean) ** 2;
    equations.gradient[at] += weight * (point[at] - mean);
    for (const other of radii)
      equations.curvature[at * point.length + other] += weight * (Number(at === other) - 1 / count);
  }
}

export async function fitScene(
  { blobs: start, tied }: Scene,
  model: BandModel,
  { line, width, scattered }: Problem,
): Promise<BlobFit> {
  const stretch = (blob: Blob): number => (isDisc(blob) ? 0 : 2);
  const lower = start.flatMap((blob) => [
    line.x[0],
    line.y - width,
    Math.log(width / 25),
    -Infinity,
    -stretch(blob),
    -stretch(blob),
  ]);
  const upper = start.flatMap((blob) => [
    line.x[0] + width,
    line.y,
    Math.log(width / 3),
    Math.log(4 * width ** 2),
    stretch(blob),
    stretch(blob),
  ]);
  const reach = start.flatMap(() => [width / 8, width / 8, 0.4, 0.7, 0.5, 0.5]);
  const blobsAt = (point: Float64Array): Blob[] => split(point, start.length).map((blob) => [...blob]);
  const unknowns = [...lower.keys()].filter((at) => lower[at] < upper[at]);

  const fit = await levenbergMarquardt(
    (point) => {
      const blobs = blobsAt(point);
      const maps = blobs.map((blob) => rasterised(blob, model.grid));
      const changes = unknowns.map((at) => {
        const [which, part] = [Math.floor(at / blobs[0].length), at % blobs[0].length];
        const moved = rasterised(blobs[which].with(part, point[at] + STEP * reach[at]), model.grid);
        return times(difference(moved, maps[which]), 1 / (STEP * reach[at]));
      });
      const [field, ...derivatives] = model.fields(sumOf(maps), changes);
      const columns = reach.map((_, at) => derivatives[unknowns.indexOf(at)] ?? new Float64Array(field.length));
      const equations = normalEquations(difference(field, scattered), columns);
      if (tied) tie(equations, point, blobs.length);
      return equations;
    },
    start.flat(),
    { iterations: ITERATIONS, tolerance: 0.05 / scattered.length, reach, lower, upper },
  );
  const blobs = blobsAt(fit.point);
  const [samples, energy] = [scattered.length, dot(scattered, scattered)];
  if (tied) tie(fit, fit.point, blobs.length, -1);
  const errors = standardErrors(fit, samples, (at) => unknowns.includes(at));
  return {
    blobs,
    tied,
    errors: blobs.map((blob, at) => 2 * errors[at * blob.length + LOG_RADIUS]),
    residuals: difference(model.fields(sumOf(blobs.map((blob) => rasterised(blob, model.grid))))[0], scattered),
    score: informationScore({
      cost: Math.max(fit.cost, MODEL_ERROR ** 2 * energy),
      energy,
      samples,
      unknowns: unknowns.length - (tied ? blobs.length - 1 : 0),
    }),
  };
}
