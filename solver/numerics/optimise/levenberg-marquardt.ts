import { addScaled, dot, solveLinear } from '../linear/dense.ts';
import { descend, type StepRule } from './descent.ts';

/** A least-squares problem linearised at a point: ‖r‖², Jᵀr and JᵀJ (by rows). */
export interface NormalEquations {
  cost: number;
  gradient: Float64Array;
  curvature: Float64Array;
}

export interface LeastSquaresOptions {
  iterations: number;
  /** Stop once two steps in a row lower the cost by less than this share, or one promises under half of it. */
  tolerance: number;
  /** The largest sensible change of each unknown in one step; it also puts the unknowns on one scale. */
  reach: ArrayLike<number>;
  lower: ArrayLike<number>;
  upper: ArrayLike<number>;
  onStep?(cost: number, point: Float64Array): void;
}

export interface LeastSquaresFit extends NormalEquations {
  point: Float64Array;
}

export function normalEquations(residual: ArrayLike<number>, columns: ArrayLike<number>[]): NormalEquations {
  const size = columns.length;
  const curvature = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      curvature[row * size + column] = curvature[column * size + row] = dot(columns[row], columns[column]);
    }
  }
  const gradient = Float64Array.from(columns, (column) => dot(column, residual));
  return { cost: dot(residual, residual), gradient, curvature };
}

/** The equations of all the parts' residuals together. */
export function sumOfEquations(parts: NormalEquations[]): NormalEquations {
  const gradient = new Float64Array(parts[0].gradient.length);
  const curvature = new Float64Array(parts[0].curvature.length);
  for (const part of parts) {
    addScaled(gradient, 1, part.gradient);
    addScaled(curvature, 1, part.curvature);
  }
  return { cost: parts.reduce((sum, part) => sum + part.cost, 0), gradient, curvature };
}

/** Levenberg and Marquardt's damped step within bounds, for a few unknowns. Each trial counts as an iteration. */
export function dampedSteps(options: LeastSquaresOptions): StepRule<LeastSquaresFit> {
  // A step of full reach must promise this share of the cost, which holds back what the data barely see.
  let damping = 0.02;
  let [trials, slowSteps] = [0, 0];
  let step: Float64Array;
  return {
    propose(fit) {
      if (trials++ === options.iterations || slowSteps === 2) return undefined;
      step = boundedStep(fit, damping * fit.cost, options);
      while (step.some((change, i) => Math.abs(change) > options.reach[i])) {
        damping *= 2;
        step = boundedStep(fit, damping * fit.cost, options);
      }
      const promising = predictedFall(fit, step) > (options.tolerance / 2) * fit.cost;
      return promising ? fit.point.map((value, i) => value + step[i]) : undefined;
    },
    improves(trial, fit) {
      const [fall, predicted] = [fit.cost - trial.cost, predictedFall(fit, step)];
      if (!(fall > 0.25 * predicted)) damping = Math.max(4 * damping, shorteningDamping(fit, step, options));
      else if (fall > 0.6 * predicted) damping /= 4;
      if (fall > 0) slowSteps = fall < options.tolerance * trial.cost ? slowSteps + 1 : 0;
      return fall > 0;
    },
  };
}

export function levenbergMarquardt(
  linearise: (point: Float64Array) => NormalEquations | Promise<NormalEquations>,
  start: ArrayLike<number>,
  options: LeastSquaresOptions,
): Promise<LeastSquaresFit> {
  return descend<LeastSquaresFit>(
    async (point) => ({ point, ...(await linearise(point)) }),
    Float64Array.from(start, (value, i) => Math.min(options.upper[i], Math.max(options.lower[i], value))),
    dampedSteps(options),
    ({ cost, point }) => options.onStep?.(cost, point),
  );
}

function predictedFall({ gradient, curvature }: NormalEquations, step: Float64Array): number {
  const size = step.length;
  const bent = step.map((_, row) => dot(step, curvature.subarray(row * size, (row + 1) * size)));
  return -2 * dot(gradient, step) - dot(step, bent);
}

/** Damping strong enough to shorten a failed step noticeably, however weak it was before. */
function shorteningDamping(fit: LeastSquaresFit, step: Float64Array, { reach }: LeastSquaresOptions): number {
  const length = step.reduce((sum, change, i) => sum + (change / reach[i]) ** 2, 0);
  return (0.25 * predictedFall(fit, step)) / (length * fit.cost);
}

/** Solves the damped equations; unknowns that would cross a bound are pinned to it, and the rest solved again. */
function boundedStep(fit: LeastSquaresFit, damping: number, options: LeastSquaresOptions): Float64Array {
  const { point } = fit;
  const size = point.length;
  const matrix = fit.curvature.slice();
  const rightSide = fit.gradient.map((slope) => -slope);
  for (let i = 0; i < size; i++) matrix[i * size + i] += damping / options.reach[i] ** 2;

  const pinned = new Set<number>();
  const pin = (i: number, change: number): void => {
    pinned.add(i);
    matrix.fill(0, i * size, (i + 1) * size)[i * size + i] = 1;
    rightSide[i] = change;
  };
  fit.gradient.forEach((slope, i) => {
    if (slope > 0 ? point[i] <= options.lower[i] : point[i] >= options.upper[i]) pin(i, 0);
  });
  for (;;) {
    const step = solveLinear(matrix, rightSide);
    const allowed = step.map((change, i) =>
      Math.min(options.upper[i] - point[i], Math.max(options.lower[i] - point[i], change)),
    );
    const crossing = [...step.keys()].filter((i) => !pinned.has(i) && allowed[i] !== step[i]);
    if (crossing.length === 0) return allowed;
    // Those that meet their bounds soonest go first: pinning them may free the others.
    crossing.sort((a, b) => allowed[a] / step[a] - allowed[b] / step[b]);
    for (const i of crossing.slice(0, Math.ceil(crossing.length / 3))) pin(i, allowed[i]);
  }
}
