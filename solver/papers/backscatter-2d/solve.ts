import { cellCount } from '../../common/grid.ts';
import { Journal } from '../../common/journal.ts';
import { within, type RunContext } from '../../common/run-context.ts';
import { difference, sumOf } from '../../numerics/arrays.ts';
import { norm } from '../../numerics/linear/dense.ts';
import { resample } from '../../numerics/grid/interpolation.ts';
import type { Solution } from '../shared/array-method.ts';
import type { CheckedArrays } from '../shared/checked-arrays.ts';
import { conclude } from '../shared/conclude.ts';
import { BandModel } from './band-model.ts';
import { rasterised, X, Y } from './blobs.ts';
import { convexifiedContrast } from './convexify.ts';
import type { Backscatter2dSettings } from './parameters.ts';
import { problemFrom } from './problem.ts';
import { fitBlobs } from './refine.ts';
import type { BlobFit } from './scene-fit.ts';

/** A contrast whose standard error exceeds this share casts doubt. */
const UNCERTAIN = 0.15;

function doubtsAbout({ blobs, errors }: BlobFit): string[] {
  const worst = errors.indexOf(Math.max(...errors));
  if (!(errors[worst] > UNCERTAIN)) return [];
  const place = [X, Y].map((axis) => blobs[worst][axis].toFixed(2)).join(', ');
  return [
    `The data fix the place of the target at (${place}) and its contrast times its area, but the contrast itself only to ` +
      `${Math.min(100, Math.round(100 * errors[worst]))}%. Lower the noise, or measure at higher wavenumbers.`,
  ];
}

/** Recovers a in Δu + k²(1 + a)u = 0 from u and its derivative on one line. */
export async function solve(
  arrays: CheckedArrays,
  settings: Backscatter2dSettings,
  context: RunContext,
): Promise<Solution> {
  const journal = new Journal();
  const problem = problemFrom(arrays);
  const { grid, scattered, noise } = problem;
  const model = new BandModel(problem);
  const { contrast: first, history } = await journal.stage('convexification', () =>
    convexifiedContrast(problem, settings, within(context, 0, 0.3)),
  );
  const fit = settings.refine
    ? await journal.stage('refinement', () =>
        fitBlobs(problem, model, first, settings.targets, within(context, 0.3, 1)),
      )
    : undefined;

  const map = fit
    ? sumOf([new Float64Array(cellCount(grid)), ...fit.blobs.map((blob) => rasterised(blob, grid))])
    : first;
  const residuals = fit?.residuals ?? difference(model.fields(resample(first, grid, model.grid))[0], scattered);
  const misfit = norm(residuals) / (norm(scattered) || 1);
  const result = conclude({
    quantity: 'contrast',
    grid,
    map,
    background: 0,
    journal,
    history,
    misfit,
    noise,
    noiseMargin: 1.1,
    doubts: fit && doubtsAbout(fit),
  });
  return { ...result, unrefined: Float32Array.from(first) };
}
