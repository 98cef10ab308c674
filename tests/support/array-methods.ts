import { quietContext } from '../../solver/common/run-context.ts';
import { parseParameters } from '../../solver/method.ts';
import { loadMethod } from '../../solver/methods/registry.ts';

/** Runs a registered method on arrays, as `solve` does. */
export async function solveArrays(id, arrays, settings = {}, context = quietContext()) {
  const method = await loadMethod(id);
  return method.run({ name: 'test.npz', arrays }, parseParameters(method, settings), context);
}

/** The figures of a published case from one seed, as the names of those that miss their goal. */
export async function missedFigures(id, cases, name) {
  const { simulate, settings, figures } = cases.find((each) => each.name === name);
  const { arrays, truth } = (await simulate(quietContext()))(1);
  const found = await solveArrays(id, arrays, settings);
  const missed = figures.filter(({ goal, measure }) => !goal.met(measure({ ...found, fields: found.others }, truth)));
  return missed.map(({ metric }) => metric);
}
