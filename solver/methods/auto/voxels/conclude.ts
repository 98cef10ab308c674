import { gridBox, type Box, type Grid } from '../../../common/grid.ts';
import { split } from '../../../numerics/arrays.ts';
import { Arena } from '../../../runtime/heap.ts';
import { readRow } from '../../../runtime/heap-matrix.ts';
import { regrid } from '../../../numerics/grid/regrid.ts';
import { clamp } from '../../../numerics/statistics.ts';
import { hostPermittivity } from '../../../physics/medium.ts';
import { scatteredField, solveFields } from '../../../physics/scattering.ts';
import type { Evidence, Tone } from '../evidence.ts';
import { mapGrid } from '../grids.ts';
import { METAL_IN_MAP, type Job, type PermittivityMap, type Solution } from '../solution.ts';
import { modelsFor, type VoxelFit, type Voxels } from './gauss-newton.ts';
import { contrastOf } from './linear-misfit.ts';
import { segmentsOf } from './segments.ts';

/** Cells on each side. */
const MOST_ADDED = { flat: 400, solid: 40 };

/** Models the frequencies that the last rung did not, names the objects, and spreads the map over the region. */
export async function concluded(job: Job, evidence: Evidence, fit: VoxelFit, used: Tone[]): Promise<Solution> {
  using arena = new Arena();
  const { settings, journal, context } = job;
  const { grid } = fit;
  const top = used[used.length - 1].frequency;
  const tones = evidence.tones.filter(({ frequency }) => frequency <= top);
  const others = tones.filter((tone) => !used.includes(tone));
  const predicted = await journal.stage('check', async () => {
    const models = await modelsFor(arena, evidence.rig, others, grid, context);
    const contrast = contrastOf(arena, fit.parts);
    await solveFields(
      models,
      models.map(() => contrast),
      { lighting: 0.02 },
      context,
    );
    return models.map((model) => readRow(scatteredField(arena, model)));
  });
  const segments = segmentsOf(fit, hostPermittivity(evidence.rig), 0.04 + 0.5 * Math.sqrt(fit.cost));
  const { map, loss } = permittivityOf(job, fit);
  for (const { cells, object } of segments) if (object.metal) for (const cell of cells) map[cell] = METAL_IN_MAP;
  const delivered = settings.mapSpacing
    ? mapGrid(evidence.rig, evidence.region, settings.mapSpacing)
    : paddedTo(grid, evidence.region);
  const host = hostPermittivity(evidence.rig);
  const spreadOut = (values: Float32Array, outside: number): Float32Array =>
    regrid(
      values.map((value) => value - outside),
      grid,
      delivered,
    ).map((value) => value + outside);
  return {
    fit: 'voxels',
    grid: delivered,
    map: spreadOut(map, host.re),
    loss: spreadOut(loss, host.im),
    objects: segments.map(({ object }) => object),
    evidence: { ...evidence, tones },
    modelled: tones.map((tone) => fit.modelled[used.indexOf(tone)] ?? predicted[others.indexOf(tone)]),
    doubts: [],
    chosen: {
      spacing: Math.max(...grid.spacing),
      mapSpacing: Math.max(...delivered.spacing),
      regularisation: fit.regularisation,
    },
  };
}

export function permittivityOf({ scan }: Job, { grid, parts }: Voxels): PermittivityMap {
  const { re, im } = hostPermittivity(scan);
  const [real, imaginary] = split(parts, 2);
  const [map, loss] = [new Float32Array(real.length), new Float32Array(real.length)];
  for (let cell = 0; cell < real.length; cell++) {
    map[cell] = re * (1 + real[cell]) - im * imaginary[cell];
    loss[cell] = im * (1 + real[cell]) + re * imaginary[cell];
  }
  return { grid, map, loss };
}

/** The grid with whole cells added until it covers the region, or has as many as a map should. */
function paddedTo(grid: Grid, region: Box): Grid {
  const box = gridBox(grid);
  const added = (gap: number, axis: number): number =>
    Math.round(clamp(gap / grid.spacing[axis], 0, MOST_ADDED[grid.shape.length === 2 ? 'flat' : 'solid']));
  const before = grid.shape.map((_, axis) => added(box.min[axis] - region.min[axis], axis));
  return {
    origin: grid.origin.map((place, axis) => place - before[axis] * grid.spacing[axis]),
    spacing: grid.spacing,
    shape: grid.shape.map((count, axis) => before[axis] + count + added(region.max[axis] - box.max[axis], axis)),
  };
}
