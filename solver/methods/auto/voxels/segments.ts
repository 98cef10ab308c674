/** Names the objects in a voxel map: each patch of one level, from the strongest down. */
import type { FoundObject } from '../../../common/found-object.ts';
import { boxCentre, boxSize, type Grid } from '../../../common/grid.ts';
import { split } from '../../../numerics/arrays.ts';
import { Complex } from '../../../common/complex.ts';
import { neighbourFinder } from '../../../numerics/grid/neighbours.ts';
import { boxOfCells } from '../../../numerics/grid/regrid.ts';
import { median, quantile, sum } from '../../../numerics/statistics.ts';
import { isMetal } from '../solution.ts';
import type { Voxels } from './gauss-newton.ts';

export interface Segment {
  cells: number[];
  object: FoundObject;
}

/** A patch reaches down to this share of its top. Metal shows only as an uneven skin, so all of that counts. */
const EDGE = 0.55;
/** Patches with less |χ| than this share of the strongest, or of 1, are the fit's own ripple. */
const RIPPLE = 0.18;
const MOST_SEGMENTS = 12;

/** `doubt` is the relative error of χ that the misfit allows. */
export function segmentsOf({ grid, parts }: Voxels, host: Complex, doubt: number): Segment[] {
  const [real, imaginary] = split(parts, 2);
  const neighbours = neighbourFinder(grid);
  const sizes = real.map((part, cell) => Math.sqrt(part * part + imaginary[cell] ** 2));
  const permittivityAt = (cell: number): Complex => host.times({ re: 1 + real[cell], im: imaginary[cell] });
  const free = sizes.slice();
  // A seed must be strong together with its neighbours, so that a spike or the skirt of another patch makes none.
  const bulk = (cell: number): number =>
    free[cell] && Math.min(free[cell], sum(neighbours(cell).map((other) => free[other])) / (2 * grid.shape.length));
  const segments: Segment[] = [];
  let least = 0;
  while (segments.length < MOST_SEGMENTS) {
    const bulks = free.map((size, cell) => (size > least ? bulk(cell) : 0));
    const seed = bulks.reduce((best, value, cell) => (value > bulks[best] ? cell : best), 0);
    if (!(bulks[seed] > least)) break;
    least ||= RIPPLE * Math.min(1.5, bulks[seed]);
    const metal = isMetal(permittivityAt(seed), host);
    const belongs = (cell: number): boolean =>
      metal ? free[cell] > 0 && isMetal(permittivityAt(cell), host) : free[cell] > EDGE * bulks[seed];
    const patch = new Set([seed]);
    for (const cell of patch) for (const other of neighbours(cell)) if (belongs(other)) patch.add(other);
    const cells = [...patch];
    const skirt = cells.flatMap(neighbours);
    for (const cell of [...cells, ...skirt, ...[...new Set(skirt)].flatMap(neighbours)]) free[cell] = 0;
    const core = cells.filter((cell) => neighbours(cell).every((other) => patch.has(other)));
    if (segments.length > 0 && !metal && core.length < 2 ** grid.shape.length) continue;
    const material = metal ? { metal } : materialOf((core.length ? core : cells).map(permittivityAt), host, doubt);
    const extent = extentOf(grid, patch);
    const ghostly = metal || imaginary[seed] > Math.abs(real[seed]);
    if (ghostly && segments.some(({ object }) => object.metal && encloses(object, extent.centre))) continue;
    segments.push({ cells, object: { ...extent, ...material } });
  }
  return segments;
}

/** What a fit leaves in the shadow within metal is not an object. */
function encloses({ centre, size }: FoundObject, point: number[]): boolean {
  return point.every((place, axis) => Math.abs(place - centre[axis]) < size[axis] / 2);
}

function extentOf(grid: Grid, patch: Set<number>): Pick<FoundObject, 'centre' | 'size'> {
  const box = boxOfCells(grid, (cell) => patch.has(cell));
  const axes = (vector: number[] = []): number[] => vector.slice(0, grid.shape.length);
  return { centre: axes(box && boxCentre(box)), size: axes(box && boxSize(box)) };
}

function materialOf(values: Complex[], host: Complex, doubt: number): Partial<FoundObject> {
  const reals = values.map(({ re }) => re);
  const permittivity = median(reals);
  const margin = Math.hypot(doubt * (permittivity - host.re), (quantile(reals, 0.75) - quantile(reals, 0.25)) / 2);
  return {
    permittivity,
    interval: [Math.max(1, permittivity - margin), permittivity + margin],
    lossTangent: median(values.map(({ im }) => im)) / permittivity,
    metal: false,
  };
}
