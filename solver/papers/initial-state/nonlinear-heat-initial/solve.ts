import { cellCount } from '../../../common/grid.ts';
import type { RunContext } from '../../../common/run-context.ts';
import { concatenate, split } from '../../../numerics/arrays.ts';
import { addScaled } from '../../../numerics/linear/dense.ts';
import { parseFormula } from '../../../numerics/formula/formula.ts';
import { alongAxis } from '../../../numerics/linear/matrix.ts';
import { meanOf } from '../../../numerics/statistics.ts';
import { cauchyDataOf } from '../shared/cauchy-data.ts';
import { type Equation, recoverDiffusion } from '../shared/diffusion.ts';
import type { FieldPrior } from '../shared/prior.ts';
import { derivativeOn } from '../shared/derivative.ts';
import type { TimeModes } from '../shared/time-modes.ts';
import type { Solution } from '../../shared/array-method.ts';
import { nodeCoordinates } from '../../shared/axes.ts';
import type { CheckedArrays } from '../../shared/checked-arrays.ts';
import { requireFinite } from '../../shared/formulas.ts';
import type { NonlinearHeatSettings } from './parameters.ts';

const EDGES: FieldPrior = { variation: { linear: 50, admmPenalty: 20 }, sizes: { linear: 300, admmPenalty: 2e4 } };

/** The mean of ∂F/∂u joins the separable part of the equation. The rest of F is taken at Gauss's nodes in time. */
export function solve(arrays: CheckedArrays, settings: NonlinearHeatSettings, context: RunContext): Promise<Solution> {
  const F = parseFormula(settings.F, ['x', 'y', 't', 's', 'p1', 'p2'], 'parameter F');
  const data = cauchyDataOf(arrays, 2);
  const [cells, coordinates, derivative] = [
    cellCount(data.grid),
    nodeCoordinates(data.grid),
    derivativeOn(data.grid, 4),
  ];
  const typical = { ...coordinates, t: data.duration / 2, s: meanOf(data.values), p1: 0, p2: 0 };
  requireFinite(F.over(typical, cells), 'F', data.grid);
  const shift = Math.min(meanOf(F.derivative('s').over(typical, cells)) || 0, 1 / data.duration);

  function equationIn(time: TimeModes): Equation {
    const { times, projection } = time.quadrature(time.count);
    const sampled = time.sampled(times);
    function remainder(state: Float64Array): Float64Array {
      const moments = split(alongAxis(sampled, state, cells), times.length).map((s, at) => {
        const [p1, p2] = ['p1', 'p2'].map((name, axis) => (F.uses(name) ? derivative(s, axis) : 0));
        const values = F.over({ ...coordinates, t: times[at], s, p1, p2 }, cells);
        // An unfinished state may stray where F is not defined, as below zero for sqrt(s).
        for (let node = 0; node < cells; node++) if (Number.isNaN(values[node])) values[node] = 0;
        addScaled(values, -shift, s);
        return values;
      });
      return alongAxis(projection, concatenate(moments), cells);
    }
    return { stiffness: settings.diffusivity, shift, remainder };
  }
  return recoverDiffusion(data, { equationIn, edges: EDGES }, settings, context);
}
