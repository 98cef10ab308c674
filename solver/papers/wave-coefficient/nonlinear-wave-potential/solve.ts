import { Journal } from '../../../common/journal.ts';
import { within, type RunContext } from '../../../common/run-context.ts';
import { largestMagnitude } from '../../../numerics/statistics.ts';
import type { Solution } from '../../shared/array-method.ts';
import type { CheckedArrays } from '../../shared/checked-arrays.ts';
import { finish } from '../shared/finish.ts';
import { convexifiedPotential } from './convexify.ts';
import { refinementPlan } from './levels.ts';
import type { NonlinearWaveSettings } from './parameters.ts';
import { problemFrom } from './problem.ts';

/** Recovers c in u_tt = Δu + c F from the state at rest and the Cauchy data that follow. */
export async function solve(
  arrays: CheckedArrays,
  settings: NonlinearWaveSettings,
  context: RunContext,
): Promise<Solution> {
  const journal = new Journal();
  const problem = await journal.stage('prepare', () => problemFrom(arrays, settings));
  journal.chosen.freeSpace = problem.freeSpace;
  const first = await journal.stage('convexification', () =>
    convexifiedPotential(problem, settings, within(context, 0, 0.2)),
  );
  const plan = refinementPlan(problem, largestMagnitude(first.map) || 1);
  const run = {
    quantity: 'potential',
    grid: problem.box.grid,
    journal,
    refine: settings.refine,
    doubts: problem.doubts,
  };
  return finish(run, first, plan, within(context, 0.2, 1));
}
