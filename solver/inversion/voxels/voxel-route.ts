/** Fits a free permittivity in every cell. That is quantitative only where the antennas surround the targets. */
import { boxSize, cellCount, type Grid } from '../../common/grid.ts';
import { InputError } from '../../common/input-error.ts';
import { within, type RunContext } from '../../common/run-context.ts';
import { rootMeanSquare } from '../../numerics/statistics.ts';
import type { Voxels } from '../../physics/forward-model.ts';
import { wavelengthIn } from '../../physics/medium.ts';
import { dimensionsOf } from '../../physics/rig.ts';
import { MOST_SET_CELLS } from '../../physics/volume-integral/body-grid.ts';
import { modelGrid, refuseTooManyCells } from '../../physics/volume-integral/model-grid.ts';
import { VolumeModel } from '../../physics/volume-integral/volume-model.ts';
import { climbBand, fittedBand } from '../continuation.ts';
import { observedWith, targetProblem } from '../explanation.ts';
import { fitParameters } from '../fit.ts';
import { frequencyCountOnGrid, type Job } from '../job.ts';
import { improves, misfitsOf } from '../misfit.ts';
import { blindToDrift, frequenciesOf, showsDrift, spread, type Observations } from '../observations.ts';
import { RIG, SELECTION, VOXELS } from '../policy.ts';
import type { RigState } from '../rig/state.ts';
import type { Solution } from '../solution.ts';
import { concluded, voxelMap, voxelTerm } from './conclude.ts';
import { levelSpacing, levelTops, metallicCells, movedTo, occupiedBox, withoutMetal } from './levels.ts';
import { fitVoxels, type VoxelFit, type VoxelProblem } from './voxel-fit.ts';

/** One level of the continuation, fitted. Only the last one's model is still alive. */
interface Level {
  problem: VoxelProblem;
  fit: VoxelFit;
  context: RunContext;
  last: boolean;
  /** Whether this level or an earlier one needed metal. */
  metal: boolean;
  /** Once a level has found the instrument to drift: the rig with that drift. */
  drifted?: RigState;
}

/**
 * Whether most of what the fit leaves is a trace of the empty scene. All round a target, that trace resembles its shadow
 * too closely to be ignored without need.
 */
function leavesDrift(observations: Observations, { modelled }: VoxelFit): boolean {
  if (!showsDrift(observations)) return false;
  const sweep = blindToDrift(observations).sweep.map((data, rank) => ({
    ...data,
    level: observations.sweep[rank].level,
  }));
  const [seeing, blind] = [observations, { ...observations, sweep }].map((own) =>
    rootMeanSquare(misfitsOf({ observations: own, modelled })),
  );
  return blind ** 2 < SELECTION.worthwhile.shape * seeing ** 2;
}

/** The drift that best explains the level's data with its voxels held. It turns the echo's phase too, which no move of a target can undo. */
async function withDrift(job: Job, problem: VoxelProblem, fit: VoxelFit, rig = job.rig.state): Promise<RigState> {
  const start = { bodies: [], voxels: { grid: fit.grid, parts: fit.parts }, rig };
  const { unknowns } = await fitParameters(targetProblem(voxelTerm(problem, fit, [], true)), start, RIG, job.context);
  return unknowns.rig ?? rig;
}

function fitLevel(
  job: Job,
  stage: string,
  problem: VoxelProblem,
  start: Voxels,
  context: RunContext,
): Promise<VoxelFit> {
  return job.journal.stage(stage, async (record) => {
    let steps = 0;
    const fit = await fitVoxels(problem, start, context, (voxels) => {
      job.history.push(voxels.cost);
      const preview = context.unwatched ? undefined : voxelMap(job, voxels);
      context.progress({ stage, fraction: 1 - 0.6 ** ++steps, objective: voxels.cost, preview });
    });
    record.figures = {
      frequencies: frequenciesOf(problem.observations),
      cells: start.grid.shape,
      steps,
      misfit: Math.sqrt(fit.cost),
    };
    return fit;
  });
}

export async function voxelRoute(job: Job, observations: Observations): Promise<Solution> {
  const { settings } = job;
  const { rig, region } = observations;
  if (boxSize(region).slice(0, dimensionsOf(rig.physics)).includes(0)) {
    throw new InputError('the region is flat, so it holds no voxels', { place: 'key region' });
  }
  using models = new DisposableStack();
  const tops = levelTops(observations);
  const contextFor = (grid: Grid, frequencies: number, level: number): RunContext => {
    const threads =
      grid.shape.length === 2 && cellCount(grid) * frequencies < VOXELS.worthSharing ? 1 : job.context.threads;
    return within({ ...job.context, threads }, level / tops.length, (level + 1) / tops.length);
  };
  const final = await climbBand<Level>({
    first: tops[0],
    async fit(top, level, before) {
      before?.problem.model[Symbol.dispose]();
      const box = before ? occupiedBox(before.fit, region) : region;
      const last =
        level === tops.length - 1 ||
        (level > 0 && !levelSpacing(rig, box, tops[level + 1], false, before?.fit).resolved);
      const metal = before?.metal ?? false;
      const { frequencies, ...budget } = VOXELS.levels[last ? (metal ? 'metal' : 'last') : before ? 'early' : 'first'];
      const { spacing, regularisation } = last ? settings : ({} as Job['settings']);
      if (spacing) refuseTooManyCells(rig, box, spacing, MOST_SET_CELLS, 'spacing');
      const grid = modelGrid(
        rig,
        box,
        spacing ?? levelSpacing(rig, box, top, last, before?.fit).spacing,
        spacing ? 0 : VOXELS.slack,
      );
      const start = movedTo(
        grid,
        before && withoutMetal(before.fit),
        last ? VOXELS.blur * wavelengthIn(rig, 1, tops[level - 1]) : 0,
      );
      const octave = fittedBand(observations, top).filter(
        ({ frequency }) => last || frequency > top / (1.05 * VOXELS.growth),
      );
      const band = { ...observations, sweep: spread(octave, (last && frequencyCountOnGrid(job)) || frequencies) };
      const model = models.use(new VolumeModel(frequenciesOf(band), VOXELS.accuracy));
      const context = contextFor(grid, band.sweep.length, level);
      const stage = before ? 'voxel fit' : 'first estimate';
      const fitted = async (drifted?: RigState): Promise<Level> => {
        const seen = drifted ? blindToDrift(observedWith(job, band, drifted)) : band;
        const problem: VoxelProblem = {
          ...budget,
          observations: seen,
          model,
          metal: metal ? 'found' : 'possible',
          regularisation,
        };
        const free = await fitLevel(job, stage, problem, start, context);
        if (!drifted && leavesDrift(band, free)) return fitted(await withDrift({ ...job, context }, problem, free));
        const metallic = !metal && metallicCells(free).length > 0;
        const barred = metallic && (await fitLevel(job, stage, { ...problem, metal: 'barred' }, start, context));
        const [withMetal, without] = [free, barred || free].map(({ modelled }) => ({ observations: seen, modelled }));
        const needed = metal || (metallic && improves(withMetal, without, SELECTION.worthwhile.shape));
        const fit = barred && !needed ? barred : free;
        return {
          problem,
          fit,
          context,
          last,
          metal: needed,
          drifted: drifted && (await withDrift({ ...job, context }, problem, fit, drifted)),
        };
      };
      return fitted(before?.drifted);
    },
    next: ({ last }, _, level) => (last ? undefined : tops[level + 1]),
  });
  return await concluded({ ...job, context: final.context }, observations, final.problem, final.fit, final.drifted);
}
