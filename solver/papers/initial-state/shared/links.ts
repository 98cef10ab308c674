/** Differences between neighbouring nodes, under the trapezoid rule. */
import { cellCount, type Grid } from '../../../common/grid.ts';
import { extents, sidesOf, strideOf } from '../../../numerics/grid/node-grid.ts';

/** From each node to the next along one axis. */
export interface Links {
  stride: number;
  /** The size of the domain, in steps of this axis. */
  scale: number;
  /** Of each link; zero for the nodes of the far side, which have none. */
  shares: Float64Array;
}

/** Halved on each side, but for the sides across the axis `skipped`. */
export function trapezoidShares(grid: Grid, skipped?: number): Float64Array {
  const shares = new Float64Array(cellCount(grid)).fill(1);
  for (const { axis, nodes } of sidesOf(grid)) if (axis !== skipped) for (const node of nodes) shares[node] /= 2;
  return shares;
}

export function linksAlong(grid: Grid, axis: number): Links {
  const shares = trapezoidShares(grid, axis);
  for (const node of sidesOf(grid)[2 * axis + 1].nodes) shares[node] = 0;
  return { stride: strideOf(grid, axis), scale: Math.max(...extents(grid)) / grid.spacing[axis], shares };
}

export function setDifferences(out: Float64Array, map: Float64Array, { stride, scale, shares }: Links): void {
  for (let node = 0, next = stride | 0; next < map.length; node++, next++)
    out[node] = shares[node] > 0 ? scale * (map[next] - map[node]) : 0;
}

/** out += factor · the transpose of `setDifferences`, with each link weighted by its share. */
export function addDivergence(
  out: Float64Array,
  factor: number,
  differences: Float64Array,
  { stride, scale, shares }: Links,
): void {
  for (let node = 0, next = stride | 0; next < out.length; node++, next++) {
    const pull = factor * scale * shares[node] * differences[node];
    out[node] -= pull;
    out[next] += pull;
  }
}
