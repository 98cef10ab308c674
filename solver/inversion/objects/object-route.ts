/** Explains the data by a few homogeneous objects, with the simplest shapes that will do. */
import { holdsMetal, type Body } from '../../physics/shapes/body.ts';
import { volumePlots } from '../../scan/focus/plots.ts';
import { uncertaintyOf } from '../explanation.ts';
import type { Job } from '../job.ts';
import { misfitBeyondNoise, noisePower } from '../misfit.ts';
import { blindToDrift, topOf, type Observations } from '../observations.ts';
import { ERRORS, SELECTION } from '../policy.ts';
import { nominalPermittivity } from '../search/guess.ts';
import { resolvesOutline } from '../search/outline-starts.ts';
import { findPositions } from '../search/positions.ts';
import type { Solution } from '../solution.ts';
import { improves, leastMisfit, type Candidate } from './candidate.ts';
import { describeObjects } from './describe.ts';
import { bodyMap, gridFor } from './paint.ts';
import { asSolids, asSpheres, withOutline } from './scenes.ts';

const { explained, worthwhile } = SELECTION;

/** `firstEstimates` gives further starts for the search. It runs on this thread while the others begin without it. */
export async function objectRoute(
  job: Job,
  given: Observations,
  firstEstimates: () => Promise<Body[]>,
): Promise<Solution | undefined> {
  const { journal, settings } = job;
  const observations = blindToDrift(given);
  const positions = await journal.stage('focus', async (stage) => {
    const { positions: found, image } = await findPositions(observations, job.context);
    stage.figures = { sites: found.map(({ point }) => point) };
    stage.plots = volumePlots(image, 'Reflectivity');
    return found;
  });
  if (positions.length === 0) return undefined;
  const hints = firstEstimates();
  const staged = (name: string, work: () => Promise<Candidate>): Promise<Candidate> =>
    journal.stage(name, async (stage) => {
      const candidate = await work();
      const permittivities = candidate.unknowns.bodies
        .map(nominalPermittivity)
        .map((own) => (own === 'metal' ? null : own.re));
      stage.figures = {
        permittivities,
        topFrequency: topOf(candidate.observations),
        misfitBeyondNoise: misfitBeyondNoise(candidate),
      };
      return candidate;
    });

  const [spheres] = await Promise.all([
    staged('sphere fit', () => asSpheres(job, observations, positions, hints)),
    hints,
  ]);
  if (settings.shape ? settings.shape === 'sphere' : !callsForSolids(spheres)) return solutionOf(job, spheres);
  const solids = await staged('solid fit', () => asSolids(job, observations, spheres));
  const best = settings.shape || job.scan.ground || improves(solids, spheres, worthwhile.shape) ? solids : spheres;
  if (settings.shape ? settings.shape === 'solid' : !callsForOutline(best, solids)) return solutionOf(job, best);
  const outlined = await staged('outline fit', () => withOutline(job, observations, solids));
  return solutionOf(job, settings.shape || improves(outlined, best, worthwhile.shape) ? outlined : best);
}

/** Under a ground the series leaves out the echoes between the target and the surface, so spheres never serve there. */
function callsForSolids(spheres: Candidate): boolean {
  const { observations } = spheres;
  if (leastMisfit(spheres) > SELECTION.nothingExplained && noisePower(observations) > SELECTION.muchNoise ** 2)
    return false;
  return observations.rig.ground !== undefined || misfitBeyondNoise(spheres) > explained.sphere;
}

function callsForOutline(best: Candidate, solids: Candidate): boolean {
  return (
    misfitBeyondNoise(best) > explained.solid * (best.unknowns.bodies.some(holdsMetal) ? ERRORS.metalAllowance : 1) &&
    leastMisfit(solids) < SELECTION.nearlyExplained &&
    resolvesOutline(solids.observations, solids.targets[0].body)
  );
}

async function solutionOf(job: Job, candidate: Candidate): Promise<Solution> {
  const { scan, settings } = job;
  const { unknowns, model, spacing } = candidate;
  const uncertainty = uncertaintyOf(job, candidate, await candidate.linearise());
  const grid = gridFor(scan, unknowns.bodies, settings.mapSpacing);
  return {
    ...candidate,
    ...bodyMap(scan, unknowns.bodies, grid),
    route: 'objects',
    findings: describeObjects(scan, candidate, uncertainty),
    uncertainty,
    searched: true,
    chosen: { shape: model, mapSpacing: grid.spacing[0], ...(spacing ? { spacing } : {}) },
  };
}
