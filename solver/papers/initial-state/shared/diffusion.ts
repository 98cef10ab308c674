import type { Grid } from '../../../common/grid.ts';
import type { RunContext } from '../../../common/run-context.ts';
import { split, sumOf, times } from '../../../numerics/arrays.ts';
import { dot } from '../../../numerics/linear/dense.ts';
import { extents } from '../../../numerics/grid/node-grid.ts';
import { meanOf, rangeOf } from '../../../numerics/statistics.ts';
import type { Solution } from '../../shared/array-method.ts';
import { conclude } from '../../shared/conclude.ts';
import { type CauchyData, startingLevels } from './cauchy-data.ts';
import type { DiffusionSettings } from './declaration.ts';
import type { Evolution } from './evolution.ts';
import type { FieldPrior } from './prior.ts';
import { type Plan, recover } from './recover.ts';
import { derivativeOn } from './derivative.ts';
import type { TimeModes } from './time-modes.ts';

const LIMITS = { modes: 48, rounds: 24, sweeps: 20 };
/** The model's error on a grid of `FINE` nodes or more. On a coarser one it grows as the cube of the step. */
const MODEL_ERROR = 1e-3;
const FINE = 40;

const SMOOTH: FieldPrior = {
  variation: { quadratic: 44, fading: 3.7, admmPenalty: 40 },
  sizes: { linear: 3000, quadratic: 3000, admmPenalty: 2e4 },
};
/** The cost of values of the other sign, in a state that is taken to have one. */
const WRONG_SIGN = 1e5;
/** Boundary values whose mean is this share of their mean size have one sign, but for noise. */
const ONE_SIGN = 0.9;
/** A smooth fit steeper than this is at the limit of what diffusion lets through, so its flanks are taken for edges. */
const STEEP = 11;

export interface Equation extends Pick<Evolution, 'stiffness' | 'shift'> {
  remainder(state: Float64Array): Float64Array;
}

export interface DiffusionMethod {
  equationIn(time: TimeModes): Equation;
  /** The prior of a state with edges. */
  edges: FieldPrior;
}

/** L|∇z| / A, averaged with the weight |∇z|². */
function steepnessOf(map: Float64Array, grid: Grid): number {
  const derivative = derivativeOn(grid, 2);
  const squares = sumOf([0, 1].map((axis) => derivative(map, axis)).map((part) => times(part, part)));
  return (
    (Math.max(...extents(grid)) * dot(squares, squares.map(Math.sqrt))) / (meanOf(squares) * map.length * rangeOf(map))
  );
}

/** The equation of u − ambient. */
function excessOver(ambient: number, equation: Equation, time: TimeModes): Evolution {
  const steady = time.modesOf(() => ambient);
  function raised(modes: Float64Array, share: number): Float64Array {
    split(modes, time.count).forEach((line, mode) => {
      for (let node = 0; node < line.length; node++) line[node] += share * steady[mode];
    });
    return modes;
  }
  return {
    ...equation,
    order: 1,
    drives: [time.start],
    remainder: (state) => raised(equation.remainder(raised(state, 1)), equation.shift),
  };
}

/** What the two heat methods share: one unknown map, which enters as the initial value, and the choice of its prior. */
export async function recoverDiffusion(
  measured: CauchyData,
  { equationIn, edges }: DiffusionMethod,
  settings: DiffusionSettings,
  context: RunContext,
): Promise<Solution> {
  // The priors expect zero in most of the domain, so the fit is of the excess over the surroundings.
  const [ambient] = startingLevels(measured);
  const data = { ...measured, values: measured.values.map((value) => value - ambient) };
  const leaning = meanOf(data.values) / meanOf(data.values.map(Math.abs));
  const chosen = { prior: settings.prior ?? 'smooth', oneSigned: settings.oneSigned ?? Math.abs(leaning) > ONE_SIGN };
  const priors = (): FieldPrior[] => {
    const { variation, sizes } = chosen.prior === 'smooth' ? SMOOTH : edges;
    return [{ variation, sizes: { ...sizes, oneSided: chosen.oneSigned ? -Math.sign(leaning) * WRONG_SIGN : 0 } }];
  };
  const reconsider: Plan['reconsider'] = ([map]) => {
    if (!(steepnessOf(map, data.grid) > STEEP)) return undefined;
    chosen.prior = 'edges';
    return priors();
  };
  const plan: Plan = {
    ...LIMITS,
    modelError: MODEL_ERROR * Math.max(1, FINE / data.grid.shape[0]) ** 3,
    equationIn: (time) => excessOver(ambient, equationIn(time), time),
    priors: priors(),
    reconsider: settings.prior ? undefined : reconsider,
  };
  const { maps, report } = await recover(data, plan, settings, context);
  for (const name of ['prior', 'oneSigned'] as const)
    if (settings[name] === undefined) report.journal.chosen[name] = chosen[name];
  return conclude({
    quantity: 'initial state',
    map: maps[0].map((excess) => excess + ambient),
    background: ambient,
    ...report,
  });
}
