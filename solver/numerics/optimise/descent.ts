/** The outer loop of every Gauss-Newton fit to measured fields: propose a step, linearise there, keep it if it is better. */

/** How a problem steps from its linearisation. It may remember what it learns from one trial to the next. */
export interface StepRule<State> {
  /** The point to try next, or nothing to stop. */
  propose(current: State): Float64Array | undefined | Promise<Float64Array | undefined>;
  improves(trial: State, current: State): boolean;
}

export async function descend<State>(
  linearise: (point: Float64Array) => Promise<State>,
  start: Float64Array,
  rule: StepRule<State>,
  onStep?: (state: State) => void,
): Promise<State> {
  let current: State = await linearise(start);
  for (let point = await rule.propose(current); point; point = await rule.propose(current)) {
    const trial: State = await linearise(point);
    if (!rule.improves(trial, current)) continue;
    current = trial;
    onStep?.(current);
  }
  return current;
}
