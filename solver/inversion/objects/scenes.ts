/** Builds up the scene in each kind of shape, adding objects for as long as they earn their place. */
import { within, type RunContext } from '../../common/run-context.ts';
import { rootMeanSquare } from '../../numerics/statistics.ts';
import type { Body } from '../../physics/shapes/body.ts';
import { searchTop, upTo } from '../continuation.ts';
import type { Job } from '../job.ts';
import { improves, misfitBeyondNoise, misfitsOf, unexplained } from '../misfit.ts';
import type { Observations } from '../observations.ts';
import { POSITIONS, SELECTION } from '../policy.ts';
import type { Guess } from '../search/guess.ts';
import { outlineFrom, resolvesOutline } from '../search/outline-starts.ts';
import { distanceAside, findPositions, type Position } from '../search/positions.ts';
import { searchSolids } from '../search/solid-starts.ts';
import { sphereAt } from '../search/sphere-starts.ts';
import type { Target } from '../search/target.ts';
import { leastMisfit, reporter, type Candidate } from './candidate.ts';
import { fitSolids, fitSpheres, lessTargets } from './last-fit.ts';
import { previewOf } from './paint.ts';
import { structuredSpheres } from './structures.ts';

const { explained, worthwhile } = SELECTION;

/** The brightest position in what a candidate leaves unexplained, unless that is one of its own objects. */
async function furtherPosition(job: Job, candidate: Candidate): Promise<Position | undefined> {
  const [position] = (await findPositions(unexplained(candidate), job.context)).positions;
  const { outlined, plain } = POSITIONS.clearance;
  const clear = ({ body }: Target): boolean =>
    distanceAside(position, body.centre) >
    (resolvesOutline(candidate.observations, body)
      ? Math.max(...body.half) + outlined * position.blur
      : Math.max(...body.half, plain * position.blur));
  return position && candidate.targets.every(clear) ? position : undefined;
}

export async function asSpheres(
  job: Job,
  observations: Observations,
  positions: Position[],
  hints: Promise<Body[]>,
): Promise<Candidate> {
  const context = within(job.context, 0.15, 0.3);
  const onGuess = ({ bodies }: Guess): void => {
    if (!context.unwatched)
      context.progress({ stage: 'sphere fit', fraction: 0, preview: previewOf(job.scan, bodies) });
  };
  const withPosition = async (known: Target[], position: Position): Promise<Target[]> => {
    const rest = await lessTargets(observations, known, context);
    return [...known, (await sphereAt(rest, position, context, { hints, onGuess })).target];
  };
  const fitted = async (found: Target[]): Promise<Candidate> => {
    // Each was searched for with the later ones' echoes still in the data, so each is searched for again.
    let targets = found;
    for (let turn = 0; turn < found.length && found.length > 1; turn++)
      targets = await withPosition(targets.slice(1), targets[0].position);
    return fitSpheres(job, observations, targets, context);
  };
  let best = await fitted(await withPosition([], positions[0]));
  // A shell's echoes can pass for further objects, so one structured sphere is tried before several plain ones.
  const alone = await structuredSpheres(job, observations, best, context);
  if (misfitBeyondNoise(alone) <= explained.sphere) return alone;
  const bright = positions.slice(1);
  while (best.targets.length < job.settings.maxObjects && misfitBeyondNoise(best) > explained.sphere) {
    const share = bright.length > 0 ? worthwhile.brightObject : worthwhile.object;
    const position = bright.shift() ?? (await furtherPosition(job, best));
    const more = position && (await fitted(await withPosition(best.targets, position)));
    if (!more || !improves(more, best, share)) break;
    best = more;
  }
  if (best.targets.length === 1) return alone;
  const several = await structuredSpheres(job, observations, best, context);
  return improves(several, alone, worthwhile.brightObject) ? several : alone;
}

export async function asSolids(job: Job, whole: Observations, spheres: Candidate): Promise<Candidate> {
  const fitted = async (targets: Target[], context: RunContext): Promise<Candidate> => {
    const observations = targets.length > 1 ? upTo(whole, searchTop(whole)) : whole;
    const searching = within(context, 0, 0.6);
    const solids = await searchSolids(observations, targets, searching, reporter(job, searching, 'solid fit'));
    return fitSolids(job, observations, solids, within(context, 0.6, 1));
  };
  const best = await fitted(spheres.targets, within(job.context, 0.3, 0.7));
  const position =
    best.targets.length < job.settings.maxObjects &&
    misfitBeyondNoise(best) > explained.solid / 2 &&
    leastMisfit(best) < SELECTION.showsFurther &&
    (await furtherPosition(job, best));
  if (!position) return best;
  // A weak target shows only once a strong one that is no sphere has been modelled well.
  const context = within(job.context, 0.7, 0.8);
  const { target, cost } = await sphereAt(unexplained(best), position, context);
  if (cost > worthwhile.object * rootMeanSquare(misfitsOf(best)) ** 2) return best;
  const more = await fitted([...best.targets, target], context);
  return improves(more, best, worthwhile.object) ? more : best;
}

export async function withOutline(
  job: Job,
  whole: Observations,
  { targets: [first, ...others] }: Candidate,
): Promise<Candidate> {
  const context = within(job.context, 0.8, 1);
  const [observations, searching] = [others.length ? upTo(whole, searchTop(whole)) : whole, within(context, 0, 0.7)];
  const rest = await lessTargets(observations, others, context);
  const body = await outlineFrom(rest, first.body, searching, reporter(job, searching, 'outline fit'));
  return fitSolids(job, observations, [{ ...first, body, rivals: [] }, ...others], within(context, 0.7, 1));
}
