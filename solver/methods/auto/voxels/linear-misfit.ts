/** The misfit of the field as linearised about the last solve, and its gradient over the cells. */
import type { RunContext } from '../../../common/run-context.ts';
import { Arena } from '../../../runtime/heap.ts';
import {
  accumulate,
  conjugateOf,
  energyOf,
  floatsOf,
  laneOf,
  rowsOf,
  scale,
  zeroMatrix,
  type HeapMatrix,
} from '../../../runtime/heap-matrix.ts';
import { inParallel, task } from '../../../runtime/pool.ts';
import { sum } from '../../../numerics/statistics.ts';
import type { Contrast } from '../../../physics/contrast.ts';
import { addSensitivity, fieldChange } from '../../../physics/scattering.ts';
import type { WaveModel } from '../../../physics/wave-model.ts';

/** One frequency's term: weight · ‖residual + J δχ‖². */
export interface LinearTerm {
  model: WaveModel;
  residual: HeapMatrix;
  weight: number;
}

export const linearTerm = task(
  import.meta.url,
  'linearTerm',
  (
    { change, slopes }: { change: Contrast; slopes: HeapMatrix },
    { model, residual, weight, row }: LinearTerm & { row: number },
  ) => {
    using arena = new Arena();
    const left = zeroMatrix(arena, 1, model.channels);
    fieldChange(model, change, left);
    accumulate(left, 1, 0, residual);
    const weights = conjugateOf(arena, left);
    scale(weights, 2 * weight);
    addSensitivity(model, weights, rowsOf(slopes, row));
    return weight * energyOf(left);
  },
);

/** χ, or a change of it, from all its real parts followed by all its imaginary parts. */
export function contrastOf(arena: Arena, parts: Float64Array): Contrast {
  const cells = parts.length / 2;
  const contrast = zeroMatrix(arena, 1, cells);
  const floats = floatsOf(contrast);
  for (let cell = 0; cell < cells; cell++) {
    floats[laneOf(cell)] = parts[cell];
    floats[laneOf(cell) + 4] = parts[cells + cell];
  }
  return contrast;
}

/** The sum of the terms for a `change` of χ. Its gradient is written to `gradient`. */
export async function linearMisfit(
  terms: LinearTerm[],
  change: Float64Array,
  gradient: Float64Array,
  context: RunContext,
): Promise<number> {
  using arena = new Arena();
  const cells = change.length / 2;
  const slopes = zeroMatrix(arena, terms.length, cells);
  const items = terms.map((term, row) => ({ ...term, row })).reverse();
  const costs = await inParallel(context, linearTerm, { change: contrastOf(arena, change), slopes }, items);
  for (let row = 1; row < terms.length; row++) accumulate(rowsOf(slopes, 0), 1, 0, rowsOf(slopes, row));
  const floats = floatsOf(slopes);
  for (let cell = 0; cell < cells; cell++) {
    gradient[cell] = floats[laneOf(cell)];
    gradient[cells + cell] = -floats[laneOf(cell) + 4];
  }
  return sum(costs);
}
