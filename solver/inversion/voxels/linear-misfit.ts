/** The misfit of the field as linearised about the last solve, and its gradient over the cells. */
import type { RunContext } from '../../common/run-context.ts';
import { times } from '../../numerics/arrays.ts';
import { addScaled, dot } from '../../numerics/linear/dense.ts';
import { voxelJacobian } from '../../physics/volume-integral/voxel-jacobian.ts';
import type { WaveModel } from '../../physics/volume-integral/wave-model.ts';
import { inParallel, task } from '../../runtime/pool.ts';
import { visible, type Blindness } from '../misfit.ts';

/** One frequency's term: weight · ‖residual + J δχ / level‖², of what is visible. */
export interface LinearTerm extends Blindness {
  model: WaveModel;
  residual: Float64Array;
  level: number;
  weight: number;
}

export const linearTerm = task(import.meta.url, 'linearTerm', (change: Float64Array, term: LinearTerm) => {
  const { model, residual, level, weight } = term;
  const jacobian = voxelJacobian(model);
  const left = residual.slice();
  if (change.some((part) => part !== 0)) addScaled(left, 1 / level, visible(term, jacobian.apply(change)));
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
