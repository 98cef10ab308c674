import type { RunContext } from '../../../common/run-context.ts';
import { times } from '../../../numerics/arrays.ts';
import { addScaled } from '../../../numerics/linear/dense.ts';
import { meanOf } from '../../../numerics/statistics.ts';
import { cauchyDataOf } from '../shared/cauchy-data.ts';
import { recoverDiffusion } from '../shared/diffusion.ts';
import type { FieldPrior } from '../shared/prior.ts';
import { derivativeOn } from '../shared/derivative.ts';
import type { Solution } from '../../shared/array-method.ts';
import type { CheckedArrays } from '../../shared/checked-arrays.ts';
import { coefficientOf } from '../../shared/formulas.ts';
import type { HeatSettings } from './parameters.ts';

/** It is chosen for narrow parts, whose ends overshoot unless it sharpens. */
const EDGES: FieldPrior = {
  variation: { linear: 30, sharpening: { gain: 4, knee: 6 }, admmPenalty: 30 },
  sizes: { linear: 1000, admmPenalty: 2e4 },
};

/** The mean of c joins the separable part of the equation; its variation and the drift are the remainder. */
export function solve(arrays: CheckedArrays, settings: HeatSettings, context: RunContext): Promise<Solution> {
  const data = cauchyDataOf(arrays, 2);
  const [c, ...drift] = (['c', 'b1', 'b2'] as const).map((name) =>
    coefficientOf(arrays, name, settings[name], '0', data.grid),
  );
  const shift = Math.min(meanOf(c), 1 / data.duration);
  const [gains, derivative] = [c.map((value) => value - shift), derivativeOn(data.grid, 4)];
  const remainder = (state: Float64Array): Float64Array => {
    const source = times(state, gains);
    drift.forEach(
      (factors, axis) => factors.some(Boolean) && addScaled(source, 1, times(derivative(state, axis), factors)),
    );
    return source;
  };
  return recoverDiffusion(
    data,
    { equationIn: () => ({ stiffness: settings.diffusivity, shift, remainder }), edges: EDGES },
    settings,
    context,
  );
}
