/** Gives a scene's bodies shells and dispersion, each only where that explains frequencies which the fit did not see. */
import type { RunContext } from '../../common/run-context.ts';
import type { Body } from '../../physics/shapes/body.ts';
import type { Job } from '../job.ts';
import { improves, misfitBeyondNoise } from '../misfit.ts';
import { holdsOut, type Observations } from '../observations.ts';
import { LAYERS, SELECTION } from '../policy.ts';
import { solidsFrom } from '../search/solid-starts.ts';
import { structuresOf } from '../search/structure-starts.ts';
import { cased, cored, withOtherDispersion } from '../search/structure.ts';
import { reporter, type Candidate } from './candidate.ts';
import { fitSolids, fitSpheres, lessTargets } from './last-fit.ts';

/** Without a held-out frequency nothing can show that a structure is real. */
function earnsItsPlace(richer: Candidate, simpler: Candidate): boolean {
  return improves(richer, simpler, LAYERS.worthwhile, 'held out');
}

const sought = ({ settings }: Job, observations: Observations): boolean =>
  settings.structure !== 'homogeneous' && holdsOut(observations);

export async function structuredSpheres(
  job: Job,
  observations: Observations,
  start: Candidate,
  context: RunContext,
): Promise<Candidate> {
  let best = start;
  // Under a ground the series is only an estimate, which a structure would be bent to mend.
  for (let rank = 0; rank < start.targets.length && sought(job, observations) && !job.scan.ground; rank++) {
    // Dispersion alone is quick to try, and where it explains the data no shell is looked for.
    for (const layered of [false, true]) {
      if (misfitBeyondNoise(best) < LAYERS.sought.sphere) return best;
      const { targets } = best;
      const rest = await lessTargets(observations, targets.toSpliced(rank, 1), context);
      for (const target of await structuresOf(rest, start.targets[rank], layered, context)) {
        const richer = await fitSpheres(job, observations, targets.with(rank, target), context);
        if (earnsItsPlace(richer, best)) best = richer;
      }
    }
  }
  return best;
}

/** For the strongest object, since starts on a grid are dear. `hints` are layered spheres that explained part of the data. */
export async function structuredSolids(
  job: Job,
  observations: Observations,
  start: Candidate,
  hints: Body[],
  context: RunContext,
): Promise<Candidate> {
  let best = start;
  const tried = async (starts: Body[], limit: number): Promise<void> => {
    if (starts.length === 0 || misfitBeyondNoise(best) < limit || !sought(job, observations)) return;
    const targets = await solidsFrom(observations, best.targets, starts, context, reporter(job, context, 'solid fit'));
    const richer = await fitSolids(job, observations, targets, context);
    if (earnsItsPlace(richer, best)) best = richer;
  };
  const { body } = start.targets[0];
  await tried(withOtherDispersion(body, observations), LAYERS.sought.solid);
  await tried([...hints, ...cored(body, observations), ...cased(body).slice(0, 1)], SELECTION.explained.solid);
  if (best.targets[0].body.shell)
    await tried(withOtherDispersion(best.targets[0].body, observations), LAYERS.sought.solid);
  return best;
}
