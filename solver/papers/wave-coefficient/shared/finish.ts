import type { Grid } from '../../../common/grid.ts';
import type { Journal } from '../../../common/journal.ts';
import type { RunContext } from '../../../common/run-context.ts';
import type { Solution } from '../../shared/array-method.ts';
import { conclude } from '../../shared/conclude.ts';
import { refineInStages, type Plan } from './refine.ts';

/** What the fit's grid alone may leave unexplained at sharp edges. */
const MODEL_ERROR = 0.1;

/** Refines a convexified map, if that is wanted, and judges the outcome against the records. */
export async function finish(
  run: { quantity: string; grid: Grid; journal: Journal; refine: boolean; doubts?: string[] },
  first: { map: Float64Array; history: number[] },
  plan: Plan,
  context: RunContext,
): Promise<Solution> {
  const fit = await run.journal.stage(run.refine ? 'refinement' : 'check', () =>
    refineInStages(plan, first.map, run.grid, run.refine, context),
  );
  const result = conclude({
    ...run,
    ...fit,
    background: plan.background,
    modelError: MODEL_ERROR,
    noiseMargin: 1.15,
    history: first.history,
  });
  return { ...result, unrefined: Float32Array.from(first.map) };
}
