/** Minimisers of a Carleman-weighted functional that use its least-squares form, where the papers descend its gradient. */
import { checkpoint, type RunContext } from '../../common/run-context.ts';
import { times } from '../../numerics/arrays.ts';
import { conjugateGradients } from '../../numerics/linear/conjugate-gradients.ts';
import { dot } from '../../numerics/linear/dense.ts';
import { normalFactor, type SparseRows } from '../../numerics/linear/sparse.ts';
import { Functional, type WeightedSystem } from './weighted-system.ts';

/** The multiplications that a banded factorisation may take; larger systems go to conjugate gradients. */
const FACTORISATION_BUDGET = 4e9;
const HALVINGS = 6;
/** An iteration ends at a step that changes J by less than this share. */
const SETTLED = 0.02;

/** Steps of the outer iteration, and of conjugate gradients within each where a system is too large to factor. */
export interface Effort {
  steps: number;
  gradientSteps?: number;
}

export interface Convexified {
  field: Float64Array;
  /** J at the start and after each step. */
  history: number[];
}

/** Gives the x that brings rows · x closest to some residuals. */
function leastSquares(rows: SparseRows, steps = 150): (residuals: number[]) => Float64Array {
  const affordable = rows.width * rows.reach ** 2 < FACTORISATION_BUDGET;
  const factor = affordable ? normalFactor([{ rows, weights: new Float64Array(rows.height).fill(1) }]) : undefined;
  if (factor) return (residuals) => factor.solve(rows.transposeTimes(residuals));
  const scales = rows.columnEnergies().map((energy) => 1 / (energy || 1));
  return (residuals) =>
    conjugateGradients((vector) => rows.transposeTimes(rows.times(vector)), rows.transposeTimes(residuals), {
      precondition: (vector) => times(vector, scales),
      steps,
      tolerance: 1e-4,
    });
}

async function goesOn(history: number[], steps: number, context: RunContext): Promise<boolean> {
  const [before, now] = history.slice(-2);
  context.progress({ stage: 'convexification', fraction: (history.length - 1) / steps, objective: now });
  await checkpoint(context);
  return history.length <= steps && !(Math.abs(now - before) < SETTLED * before);
}

/** Damped Gauss-Newton. */
export async function convexify(
  system: WeightedSystem,
  start: Float64Array,
  { steps, gradientSteps }: Effort,
  context: RunContext,
): Promise<Convexified> {
  const functional = new Functional(system, start);
  let [field, residuals] = [start, functional.residuals(start)];
  const history = [dot(residuals, residuals)];
  for (let going = true; going;) {
    const uphill = leastSquares(functional.jacobian(field), gradientSteps)(residuals);
    going = false;
    for (let halving = 0; halving < HALVINGS; halving++) {
      const trial = functional.moved(field, uphill, -(0.5 ** halving));
      const misses = functional.residuals(trial);
      if (!(dot(misses, misses) < dot(residuals, residuals))) continue;
      [field, residuals] = [trial, misses];
      history.push(dot(misses, misses));
      going = await goesOn(history, steps, context);
      break;
    }
  }
  return { field, history };
}

/**
 * The Carleman contraction, for a system that is linear but for a term that `lag` works out anew from each iterate.
 * Every step has the same matrix, so it is factored once.
 */
export async function contract(
  system: WeightedSystem & { lag(field: Float64Array): void },
  start: Float64Array,
  { steps, gradientSteps }: Effort,
  context: RunContext,
): Promise<Convexified> {
  const functional = new Functional(system, start);
  const solve = leastSquares(functional.jacobian(start), gradientSteps);
  let [field, residuals] = [start, functional.residuals(start)];
  const history = [dot(residuals, residuals)];
  do {
    const next = functional.moved(field, solve(residuals), -1);
    system.lag(next);
    residuals = functional.residuals(next);
    // A map that has stopped contracting would only get worse.
    if (!(dot(residuals, residuals) < history[history.length - 1])) break;
    field = next;
    history.push(dot(residuals, residuals));
  } while (await goesOn(history, steps, context));
  return { field, history };
}
