/** Finds the objects in a voxel map: each patch of one level, from the strongest down. */
import type { Complex } from '../../common/complex.ts';
import type { FoundObject } from '../../common/found-object.ts';
import { boxCentre, boxSize, type Grid } from '../../common/grid.ts';
import { split } from '../../numerics/arrays.ts';
import { neighbourFinder } from '../../numerics/grid/neighbours.ts';
import { boxOfCells } from '../../numerics/grid/regrid.ts';
import { sum } from '../../numerics/statistics.ts';
import type { Voxels } from '../../physics/forward-model.ts';
import { VOXELS } from '../policy.ts';

export interface Segment extends Pick<FoundObject, 'centre' | 'size'> {
  cells: number[];
  /** Those of its cells that lie clear of its edge; all of them if there are none such. */
  core: number[];
  metal: boolean;
  /** Whether the cell at its centre is not its own, as in a shell. */
  hollow: boolean;
}

export function permittivityAt({ parts }: Voxels, host: Complex, cell: number): Complex {
  return host.times({ re: 1 + parts[cell], im: parts[parts.length / 2 + cell] });
}

export function segmentsOf(voxels: Voxels, host: Complex): Segment[] {
  const { edge, ripple, strongest, most } = VOXELS.segments;
  const { grid, parts } = voxels;
  const [real, imaginary] = split(parts, 2);
  const neighbours = neighbourFinder(grid);
  const isMetal = (cell: number): boolean => {
    const { re, im } = permittivityAt(voxels, host, cell);
    return im > VOXELS.metal.lossTangent * re && im > VOXELS.metal.conduction * host.re;
  };
  const free = real.map((part, cell) => Math.sqrt(part * part + imaginary[cell] ** 2));
  // A dense inclusion in a body that is lighter than its host has a contrast of the other sign, and is no skirt of it.
  const akin = (cell: number, other: number): boolean =>
    real[cell] * real[other] + imaginary[cell] * imaginary[other] > 0;
  // A seed must be strong together with its neighbours, so that a spike or the skirt of another patch makes none.
  const bulk = (cell: number): number =>
    free[cell] &&
    Math.min(
      free[cell],
      sum(neighbours(cell).map((other) => (akin(cell, other) ? free[other] : 0))) / (2 * grid.shape.length),
    );
  const segments: Segment[] = [];
  let least = 0;
  while (segments.length < most) {
    const bulks = free.map((size, cell) => (size > least ? bulk(cell) : 0));
    const seed = bulks.reduce((best, value, cell) => (value > bulks[best] ? cell : best), 0);
    if (!(bulks[seed] > least)) break;
    least ||= ripple * Math.min(strongest, bulks[seed]);
    const metal = isMetal(seed);
    // Metal shows only as an uneven skin, so all of that counts.
    const belongs = (cell: number): boolean =>
      metal ? free[cell] > 0 && isMetal(cell) : akin(seed, cell) && free[cell] > edge * bulks[seed];
    const patch = new Set([seed]);
    for (const cell of patch) for (const other of neighbours(cell)) if (belongs(other)) patch.add(other);
    const cells = [...patch];
    const skirt = cells.flatMap(neighbours);
    for (const cell of [...cells, ...skirt, ...[...new Set(skirt)].flatMap(neighbours)])
      if (metal || akin(seed, cell)) free[cell] = 0;
    const core = cells.filter((cell) => neighbours(cell).every((other) => patch.has(other)));
    if (segments.length > 0 && !metal && core.length < 2 ** grid.shape.length) continue;
    const extent = extentOf(grid, patch);
    const ghostly = metal || imaginary[seed] > Math.abs(real[seed]);
    if (ghostly && segments.some((segment) => segment.metal && encloses(segment, extent.centre))) continue;
    segments.push({
      ...extent,
      cells,
      core: core.length ? core : cells,
      metal,
      hollow: !patch.has(cellAt(grid, extent.centre)),
    });
  }
  return segments;
}

/** What a fit leaves in the shadow within metal is not an object. */
function encloses({ centre, size }: Segment, point: number[]): boolean {
  return point.every((place, axis) => Math.abs(place - centre[axis]) < size[axis] / 2);
}

function cellAt({ origin, spacing, shape }: Grid, point: number[]): number {
  return shape.reduceRight(
    (cell, count, axis) => cell * count + Math.round((point[axis] - origin[axis]) / spacing[axis]),
    0,
  );
}

function extentOf(grid: Grid, patch: Set<number>): Pick<FoundObject, 'centre' | 'size'> {
  const box = boxOfCells(grid, (cell) => patch.has(cell));
  const axes = (vector: number[] = []): number[] => vector.slice(0, grid.shape.length);
  return { centre: axes(box && boxCentre(box)), size: axes(box && boxSize(box)) };
}
