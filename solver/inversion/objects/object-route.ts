/** Explains the data by a few objects, with the simplest shapes and structures that will do. */
import { within } from '../../common/run-context.ts';
import { holdsMetal, type Body } from '../../physics/shapes/body.ts';
import { volumePlots } from '../../scan/focus/plots.ts';
import { uncertaintyOf } from '../explanation.ts';
import type { Job } from '../job.ts';
import { improves, misfitBeyondNoise, noisePower } from '../misfit.ts';
import { blindToDrift, topOf, type Observations } from '../observations.ts';
import { ERRORS, LAYERS, SELECTION } from '../policy.ts';
import { nominalPermittivity } from '../search/guess.ts';
import { resolvesOutline } from '../search/outline-starts.ts';
import { findPositions } from '../search/positions.ts';
import { complexityOf, withOtherDispersion } from '../search/structure.ts';
import type { Solution } from '../solution.ts';
import { leastMisfit, type Candidate } from './candidate.ts';
import { describeObjects } from './describe.ts';
import { bodyMap, gridFor } from './paint.ts';
import { asSolids, asSpheres, withOutline } from './scenes.ts';
import { structuredSolids } from './structures.ts';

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
  const outlined =
    (settings.shape ? settings.shape === 'outline' : callsForOutline(richerOf(job, spheres, solids), solids)) &&
    (await staged('outline fit', () => withOutline(job, observations, solids)));
  if (outlined && (settings.shape || improves(outlined, richerOf(job, spheres, solids), worthwhile.shape)))
    return solutionOf(job, outlined);
  const shells = spheres.unknowns.bodies.slice(0, 1).filter(({ shell }) => shell);
  const structured = callsForStructure(spheres, solids)
    ? await staged('layer fit', () => structuredSolids(job, observations, solids, shells, within(job.context, 0.8, 1)))
    : solids;
  return solutionOf(job, richerOf(job, spheres, structured));
}

/** Solids must be clearly better than plain spheres. A structured sphere has as many unknowns, so a near draw leaves a rival. */
function richerOf({ settings, scan }: Job, spheres: Candidate, solids: Candidate): Candidate {
  if (settings.shape || scan.ground || improves(solids, spheres, worthwhile.shape)) return solids;
  const drawn =
    spheres.unknowns.bodies.some((body) => complexityOf(body) > 0) && !improves(spheres, solids, worthwhile.shape);
  if (!drawn) return spheres;
  const [first, ...others] = spheres.targets;
  return { ...spheres, targets: [{ ...first, rivals: [...first.rivals, solids.targets[0].body] }, ...others] };
}

/** Not where spheres do much better, nor where a solid is too wrong to start from. */
function callsForStructure(spheres: Candidate, solids: Candidate): boolean {
  const hinted = spheres.unknowns.bodies[0].shell !== undefined;
  const lossy = withOtherDispersion(solids.targets[0].body, solids.observations).length > 0;
  const wanted = misfitBeyondNoise(solids) > (lossy ? LAYERS.sought.solid : explained.solid);
  return (
    wanted &&
    misfitBeyondNoise(spheres) > LAYERS.sought.solid &&
    (hinted || leastMisfit(solids) < SELECTION.nearlyExplained)
  );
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
