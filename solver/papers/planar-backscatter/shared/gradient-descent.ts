import { addScaled } from '../../../numerics/linear/dense.ts';
import type { LbfgsOptions, Minimum, Objective } from '../../../numerics/optimise/lbfgs.ts';

export interface DescentOptions extends Pick<LbfgsOptions, 'iterations' | 'onStep'> {
  step: number;
  /** Stop once the step, or the change of the value, is below this. */
  threshold: number;
}

/** Steepest descent as the convexification papers run it: a fixed step, halved whenever the value would rise. */
export async function descendGradient(
  objective: Objective,
  start: Float64Array,
  options: DescentOptions,
): Promise<Minimum> {
  let { step } = options;
  let [point, gradient, trialGradient] = [
    start.slice(),
    new Float64Array(start.length),
    new Float64Array(start.length),
  ];
  let value = await objective(point, gradient);
  const history = [value];
  while (history.length <= options.iterations && step >= options.threshold) {
    const trial = point.slice();
    addScaled(trial, -step, gradient);
    const gain = value - (await objective(trial, trialGradient));
    if (!(gain >= 0)) {
      step /= 2;
      continue;
    }
    [point, gradient, trialGradient, value] = [trial, trialGradient, gradient, value - gain];
    history.push(value);
    await options.onStep?.(value, point, history.length - 1);
    if (gain < options.threshold) break;
  }
  return { point, value, history };
}
