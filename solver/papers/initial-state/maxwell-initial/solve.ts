import type { Grid } from '../../../common/grid.ts';
import { InputError } from '../../../common/input-error.ts';
import type { RunContext } from '../../../common/run-context.ts';
import { cauchyDataOf } from '../shared/cauchy-data.ts';
import { type FieldPrior, weighted } from '../shared/prior.ts';
import { modesForWaves, type Plan, recover } from '../shared/recover.ts';
import type { Solution } from '../../shared/array-method.ts';
import type { CheckedArrays } from '../../shared/checked-arrays.ts';
import { conclude } from '../../shared/conclude.ts';
import { coefficientOf } from '../../shared/formulas.ts';
import { maxwellEquation, mediumOf } from './equation.ts';
import type { MaxwellSettings } from './parameters.ts';

const LIMITS = { rounds: 10, sweeps: 30, modelError: 0.1 };
const MODES_PER_STEP = 1.7;
/** The grid for which the priors are stated. The data's weight grows as the square of the fineness. */
const USUAL_NODES = 20;

/** For each component of the field and of its velocity. They alone decide the static part, which no data can see. */
const PRIORS: Record<MaxwellSettings['prior'], FieldPrior> = {
  edges: {
    variation: { linear: 4.5e4, admmPenalty: 1e5 },
    byAxis: true,
    sizes: { linear: 3e5, sharpening: { gain: 1, knee: 0.04 }, admmPenalty: 6e6 },
  },
  smooth: { variation: { quadratic: 2e3, admmPenalty: 1e4 }, sizes: { linear: 2e4, admmPenalty: 1e6 } },
};

function positiveCoefficient(arrays: CheckedArrays, name: string, text: string, grid: Grid): Float64Array {
  const values = coefficientOf(arrays, name, text, '1', grid);
  if (values.every((value) => value > 0)) return values;
  const cause = 'it must be positive everywhere';
  throw arrays.has(name) ? arrays.fault(name, cause) : new InputError(cause, { place: `parameter ${name}` });
}

export async function solve(arrays: CheckedArrays, settings: MaxwellSettings, context: RunContext): Promise<Solution> {
  const data = cauchyDataOf(arrays, 3);
  const [mu, epsilon] = (['mu', 'epsilon'] as const).map((name) =>
    positiveCoefficient(arrays, name, settings[name], data.grid),
  );
  const medium = mediumOf(data.grid, mu, epsilon);
  const plan: Plan = {
    ...LIMITS,
    modes: modesForWaves(data, Math.sqrt(medium.stiffness), MODES_PER_STEP),
    equationIn: (time) => maxwellEquation(medium, time),
    priors: new Array<FieldPrior>(6).fill(weighted(PRIORS[settings.prior], (data.grid.shape[0] / USUAL_NODES) ** 2)),
  };
  const { maps, report } = await recover(data, plan, settings, context);
  const [x, y, z] = maps.map((map) => Float32Array.from(map));
  const map = x.map((value, node) => Math.hypot(value, y[node], z[node]));
  return {
    ...conclude({ quantity: 'initial field', map, background: 0, ...report }),
    others: { x, y, z },
    fields: { x, y, z },
  };
}
