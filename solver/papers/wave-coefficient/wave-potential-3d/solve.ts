import { Journal } from '../../../common/journal.ts';
import { within, type RunContext } from '../../../common/run-context.ts';
import type { Solution } from '../../shared/array-method.ts';
import type { CheckedArrays } from '../../shared/checked-arrays.ts';
import { finish } from '../shared/finish.ts';
import { convexifiedMedium } from './convexify.ts';
import { refinementPlan } from './levels.ts';
import type { WavePotential3dSettings } from './parameters.ts';
import { problemFrom } from './problem.ts';

/** Recovers c in c u_tt = Δu from the state at rest and the Cauchy data that follow. */
export async function solve(
  arrays: CheckedArrays,
  settings: WavePotential3dSettings,
  context: RunContext,
): Promise<Solution> {
  const journal = new Journal();
  const problem = await journal.stage('prepare', () => problemFrom(arrays));
  const first = await journal.stage('convexification', () =>
    convexifiedMedium(problem, settings, within(context, 0, 0.3)),
  );
  const run = {
    quantity: 'permittivity',
    grid: problem.box.grid,
    journal,
    refine: settings.refine,
    doubts: problem.doubts,
  };
  return finish(run, first, refinementPlan(problem), within(context, 0.3, 1));
}
