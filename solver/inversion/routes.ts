/** Objects or voxels: the cheaper is tried first, and the other where that leaves something unexplained. */
import type { Journal } from '../common/journal.ts';
import type { RunContext } from '../common/run-context.ts';
import { median } from '../numerics/statistics.ts';
import { dimensionsOf } from '../physics/rig.ts';
import type { Body } from '../physics/shapes/body.ts';
import type { PreparedScan } from '../scan/scan.ts';
import type { FitSettings, Job } from './job.ts';
import { misfitBeyondNoise } from './misfit.ts';
import { holdsOut, observe, selectionOf, type Observations, type Selection } from './observations.ts';
import { SAMPLING, SELECTION, VERDICT } from './policy.ts';
import { fitRig } from './rig/fit-rig.ts';
import type { Solution } from './solution.ts';
import { voxelRoute } from './voxels/voxel-route.ts';

export interface Inversion {
  scan: PreparedScan;
  settings: FitSettings;
  journal: Journal;
  context: RunContext;
  /** Further starts for the search for objects. */
  firstEstimates(): Promise<Body[]>;
}

type Route = Solution['route'];

function selectionFor({ scan, settings }: Inversion, route: Route): Selection {
  const most = { ...SAMPLING[route], frequencies: settings.frequencyCount ?? SAMPLING[route].frequencies };
  return { ...selectionOf(scan, most), noise: settings.noise };
}

function noiseOf({ sweep }: Observations): number | null {
  const known = sweep.flatMap(({ noise }) => noise ?? []);
  return known.length > 0 ? median(known) : null;
}

export interface Attempt {
  job: Job;
  noise: number | null;
  solution?: Solution;
}

async function attempt(inversion: Inversion, route: Route, history: number[]): Promise<Attempt> {
  const { scan, settings, journal, context } = inversion;
  const selection = selectionFor(inversion, route);
  const job: Job = {
    scan,
    settings,
    journal,
    context,
    history,
    rig: await fitRig(scan, settings, selection, journal, context),
  };
  const observations = await journal.stage('noise', (stage) => {
    const observed = observe(scan, selection, job.rig.state);
    stage.figures = {
      noise: noiseOf(observed),
      frequencies: observed.sweep.length,
      channels: observed.channels.length,
    };
    return observed;
  });
  const solution = await (route === 'voxels'
    ? voxelRoute(job, observations)
    : (await import('./objects/object-route.ts')).objectRoute(job, observations, inversion.firstEstimates));
  return { job, solution, noise: noiseOf(solution?.observations ?? observations) };
}

const leftBy = ({ solution }: Attempt): number => (solution ? misfitBeyondNoise(solution) : Infinity);

const showsMetal = ({ solution }: Attempt): boolean => solution?.findings.some(({ object }) => object.metal) ?? false;

/** Whether the map holds what voxels cannot report as such: one thing within another, or enough loss for dispersion. */
function hintsAtStructure(voxels: Solution): boolean {
  const nested = voxels.findings.some(({ encloses }) => encloses) && misfitBeyondNoise(voxels) < SELECTION.nested;
  return nested || voxels.findings.some(({ object }) => (object.lossTangent ?? 0) > SELECTION.lossy);
}

/** Objects have far fewer unknowns, so they need not explain the data better than voxels do; only nearly as well. */
function preferred(objects: Attempt | undefined, voxels: Attempt): Attempt {
  if (!objects || !voxels.solution || (showsMetal(objects) && !showsMetal(voxels))) return voxels;
  const [own, theirs] = [leftBy(objects), leftBy(voxels)];
  // Voxels can fit anything that they have seen, so without a held-out frequency their misfit says nothing.
  if (!holdsOut(voxels.solution.observations)) return own < SELECTION.voxelsFailed ? objects : voxels;
  const asGood = own < Math.min(VERDICT.trustedMisfit.objects, Math.max(SELECTION.explained.sphere, theirs));
  return asGood || own < Math.min(SELECTION.voxelsFailed, theirs / 2) ? objects : voxels;
}

/** From one side a voxel map trades permittivity against volume, so only antennas all round allow the choice. */
export async function bestAttempt(inversion: Inversion, surrounded: boolean, history: number[]): Promise<Attempt> {
  const { scan, settings } = inversion;
  if (settings.fit || settings.shape || !surrounded) return attempt(inversion, settings.fit ?? 'objects', history);
  const asObjects = (only: Partial<FitSettings>): Promise<Attempt> =>
    attempt({ ...inversion, settings: { ...settings, ...only } }, 'objects', history);
  // Settings that only voxels have show that voxels are wanted. In 2D they are the quicker anyway.
  const spheresFirst =
    dimensionsOf(scan.physics) === 3 && settings.regularisation === undefined && settings.spacing === undefined;
  const spheres = spheresFirst ? await asObjects({ shape: 'sphere' }) : undefined;
  if (spheres && leftBy(spheres) <= SELECTION.explained.sphere) return spheres;

  const voxels = await attempt(inversion, 'voxels', history);
  const best = preferred(spheres, voxels);
  if (!voxels.solution || (leftBy(best) <= VERDICT.trustedMisfit.objects && best === spheres)) return best;
  // Voxels miss their minimum at a high contrast, and may then take a dense dielectric for metal. Objects do neither.
  const failed = leftBy(voxels) > SELECTION.voxelsFailed && !showsMetal(voxels);
  if (failed || !holdsOut(voxels.solution.observations)) return preferred(await asObjects({}), voxels);
  if (spheres) return best;
  if (hintsAtStructure(voxels.solution)) return preferred(await asObjects({ shape: 'sphere' }), voxels);
  // Metal always leaves some misfit, so only the quick shape is set against it.
  return showsMetal(voxels)
    ? preferred(await asObjects({ shape: 'sphere', structure: 'homogeneous' }), voxels)
    : voxels;
}
