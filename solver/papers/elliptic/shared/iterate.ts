import { cellCount } from '../../../common/grid.ts';
import { InputError } from '../../../common/input-error.ts';
import { Journal } from '../../../common/journal.ts';
import { checkpoint, type RunContext } from '../../../common/run-context.ts';
import { difference } from '../../../numerics/arrays.ts';
import { norm } from '../../../numerics/linear/dense.ts';
import type { Solution } from '../../shared/array-method.ts';
import { conclude } from '../../shared/conclude.ts';
import { requireFinite } from '../../shared/formulas.ts';
import type { EllipticSettings } from './declaration.ts';
import type { Evaluated, Functional, Linearisation } from './functional.ts';
import type { EllipticProblem } from './problem.ts';

/** Steps that stay above this share of u mean that the iteration has not settled; kinks in F leave smaller ones. */
const SETTLED = 2e-3;
/** The share of the equation that a grid may leave unmet, mostly where u has kinks. */
const GRID_ERROR = 0.1;

/** The iterates after the first, whose matrix is `start`. They end if no step helps. */
export type Iteration = (first: Evaluated, start: Linearisation) => Iterator<Evaluated, void>;

/** The solution with F and the source dropped, and its matrix. */
function startOf(problem: EllipticProblem, functional: Functional): { u: Float64Array; start: Linearisation } {
  const start = functional.linearise([]);
  if (!start) throw new InputError('the least-squares matrix is singular; raise it', { place: 'parameter penalty' });
  const u = functional.step(start, new Float64Array(cellCount(problem.grid)), new Float64Array(start.equation.rows));
  requireFinite(functional.evaluate(problem.nonlinearity, u), 'F', problem.grid);
  return { u, start };
}

/** Steps from a start that needs no guess until u settles. `remedy` says what to try if it does not. */
export async function iterate(
  {
    problem,
    functional,
    iteration,
    remedy,
  }: { problem: EllipticProblem; functional: Functional; iteration: Iteration; remedy: string },
  settings: EllipticSettings,
  context: RunContext,
): Promise<Solution> {
  const journal = new Journal();
  const first = await journal.stage('start', () => startOf(problem, functional));
  let [last, change] = [functional.at(first.u), Infinity];
  const [history, iterates] = [[last.cost], iteration(last, first.start)];

  await journal.stage('iterate', async (stage) => {
    while (change > settings.tolerance && history.length <= settings.iterations) {
      await checkpoint(context);
      const next = iterates.next().value ?? last;
      const objective = next.cost;
      change = norm(difference(next.point, last.point)) / (norm(next.point) || 1);
      if (!(objective < 1e6 * history[0])) break;
      last = next;
      context.progress({ stage: 'iterate', fraction: history.length / settings.iterations, objective });
      history.push(objective);
    }
    stage.figures = { iterations: history.length - 1, lastStep: Number.isFinite(change) ? change : null };
  });

  const misfit = functional.misfit(last.point);
  const unsettled = `The iteration had not settled after ${history.length - 1} steps. ${remedy}`;
  return conclude({
    quantity: 'solution',
    grid: problem.grid,
    map: last.point,
    journal,
    misfit,
    noise: problem.noise,
    modelError: GRID_ERROR,
    doubts: change <= Math.max(SETTLED, settings.tolerance) ? [] : [unsettled],
    history,
  });
}
