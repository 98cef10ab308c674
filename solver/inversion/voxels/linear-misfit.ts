/** The misfit of the field as linearised about the last solve, and its gradient over the cells. */
import { withoutPatterns } from '../../common/complex.ts';
import type { RunContext } from '../../common/run-context.ts';
import { times } from '../../numerics/arrays.ts';
import { addScaled, dot } from '../../numerics/linear/dense.ts';
import { voxelJacobian } from '../../physics/volume-integral/voxel-jacobian.ts';
import type { WaveModel } from '../../physics/volume-integral/wave-model.ts';
import { inParallel, task } from '../../runtime/pool.ts';

/** One frequency's term: weight · ‖residual + J δχ / level‖², less any part along the `ignored` patterns. */
export interface LinearTerm {
  model: WaveModel;
  residual: Float64Array;
  level: number;
  ignored?: Float64Array[];
  weight: number;
}

export const linearTerm = task(import.meta.url, 'linearTerm', (change: Float64Array, term: LinearTerm) => {
  const { model, residual, level, ignored, weight } = term;
  const jacobian = voxelJacobian(model);
  const moved = jacobian.apply(change);
  const left = residual.slice();
  addScaled(left, 1 / level, ignored ? withoutPatterns(moved, ignored) : moved);
  return { cost: weight * dot(left, left), gradient: jacobian.adjoint(times(left, (2 * weight) / level)) };
});

/** The sum of the terms for a `change` of χ. Its gradient is written to `gradient`. */
export async function linearMisfit(
  terms: LinearTerm[],
  change: Float64Array,
  gradient: Float64Array,
  context: RunContext,
): Promise<number> {
  const parts = await inParallel(context, linearTerm, change, terms.toReversed());
  gradient.fill(0);
  for (const part of parts) addScaled(gradient, 1, part.gradient);
  return parts.reduce((cost, part) => cost + part.cost, 0);
}
