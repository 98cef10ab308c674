import { boxCentre, boxSize, cellCount } from '../../../common/grid.ts';
import { InputError } from '../../../common/input-error.ts';
import { within, type RunContext } from '../../../common/run-context.ts';
import { Arena } from '../../../runtime/heap.ts';
import { modelGrid, wavelengthIn } from '../../../physics/model-grid.ts';
import { dimensionsOf } from '../../../physics/rig.ts';
import { beamFitter } from '../../../scan/beam.ts';
import { fittedBand, spread, type Evidence } from '../evidence.ts';
import { checkedSpacing } from '../grids.ts';
import type { AutoSettings } from '../parameters.ts';
import type { Job, Solution } from '../solution.ts';
import { concluded, permittivityOf } from './conclude.ts';
import { fitVoxels, modelsFor, type VoxelFit, type VoxelProblem, type Voxels } from './gauss-newton.ts';
import { metallicCells, movedTo, occupiedBox, rungsOf, spacingFor, withoutMetal } from './ladder.ts';

const EFFORT = {
  first: { mostTones: 2, mostSteps: 6, innerSteps: 8, tolerance: 0.15 },
  early: { mostTones: 2, mostSteps: 5, innerSteps: 12, tolerance: 0.15 },
  last: { mostTones: 7, mostSteps: 8, innerSteps: 20, tolerance: 0.06 },
  metal: { mostTones: 7, mostSteps: 12, innerSteps: 20, tolerance: 0.02 },
};
/** Cells may be this much larger than wanted, where that makes a smaller transform do. */
const SLACK = 0.1;
/** In 2D, cells times tones below which starting another thread and compiling for it cost more than they save. */
const WORTH_SHARING = 16_000;
/** Edges that a rung has fitted are blurred over about this share of its wavelength. */
const BLUR = 0.08;

/** Fits a free permittivity in every cell. That is quantitative only where the antennas surround the targets. */
export async function voxelRoute(job: Job, given: Evidence): Promise<Solution> {
  const { settings } = job;
  const evidence = settings.antenna === 'point' ? given : await withBeams(job, given);
  const { rig, region } = evidence;
  if (boxSize(region).slice(0, dimensionsOf(rig.physics)).includes(0)) {
    throw new InputError('the region is flat, so it holds no voxels', { place: 'key region' });
  }
  const rungs = rungsOf(evidence);
  let fit: VoxelFit | undefined;
  let metal = false;
  for (let rung = 0; ; rung++) {
    const top = rungs[rung];
    const box = fit ? occupiedBox(fit, region) : region;
    const last = rung === rungs.length - 1 || (rung > 0 && !spacingFor(rig, box, rungs[rung + 1], false, fit).resolved);
    metal ||= fit !== undefined && metallicCells(fit).length > 0;
    const { mostTones, ...effort } = EFFORT[last ? (metal ? 'metal' : 'last') : fit ? 'early' : 'first'];
    const asked: Partial<AutoSettings> = last ? settings : {};
    const spacing = checkedSpacing(rig, box, asked.spacing);
    const grid = modelGrid(rig, box, spacing ?? spacingFor(rig, box, top, last, fit).spacing, spacing ? 0 : SLACK);
    const start = movedTo(grid, fit && withoutMetal(fit), last ? BLUR * wavelengthIn(rig, 1, rungs[rung - 1]) : 0);
    const band = fittedBand(evidence, top).filter(({ frequency }) => last || frequency > top / 2.1);
    const tones = spread(band, asked.frequencyCount ?? mostTones);
    const problem = { ...effort, rig, tones, metal, regularisation: asked.regularisation };
    const threads = grid.shape.length === 2 && cellCount(grid) * tones.length < WORTH_SHARING ? 1 : job.context.threads;
    const context = within({ ...job.context, threads }, rung / rungs.length, (rung + 1) / rungs.length);
    fit = await climb(job, fit ? 'voxel fit' : 'first estimate', problem, start, context);
    if (last) return concluded({ ...job, context }, evidence, fit, tones);
  }
}

function climb(
  job: Job,
  stage: string,
  problem: Omit<VoxelProblem, 'models' | 'onStep'>,
  start: Voxels,
  context: RunContext,
): Promise<VoxelFit> {
  return job.journal.stage(stage, async (record) => {
    using arena = new Arena();
    const models = await modelsFor(arena, problem.rig, problem.tones, start.grid, context);
    let steps = 0;
    const onStep = (cost: number, voxels: Voxels): void => {
      job.history.push(cost);
      context.progress({ stage, fraction: 1 - 0.6 ** ++steps, objective: cost, preview: permittivityOf(job, voxels) });
    };
    const fit = await fitVoxels({ ...problem, models, onStep }, start, context);
    const frequencies = problem.tones.map(({ frequency }) => frequency);
    record.figures = { frequencies, cells: start.grid.shape, steps, misfit: Math.sqrt(fit.cost) };
    return fit;
  });
}

async function withBeams({ journal }: Job, evidence: Evidence): Promise<Evidence> {
  if (!evidence.tones[0].empty) return evidence;
  return journal.stage('antenna', (stage) => {
    const fitBeam = beamFitter(evidence.rig, boxCentre(evidence.region));
    const tones = evidence.tones.map((tone) => ({ ...tone, beam: fitBeam(tone.frequency, tone.empty ?? []) }));
    // The power is half where 2·taper·θ² = ln 2.
    const widths = tones.map(({ beam }) =>
      beam && beam.taper.re > 0 ? (180 / Math.PI) * Math.sqrt((2 * Math.LN2) / beam.taper.re) : null,
    );
    stage.figures = { beamWidthsInDegrees: widths };
    journal.chosen.antenna = tones.some(({ beam }) => beam) ? 'beam' : 'point';
    return { ...evidence, tones };
  });
}
