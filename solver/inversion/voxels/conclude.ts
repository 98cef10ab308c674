/** From fitted voxels to a solution: the check at the held-out frequencies, the objects, and the map over the region. */
import { gridBox, type Box, type Grid } from '../../common/grid.ts';
import { regrid } from '../../numerics/grid/regrid.ts';
import { clamp, meanOf, median, quantile } from '../../numerics/statistics.ts';
import type { ForwardModel, Voxels } from '../../physics/forward-model.ts';
import { hostPermittivity } from '../../physics/medium.ts';
import { VolumeModel } from '../../physics/volume-integral/volume-model.ts';
import type { ParameterBlock, Unknowns } from '../blocks/block.ts';
import { segmentBlock } from '../blocks/segment.ts';
import { upTo } from '../continuation.ts';
import { explain, jointProblem, uncertaintyOf, varianceOf, type Explanation, type TargetTerm } from '../explanation.ts';
import type { Job } from '../job.ts';
import { mapGrid, type PermittivityMap } from '../maps.ts';
import { frequenciesOf, topOf, type Observations } from '../observations.ts';
import { DIFFERENCE, MAPS, VOXELS } from '../policy.ts';
import { linearise } from '../posterior.ts';
import type { RigState } from '../rig/state.ts';
import type { Finding, Solution } from '../solution.ts';
import { permittivityInterval, type Uncertainty } from '../uncertainty.ts';
import { permittivityAt, segmentsOf, type Segment } from './segments.ts';
import type { VoxelFit, VoxelProblem } from './voxel-fit.ts';

export function voxelMap({ scan }: Job, { grid, parts }: Voxels): PermittivityMap {
  const { re, im } = hostPermittivity(scan);
  const cells = parts.length / 2;
  const [map, loss] = [new Float32Array(cells), new Float32Array(cells)];
  for (let cell = 0; cell < cells; cell++) {
    map[cell] = re * (1 + parts[cell]) - im * parts[cells + cell];
    loss[cell] = im * (1 + parts[cell]) + re * parts[cells + cell];
  }
  return { grid, map, loss };
}

/** The grid with whole cells added until it covers the region, or has as many as a map should. */
function paddedTo(grid: Grid, region: Box): Grid {
  const box = gridBox(grid);
  const added = (gap: number, axis: number): number =>
    Math.round(clamp(gap / grid.spacing[axis], 0, MAPS.mostPadding[grid.shape.length === 2 ? 2 : 3]));
  const before = grid.shape.map((_, axis) => added(box.min[axis] - region.min[axis], axis));
  return {
    origin: grid.origin.map((place, axis) => place - before[axis] * grid.spacing[axis]),
    spacing: grid.spacing,
    shape: grid.shape.map((count, axis) => before[axis] + count + added(region.max[axis] - box.max[axis], axis)),
  };
}

function deliveredMap(job: Job, voxels: Voxels, segments: Segment[]): PermittivityMap {
  const { scan, settings } = job;
  const { map, loss } = voxelMap(job, voxels);
  for (const { cells, metal } of segments) if (metal) for (const cell of cells) map[cell] = MAPS.metal;
  const grid = settings.mapSpacing
    ? mapGrid(scan, scan.region, settings.mapSpacing)
    : paddedTo(voxels.grid, scan.region);
  const spreadOut = (values: Float32Array, outside: number): Float32Array =>
    regrid(
      values.map((value) => value - outside),
      voxels.grid,
      grid,
    ).map((value) => value + outside);
  const host = hostPermittivity(scan);
  return { grid, map: spreadOut(map, host.re), loss: spreadOut(loss, host.im) };
}

function findingOf(
  { scan }: Job,
  voxels: Voxels,
  { centre, size, core, metal, hollow }: Segment,
  uncertainty: Uncertainty,
): Finding {
  if (metal) return { object: { centre, size, metal } };
  const host = hostPermittivity(scan);
  const values = core.map((cell) => permittivityAt(voxels, host, cell));
  const reals = values.map(({ re }) => re);
  const permittivity = median(reals);
  const logarithm = (unknowns: Unknowns): number =>
    Math.log(meanOf(Float64Array.from(core, (cell) => permittivityAt(unknowns.voxels ?? voxels, host, cell).re)));
  const spread = (quantile(reals, 0.75) - quantile(reals, 0.25)) / (2 * permittivity);
  const interval = permittivityInterval(
    permittivity,
    { deviation: uncertainty.deviationOf(logarithm), spread },
    'voxels',
    host.re,
  );
  const lossTangent = median(values.map(({ im }) => im)) / permittivity;
  return {
    object: { centre, size, permittivity, interval, lossTangent, metal },
    encloses: hollow,
    advice: uncertainty.adviceOn(logarithm),
  };
}

/** A model of all the frequencies, which leaves those of the last level to the model that has solved them already. */
function extended({ observations, model }: VoxelProblem, all: number[]): ForwardModel {
  const solved = frequenciesOf(observations);
  const others = all.filter((frequency) => !solved.includes(frequency));
  const fresh = new VolumeModel(others, VOXELS.heldOutAccuracy);
  return {
    async linearise(scene, _, context) {
      const first = await model.linearise(scene, [], context);
      const second = others.length > 0 ? await fresh.linearise(scene, [], context) : first;
      const fields = all.map(
        (frequency) => first.fields[solved.indexOf(frequency)] ?? second.fields[others.indexOf(frequency)],
      );
      return { ...first, fields, converged: first.converged && second.converged };
    },
    [Symbol.dispose]: () => fresh[Symbol.dispose](),
  };
}

/** A level as a problem of a few parameters, with its voxels as they stand. */
export function voxelTerm(
  { observations, model }: VoxelProblem,
  { modelled }: VoxelFit,
  blocks: ParameterBlock[],
  drifts: boolean,
): TargetTerm {
  const variance = varianceOf({ observations, modelled }, 'voxels');
  return { observations, model, variance, blocks, drifts, outlier: VOXELS.outlier, difference: DIFFERENCE.grid };
}

/** `drifted` is the rig with the drift that the levels found, if they found any. */
export async function concluded(
  job: Job,
  whole: Observations,
  last: VoxelProblem,
  fit: VoxelFit,
  drifted?: RigState,
): Promise<Solution> {
  const { context, journal, scan } = job;
  const voxels = { grid: fit.grid, parts: fit.parts };
  const segments = segmentsOf(voxels, hostPermittivity(scan));
  const blocks = segments
    .filter(({ metal }) => !metal)
    .map(({ cells, core }, rank) => segmentBlock(`object ${rank + 1}`, cells, core, 1 + voxels.parts[core[0]]));
  const drifts = drifted !== undefined;
  const { explanation, uncertainty } = await journal.stage('check', async () => {
    const unknowns = { bodies: [], voxels, rig: drifted };
    const observations = upTo(whole, topOf(last.observations));
    using model = extended(last, frequenciesOf(observations));
    const checked: Explanation = await explain(job, { observations, model, drifts }, unknowns, 'voxels', context);
    const problem = jointProblem(job, voxelTerm(last, fit, blocks, drifts));
    return {
      explanation: checked,
      uncertainty: uncertaintyOf(job, checked, await linearise(problem, checked.unknowns, context)),
    };
  });
  const delivered = deliveredMap(job, voxels, segments);
  return {
    ...explanation,
    ...delivered,
    route: 'voxels',
    findings: segments.map((segment) => findingOf(job, voxels, segment, uncertainty)),
    uncertainty,
    searched: false,
    chosen: {
      spacing: explanation.spacing,
      mapSpacing: Math.max(...delivered.grid.spacing),
      regularisation: fit.regularisation,
    },
  };
}
