import { InputError } from '../../../common/input-error.ts';
import type { Journal } from '../../../common/journal.ts';
import { within, type RunContext } from '../../../common/run-context.ts';
import { sumOf, times } from '../../../numerics/arrays.ts';
import { quadraticPhase } from '../../carleman/carleman-weights.ts';
import type { PreparedScan } from '../../../scan/scan.ts';
import { boundaryData, type Boundary } from '../shared/boundary.ts';
import { recoverEstimate, type Estimate, type Solution } from '../shared/estimate.ts';
import { layerWeights, minimise, minimisingStage } from '../shared/minimise.ts';
import { tuned, type Tuning } from '../shared/parameters.ts';
import { extendInward, mixedFields, slabOver } from '../shared/slab.ts';
import { startingFields } from '../shared/starts.ts';
import { contrastRecovery, modeEquations } from './equations.ts';
import { GradedBasis } from './graded-basis.ts';
import { PRESETS, type MovingSourcePreset, type MovingSourceSettings } from './parameters.ts';
import { reversed, type SourcePath } from './source-path.ts';

/** The paper's (z − θ)², with θ = 4 and its face at z = −2. */
const PHASE = quadraticPhase([6]);

/** The paper's problem: the data of one frequency, in the order of `path`. */
interface Problem {
  path: SourcePath;
  boundary: Boundary;
}

/** Recovers c from Δv + ∇v·∇v + 2∇v·x̃ = −k²(c − 1), where v = log(u / uᵢ) for a point source that moves along a line. */
export async function convexifyMovingSource(
  scan: PreparedScan,
  path: SourcePath,
  settings: Partial<MovingSourceSettings>,
  journal: Journal,
  context: RunContext,
): Promise<Estimate> {
  const tuning = tuned(PRESETS[settings.preset ?? 'default'], settings);
  const { views } = path;
  if ((settings.modes ?? 0) > views.length) {
    throw new InputError(`there cannot be more modes than the ${views.length} sources`, { place: 'parameter modes' });
  }
  const shape = { samples: tuning.bandwidth > 0 ? 3 : 1, width: tuning.bandwidth };
  const boundary = await boundaryData(scan, { views, shape, tuning }, journal, within(context, 0, 0.1));
  const problems = problemsOf({ path, boundary }, tuning.bothWays);
  const solution = await minimisingStage('minimise', tuning, journal, async () => {
    const solutions: Solution[] = [];
    for (const [done, problem] of problems.entries()) {
      const share = within(within(context, 0.1, 1), done / problems.length, (done + 1) / problems.length);
      solutions.push(await solve(problem, tuning, share));
    }
    return meanSolution(solutions);
  });
  return recoverEstimate(scan, boundary, solution, journal);
}

/** The basis grows along the path, which shifts the map about 5 mm that way. The mean of both ways has no such lean. */
function problemsOf({ path, boundary }: Problem, bothWays: boolean): Problem[] {
  const count = path.views.length;
  return boundary.wavenumbers.flatMap((wavenumber, index) => {
    const single = {
      ...boundary,
      wavenumbers: [wavenumber],
      logs: boundary.logs.slice(index * count, (index + 1) * count),
    };
    const back = { path: reversed(path), boundary: { ...single, logs: single.logs.toReversed() } };
    return [{ path, boundary: single }, ...(bothWays ? [back] : [])];
  });
}

async function solve(
  { path, boundary }: Problem,
  tuning: Tuning & MovingSourcePreset,
  context: RunContext,
): Promise<Solution> {
  const slab = slabOver(boundary.grid, boundary.unit, 1);
  const places = path.places.map((place) => place / boundary.unit);
  const [from, to] = [places[0], places[places.length - 1]];
  const grade = tuning.graded ? (to - from) / Math.sqrt(12) : 1;
  const basis = new GradedBasis(from, to, Math.min(tuning.modes, places.length), grade);
  const projection = basis.projection(places);
  const geometry = { slab, boundary, path, basis };

  const [wavenumber] = boundary.wavenumbers;
  const extended = extendInward(slab, mixedFields(boundary.logs, projection), tuning.depth / 2);
  const scales = projection.map((row) => row.reduce((sum, share) => sum + share));
  const start = startingFields(tuning.start, extended, { slab, scales, wavenumber });
  const weights = layerWeights(slab, PHASE, tuning.lambda);
  const functional = { slab, system: modeEquations(geometry), weights, penalty: tuning.penalty, wavenumber };
  const { point, history } = await minimise(
    { name: 'minimise', functional, drift: 2 * wavenumber, start },
    tuning,
    context,
  );
  const contrastOf = contrastRecovery(geometry);
  return { start: contrastOf(start), end: contrastOf(point), history };
}

function meanSolution(solutions: Solution[]): Solution {
  const mean = (parts: Float64Array[]): Float64Array => times(sumOf(parts), 1 / parts.length);
  const steps = Math.max(...solutions.map(({ history }) => history.length));
  const histories = solutions.map(({ history }) =>
    Float64Array.from({ length: steps }, (_, step) => history[Math.min(step, history.length - 1)]),
  );
  return {
    start: mean(solutions.map(({ start }) => start)),
    end: mean(solutions.map(({ end }) => end)),
    history: [...mean(histories)],
  };
}
