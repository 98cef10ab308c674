/** Minimisers of a Carleman-weighted functional that use its least-squares form, where the papers descend its gradient. */
import { checkpoint, type RunContext } from '../../common/run-context.ts';
import { difference, times } from '../../numerics/arrays.ts';
import { ConjugateGradients } from '../../numerics/linear/conjugate-gradients.ts';
import { dot } from '../../numerics/linear/dense.ts';
import { normalFactor, type SparseMatrix } from '../../numerics/linear/sparse.ts';
import { gaussNewton, type GaussNewtonProblem, type Iterate } from '../../numerics/optimise/gauss-newton.ts';
import { Functional, type WeightedSystem } from './weighted-system.ts';

/** The multiplications that a banded factorisation may take; larger systems go to conjugate gradients. */
const FACTORISATION_BUDGET = 4e9;
/** An iteration ends at a step that changes J by less than this share. */
const SETTLED = 0.02;

/** Steps of the outer iteration, and of conjugate gradients within each where a system is too large to factor. */
export interface IterationLimits {
  steps: number;
  gradientSteps?: number;
}

export interface Convexified {
  field: Float64Array;
  /** J at the start and after each step. */
  history: number[];
}

interface Evaluated extends Iterate {
  residuals: number[];
}

function evaluated(functional: Functional, point: Float64Array): Evaluated {
  const residuals = functional.residuals(point);
  return { point, residuals, cost: dot(residuals, residuals) };
}

/** Gives the x that brings matrix · x closest to some residuals. */
function leastSquares(matrix: SparseMatrix, steps = 150): (residuals: number[]) => Float64Array {
  const affordable = matrix.columns * matrix.reach ** 2 < FACTORISATION_BUDGET;
  const factor = affordable ? normalFactor([{ matrix, weights: new Float64Array(matrix.rows).fill(1) }]) : undefined;
  if (factor) return (residuals) => factor.solve(matrix.adjoint(residuals));
  const scales = matrix.columnEnergies().map((energy) => 1 / (energy || 1));
  return (residuals) => {
    const solution = new Float64Array(matrix.columns);
    const solver = new ConjugateGradients(
      (vector) => matrix.adjoint(matrix.apply(vector)),
      (vector) => times(vector, scales),
    );
    solver.improve(solution, matrix.adjoint(residuals), steps, 1e-4);
    return solution;
  };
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
  { steps, gradientSteps }: IterationLimits,
  context: RunContext,
): Promise<Convexified> {
  const functional = new Functional(system, start);
  const problem: GaussNewtonProblem<Evaluated> = {
    evaluate: (point) => evaluated(functional, point),
    step: ({ point, residuals }) =>
      functional.onField(times(leastSquares(functional.jacobian(point), gradientSteps)(residuals), -1)),
  };
  let last = problem.evaluate(start);
  const history = [last.cost];
  for (last of gaussNewton(problem, last)) {
    history.push(last.cost);
    if (!(await goesOn(history, steps, context))) break;
  }
  return { field: last.point, history };
}

/**
 * The Carleman contraction, for a system that is linear but for a term that `lag` works out anew from each iterate.
 * Every step has the same matrix, so it is factored once.
 */
export async function contract(
  system: WeightedSystem & { lag(field: Float64Array): void },
  start: Float64Array,
  { steps, gradientSteps }: IterationLimits,
  context: RunContext,
): Promise<Convexified> {
  const functional = new Functional(system, start);
  const solve = leastSquares(functional.jacobian(start), gradientSteps);
  let last = evaluated(functional, start);
  const history = [last.cost];
  do {
    const field = difference(last.point, functional.onField(solve(last.residuals)));
    system.lag(field);
    const next = evaluated(functional, field);
    // A map that has stopped contracting would only get worse.
    if (!(next.cost < last.cost)) break;
    last = next;
    history.push(last.cost);
  } while (await goesOn(history, steps, context));
  return { field: last.point, history };
}
