/** Gauss-Newton for many unknowns. The step is halved until the cost falls, since damping would need a new solve. */
import { addScaled } from '../linear/dense.ts';

const STEP_LENGTHS = 6;

/** A point with its cost. A problem may add whatever its next step needs, such as the residuals. */
export interface Iterate {
  point: Float64Array;
  cost: number;
}

export interface GaussNewtonProblem<State extends Iterate> {
  evaluate(point: Float64Array): State;
  /** The change that minimises the linearised cost; undefined if that has no unique minimiser. */
  step(from: State): Float64Array | undefined;
}

/** The iterates at 1, ½, ¼, … of `step`, each evaluated only when it is asked for. */
export function* halvedSteps<State extends Iterate>(
  evaluate: (point: Float64Array) => State,
  from: Float64Array,
  step: Float64Array,
  count = STEP_LENGTHS,
): Generator<State, void> {
  for (let halvings = 0; halvings < count; halvings++) {
    const point = from.slice();
    addScaled(point, 0.5 ** halvings, step);
    yield evaluate(point);
  }
}

/** Yields each iterate after `start`, and ends when no step lowers the cost. The caller has its own rule to stop. */
export function* gaussNewton<State extends Iterate>(
  problem: GaussNewtonProblem<State>,
  start: State,
): Generator<State, void> {
  for (let current = start; ;) {
    const [step, { point, cost }] = [problem.step(current), current];
    const next = step && halvedSteps(problem.evaluate, point, step).find((trial) => trial.cost < cost);
    if (!next) return;
    yield (current = next);
  }
}
