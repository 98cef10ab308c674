/** The scattered field of given targets, for callers that need no derivatives. */
import type { Grid } from '../common/grid.ts';
import type { RunContext } from '../common/run-context.ts';
import { Arena } from '../runtime/heap.ts';
import { readRow } from '../runtime/heap-matrix.ts';
import { boundsOf, type Body } from './bodies.ts';
import { bodyContrast } from './body-contrast.ts';
import type { Contrast } from './contrast.ts';
import { modelGrid, widened } from './model-grid.ts';
import type { Rig } from './rig.ts';
import { scatteredField, solveFields } from './scattering.ts';
import { buildModels } from './wave-model.ts';

/** For each frequency, complex `[channel]`; and whether every solve reached its tolerance. */
export interface Prediction {
  fields: Float32Array[];
  converged: boolean;
}

const TOLERANCE = 2e-3;

export async function contrastField(
  rig: Rig,
  frequencies: number[],
  { grid, contrast }: { grid: Grid; contrast: Contrast },
  context: RunContext,
  tolerance = TOLERANCE,
): Promise<Prediction> {
  const prediction: Prediction = { fields: [], converged: true };
  // A few frequencies at a time, so that memory does not grow with their number.
  const batch = 2 * context.threads;
  for (let first = 0; first < frequencies.length; first += batch) {
    using arena = new Arena();
    const wanted = frequencies.slice(first, first + batch).map((frequency) => ({ frequency, grid }));
    const models = await buildModels(arena, rig, wanted, 2 * tolerance, context);
    const converged = await solveFields(
      models,
      models.map(() => contrast),
      { lighting: tolerance },
      context,
    );
    prediction.converged &&= converged;
    prediction.fields.push(...models.map((model) => readRow(scatteredField(arena, model))));
  }
  return prediction;
}

/** The field of `bodies` on cells of at most `spacing` metres. */
export async function bodyField(
  rig: Rig,
  frequencies: number[],
  bodies: Body[],
  spacing: number,
  context: RunContext,
): Promise<Prediction> {
  using arena = new Arena();
  const grid = modelGrid(rig, widened(boundsOf(bodies), spacing / 2), spacing);
  return await contrastField(rig, frequencies, { grid, contrast: bodyContrast(arena, rig, bodies, grid) }, context);
}
