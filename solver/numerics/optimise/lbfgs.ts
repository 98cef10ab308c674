import { addScaled, dot, norm } from '../linear/dense.ts';

/** Returns the value at `point` and writes the gradient there into `gradient`. */
export type Objective = (point: Float64Array, gradient: Float64Array) => number | Promise<number>;

export interface LbfgsOptions {
  iterations: number;
  /** Stop once three steps together lower the value by less than this share. */
  tolerance?: number;
  /** Pairs of steps remembered. */
  memory?: number;
  /** Bounds for each unknown. */
  lower?: Float64Array;
  upper?: Float64Array;
  /** Applies, in place, a symmetric positive approximation of the inverse Hessian. Its scale is immaterial. */
  precondition?(vector: Float64Array): void;
  onStep?(value: number, point: Float64Array, iteration: number): void | Promise<void>;
}

export interface Minimum {
  point: Float64Array;
  value: number;
  /** The value at the start and after each step. */
  history: number[];
}

interface CurvaturePair {
  step: Float64Array;
  change: Float64Array;
  curvature: number;
}

const SUFFICIENT_DECREASE = 1e-4;
const MOST_BACKTRACKS = 20;

/** Limited-memory BFGS for a non-negative objective, projected on bounds where there are any. */
export async function minimiseLbfgs(
  objective: Objective,
  start: Float64Array,
  options: LbfgsOptions,
): Promise<Minimum> {
  const { iterations, tolerance = 0, memory = 8 } = options;
  let point: Float64Array = projectOnBounds(start.slice(), options);
  let gradient = new Float64Array(point.length);
  let value = await objective(point, gradient);
  const history = [value];
  const pairs: CurvaturePair[] = [];

  for (let iteration = 1; iteration <= iterations; iteration++) {
    const uphill = quasiNewtonDirection(point, gradient, pairs, options);
    const slope = dot(uphill, gradient);
    if (!(slope > 0)) break;
    // With no curvature known yet, try the step that would halve a linear objective.
    let length = pairs.length > 0 ? 1 : value > 0 ? value / (2 * slope) : 1 / norm(uphill);

    const nextGradient = new Float64Array(point.length);
    let accepted = false;
    for (let attempt = 0; attempt < MOST_BACKTRACKS && !accepted; attempt++) {
      const next = point.slice();
      addScaled(next, -length, uphill);
      const step = projectOnBounds(next, options).slice();
      addScaled(step, -1, point);
      const nextValue = await objective(next, nextGradient);
      const predicted = dot(step, gradient);
      accepted = predicted < 0 && nextValue <= value + SUFFICIENT_DECREASE * predicted;
      if (accepted) {
        const change = nextGradient.slice();
        addScaled(change, -1, gradient);
        remember(pairs, step, change, memory);
        [point, gradient, value] = [next, nextGradient, nextValue];
      } else {
        const vertex = -predicted / (2 * (nextValue - value - predicted));
        length *= Math.min(0.5, Math.max(0.1, vertex || 0));
      }
    }
    if (!accepted) break;
    history.push(value);
    await options.onStep?.(value, point, iteration);
    if (iteration >= 3 && history[iteration - 3] - value <= tolerance * Math.abs(value)) break;
  }
  return { point, value, history };
}

function remember(pairs: CurvaturePair[], step: Float64Array, change: Float64Array, memory: number): void {
  const curvature = dot(step, change);
  if (curvature <= 1e-10 * norm(step) * norm(change)) return;
  pairs.push({ step, change, curvature });
  if (pairs.length > memory) pairs.shift();
}

function projectOnBounds(point: Float64Array, { lower, upper }: LbfgsOptions): Float64Array {
  if (lower) for (let i = 0; i < point.length; i++) if (point[i] < lower[i]) point[i] = lower[i];
  if (upper) for (let i = 0; i < point.length; i++) if (point[i] > upper[i]) point[i] = upper[i];
  return point;
}

/** Zeroes the entries of unknowns that the gradient presses against a bound. */
function holdAtBounds(vector: Float64Array, point: Float64Array, gradient: Float64Array, options: LbfgsOptions): void {
  const { lower, upper } = options;
  if (lower) for (let i = 0; i < point.length; i++) if (point[i] <= lower[i] && gradient[i] > 0) vector[i] = 0;
  if (upper) for (let i = 0; i < point.length; i++) if (point[i] >= upper[i] && gradient[i] < 0) vector[i] = 0;
}

/** The two-loop recursion: the inverse Hessian's estimate times the gradient, over the free unknowns. */
function quasiNewtonDirection(
  point: Float64Array,
  gradient: Float64Array,
  pairs: CurvaturePair[],
  options: LbfgsOptions,
): Float64Array {
  const direction = gradient.slice();
  holdAtBounds(direction, point, gradient, options);
  const weights = new Float64Array(pairs.length);
  for (let i = pairs.length - 1; i >= 0; i--) {
    weights[i] = dot(pairs[i].step, direction) / pairs[i].curvature;
    addScaled(direction, -weights[i], pairs[i].change);
  }
  options.precondition?.(direction);
  const latest = pairs.at(-1);
  if (latest) {
    const shaped = latest.change.slice();
    options.precondition?.(shaped);
    const scale = latest.curvature / dot(latest.change, shaped);
    for (let i = 0; i < direction.length; i++) direction[i] *= scale;
  }
  pairs.forEach(({ step, change, curvature }, i) =>
    addScaled(direction, weights[i] - dot(change, direction) / curvature, step),
  );
  holdAtBounds(direction, point, gradient, options);
  return direction;
}
