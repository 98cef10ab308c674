/** From a scan as measured to a judged map: prepare, estimate the noise, fit as the aperture allows, give a verdict. */
import { boxSize, cellCount } from '../../common/grid.ts';
import { Journal } from '../../common/journal.ts';
import { within, type RunContext } from '../../common/run-context.ts';
import { median, rootMeanSquare } from '../../numerics/statistics.ts';
import { hostPermittivity } from '../../physics/medium.ts';
import { prepareScan } from '../../scan/prepare.ts';
import type { Scan } from '../../scan/scan.ts';
import type { FrequencyFit, Reconstruction } from '../../common/result.ts';
import { surrounds } from './aperture.ts';
import { gatherEvidence, type Evidence } from './evidence.ts';
import { excessOf, misfitsOf } from './residuals.ts';
import { mapGrid } from './grids.ts';
import type { AutoSettings } from './parameters.ts';
import type { Job, Solution } from './solution.ts';
import { judge, NOTHING_EXPLAINS, NOTHING_FOUND, type Judgement } from './verdict.ts';
import { voxelRoute } from './voxels/voxel-route.ts';

const EVIDENCE = { objects: { tones: 40, channels: 600 }, voxels: { tones: 10, channels: 8000 } };
/** A fit that leaves more than this has found nothing. */
const NO_FIT = 0.85;
/** The misfit beyond the noise above which voxels have missed their minimum. */
const VOXELS_FAILED = 0.3;

export async function runAuto(measured: Scan, settings: AutoSettings, context: RunContext): Promise<Reconstruction> {
  const journal = new Journal();
  const scan = await prepareScan(measured, settings, journal);
  if (!scan.calibrated)
    return (await import('../../scan/focus/reflectivity.ts')).reflectivityResult(scan, {}, journal, context);
  const job: Job = { scan, settings, journal, context: neverBack(within(context, 0.02, 0.98)), history: [] };
  const surrounded = surrounds(scan);
  const first = settings.fit ?? (surrounded && !settings.shape ? 'voxels' : 'objects');
  const evidence = await journal.stage('noise', (stage) => {
    const gathered = evidenceFor(job, first);
    stage.figures = {
      noise: noiseOf(gathered),
      frequencies: gathered.tones.length,
      channels: gathered.rig.channels.source.length,
    };
    return gathered;
  });
  if (evidence.tones.length === 0) return withoutObjects(job, NOTHING_FOUND);

  let solution = await solve(job, first, evidence);
  if (solution?.fit === 'voxels' && !settings.fit) solution = await withSecondOpinion(job, solution);
  const noise = noiseOf(solution?.evidence ?? evidence);
  if (noise !== null) journal.chosen.noise = noise;
  if (!solution?.objects.length || rootMeanSquare(misfitsOf(solution.evidence, solution.modelled)) > NO_FIT) {
    return withoutObjects(
      job,
      noise !== null && noise > 0.5 ? NOTHING_FOUND : await withConvention(job, NOTHING_EXPLAINS),
    );
  }
  const {
    grid,
    map,
    loss,
    objects,
    evidence: { tones },
  } = solution;
  Object.assign(journal.chosen, solution.chosen, {
    fit: solution.fit,
    frequencyCount: tones.length,
    minFrequency: tones[0].frequency,
    maxFrequency: tones[tones.length - 1].frequency,
  });
  const judgement = await journal.stage('verdict', () => withConvention(job, judge(solution, surrounded)));
  const fit = frequencyFits(solution);
  const misfit = rootMeanSquare(fit.map((tone) => tone.misfit));
  return { ...recordOf(job), grid, map, loss, objects, misfit, ...judgement, fit };
}

/** Stages may be gone through again for a further object, which a progress bar should not show as a step back. */
function neverBack(context: RunContext): RunContext {
  let reached = 0;
  return {
    ...context,
    progress: (update) => context.progress({ ...update, fraction: (reached = Math.max(reached, update.fraction)) }),
  };
}

function evidenceFor({ scan, settings }: Job, fit: Solution['fit']): Evidence {
  return gatherEvidence(
    scan,
    { ...EVIDENCE[fit], tones: settings.frequencyCount ?? EVIDENCE[fit].tones },
    settings.noise,
  );
}

async function solve(job: Job, fit: Solution['fit'], evidence: Evidence): Promise<Solution | undefined> {
  return fit === 'voxels'
    ? voxelRoute(job, evidence)
    : (await import('./objects/object-route.ts')).objectRoute(job, evidence);
}

/** Voxels miss their minimum at a high contrast, and may then take a dense dielectric for metal. Objects do neither. */
async function withSecondOpinion(job: Job, voxels: Solution): Promise<Solution> {
  const metal = voxels.objects.some((object) => object.metal);
  if (!metal && leftBy(voxels) <= VOXELS_FAILED) return voxels;
  // Metal always leaves some misfit, so only the quick shape is set against it.
  const settings: AutoSettings = metal ? { ...job.settings, shape: 'sphere' } : job.settings;
  const objects = await solve({ ...job, settings }, 'objects', evidenceFor(job, 'objects'));
  return objects && leftBy(objects) < Math.min(VOXELS_FAILED, leftBy(voxels) / 2) ? objects : voxels;
}

function noiseOf({ tones }: Evidence): number | null {
  const known = tones.flatMap(({ noise }) => noise ?? []);
  return known.length > 0 ? median(known) : null;
}

function leftBy({ evidence, modelled }: Solution): number {
  return excessOf(evidence.tones, misfitsOf(evidence, modelled));
}

/** A wrong time convention is the commonest cause of doubt, and one that the data show. */
async function withConvention({ scan, journal, context }: Job, judgement: Judgement): Promise<Judgement> {
  if (judgement.verdict === 'trusted') return judgement;
  const warning = await (await import('../../scan/focus/convention.ts')).timeConventionWarning(scan, context);
  if (!warning) return judgement;
  journal.warn(warning);
  return { ...judgement, explanation: `${warning} ${judgement.explanation}` };
}

function recordOf({
  journal: { stages, warnings, chosen },
  history,
}: Job): Pick<Reconstruction, 'quantity' | 'stages' | 'warnings' | 'chosen' | 'history'> {
  return { quantity: 'permittivity', stages, warnings, chosen, history };
}

function withoutObjects(job: Job, judgement: Judgement): Reconstruction {
  const { scan } = job;
  const grid = mapGrid(scan, scan.region, Math.max(...boxSize(scan.region), 1e-3) / 32);
  const map = new Float32Array(cellCount(grid)).fill(hostPermittivity(scan).re);
  return { ...recordOf(job), grid, map, objects: [], misfit: 1, ...judgement };
}

function frequencyFits({ evidence, modelled }: Solution): FrequencyFit[] {
  const cut = (field: ArrayLike<number>): number[] =>
    evidence.cut
      .flatMap((channel) => [field[2 * channel], field[2 * channel + 1]])
      .map((part) => Number(part.toPrecision(4)));
  const misfits = misfitsOf(evidence, modelled);
  return evidence.tones.map(({ frequency, noise, fitted, field }, rank) => ({
    frequency,
    misfit: misfits[rank],
    noise,
    fitted,
    measured: cut(field),
    modelled: cut(modelled[rank]),
  }));
}
