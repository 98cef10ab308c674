/** From a prepared scan to a judged map: find the rig, fit the targets as the antennas' coverage allows, give a verdict. */
import { boxSize, cellCount } from '../common/grid.ts';
import type { Journal } from '../common/journal.ts';
import type { FrequencyFit, Reconstruction } from '../common/result.ts';
import type { RunContext } from '../common/run-context.ts';
import { significant } from '../common/significant.ts';
import { median, rootMeanSquare } from '../numerics/statistics.ts';
import { hostPermittivity } from '../physics/medium.ts';
import type { Body } from '../physics/shapes/body.ts';
import type { PreparedScan } from '../scan/scan.ts';
import { surrounds } from './coverage.ts';
import type { FitSettings, Job } from './job.ts';
import { mapGrid } from './maps.ts';
import { misfitBeyondNoise, misfitsOf } from './misfit.ts';
import { cutChannels, observe, selectionOf, topOf, type Observations, type Selection } from './observations.ts';
import { SAMPLING, SELECTION, VERDICT } from './policy.ts';
import { fitRig } from './rig/fit-rig.ts';
import { foundRig } from './rig/report.ts';
import type { Solution } from './solution.ts';
import { judge, NOTHING_FOUND, nothingExplains, type Judgement } from './verdict.ts';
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

interface Attempt {
  job: Job;
  noise: number | null;
  solution?: Solution;
}

async function attempt(inversion: Inversion, route: Route, selection: Selection, history: number[]): Promise<Attempt> {
  const { scan, settings, journal, context } = inversion;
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

/** Voxels miss their minimum at a high contrast, and may then take a dense dielectric for metal. Objects do neither. */
async function withSecondOpinion(inversion: Inversion, first: Attempt, voxels: Solution): Promise<Attempt> {
  const metal = voxels.findings.some(({ object }) => object.metal);
  const left = misfitBeyondNoise(voxels);
  if (!metal && left <= SELECTION.voxelsFailed) return first;
  // Metal always leaves some misfit, so only the quick shape is set against it.
  const settings: FitSettings = metal ? { ...inversion.settings, shape: 'sphere' } : inversion.settings;
  const second = await attempt(
    { ...inversion, settings },
    'objects',
    selectionFor(inversion, 'objects'),
    first.job.history,
  );
  return second.solution && misfitBeyondNoise(second.solution) < Math.min(SELECTION.voxelsFailed, left / 2)
    ? second
    : first;
}

/** A wrong time convention is the commonest cause of doubt, and one that the data show. */
async function withConvention({ scan, journal, context }: Inversion, judgement: Judgement): Promise<Judgement> {
  if (judgement.verdict === 'trusted') return judgement;
  const warning = await (await import('../scan/focus/convention.ts')).timeConventionWarning(scan, context);
  if (!warning) return judgement;
  journal.warn(warning);
  return { ...judgement, explanation: `${warning} ${judgement.explanation}` };
}

function frequencyFits(scan: PreparedScan, solution: Solution, misfits: number[]): FrequencyFit[] {
  const { channels, sweep } = solution.observations;
  const places = cutChannels(scan).map((channel) => channels.indexOf(channel));
  const cut = (field: ArrayLike<number>): number[] =>
    places.flatMap((at) => [significant(field[2 * at], 4), significant(field[2 * at + 1], 4)]);
  return sweep.map(({ frequency, noise, fitted, field }, rank) => ({
    frequency,
    misfit: misfits[rank],
    noise,
    fitted,
    measured: cut(field),
    modelled: cut(solution.modelled[rank]),
  }));
}

export async function invert(inversion: Inversion): Promise<Reconstruction> {
  const { scan, settings, journal } = inversion;
  const { stages, warnings, chosen } = journal;
  const record = { quantity: 'permittivity', stages, warnings, chosen, history: [] as number[] };
  const withoutObjects = (judgement: Judgement): Reconstruction => {
    const grid = mapGrid(scan, scan.region, Math.max(...boxSize(scan.region), 1e-3) / 32);
    const map = new Float32Array(cellCount(grid)).fill(hostPermittivity(scan).re);
    return { ...record, grid, map, objects: [], misfit: 1, ...judgement };
  };
  const surrounded = surrounds(scan);
  const route = settings.fit ?? (surrounded && !settings.shape ? 'voxels' : 'objects');
  const selection = selectionFor(inversion, route);
  if (selection.frequencies.length === 0) return withoutObjects(NOTHING_FOUND);

  const first = await attempt(inversion, route, selection, record.history);
  const { job, solution, noise } =
    first.solution?.route === 'voxels' && !settings.fit
      ? await withSecondOpinion(inversion, first, first.solution)
      : first;
  if (noise !== null) chosen.noise = noise;
  const misfits = solution ? misfitsOf(solution) : [];
  if (!solution?.findings.length || rootMeanSquare(misfits) > VERDICT.noFit) {
    return withoutObjects(
      noise !== null && noise > VERDICT.onlyNoise
        ? NOTHING_FOUND
        : await withConvention(inversion, nothingExplains(job)),
    );
  }
  const { grid, map, loss, findings, observations } = solution;
  const rig = foundRig(job, solution);
  Object.assign(chosen, solution.chosen, {
    fit: solution.route,
    antenna: rig.antennas.some(({ beam }) => beam.length > 0) ? 'beam' : 'point',
    frequencyCount: observations.sweep.length,
    minFrequency: observations.sweep[0].frequency,
    maxFrequency: topOf(observations),
  });
  const judgement = await journal.stage('verdict', () => withConvention(inversion, judge(job, solution, surrounded)));
  const [objects, fit] = [findings.map(({ object }) => object), frequencyFits(scan, solution, misfits)];
  return { ...record, grid, map, loss, objects, misfit: rootMeanSquare(misfits), ...judgement, rig, fit };
}
