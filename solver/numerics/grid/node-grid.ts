/** Grids whose outermost nodes lie on the boundary of the domain, as the methods with Cauchy data use. */
import { cellCentre, cellCount, type Grid } from '../../common/grid.ts';
import { elementCount } from '../../common/named-arrays.ts';
import { evenNodes } from './stencils.ts';

/** The grid with `shape` nodes from `from` to `to`, both included. */
export function nodeGrid(from: number[], to: number[], shape: number[]): Grid {
  return { origin: from, spacing: shape.map((count, axis) => (to[axis] - from[axis]) / (count - 1)), shape };
}

/** The grid with the same first and last nodes and another shape. */
export function reshaped({ origin, spacing, shape }: Grid, to: number[]): Grid {
  return nodeGrid(
    origin,
    origin.map((start, axis) => start + (shape[axis] - 1) * spacing[axis]),
    to,
  );
}

export function nodesAlong({ origin, spacing, shape }: Grid, axis: number): Float64Array {
  return evenNodes(shape[axis], spacing[axis], origin[axis]);
}

/** A node's index along each axis. */
export function placeOf(shape: number[], node: number): number[] {
  let rest = node;
  return shape.map((count) => {
    const index = rest % count;
    rest = (rest - index) / count;
    return index;
  });
}

export function nodesWhere(grid: Grid, test: (place: number[]) => boolean): number[] {
  return Array.from({ length: cellCount(grid) }, (_, node) => node).filter((node) => test(placeOf(grid.shape, node)));
}

/** The nodes that are not on the boundary. */
export function innerNodes(grid: Grid): number[] {
  return nodesWhere(grid, (place) => place.every((index, axis) => index > 0 && index < grid.shape[axis] - 1));
}

/** A function of position at each node of a grid of up to three axes. */
export function sampled(grid: Grid, valueAt: (point: number[]) => number): Float64Array {
  return Float64Array.from({ length: cellCount(grid) }, (_, node) => valueAt(cellCentre(grid, node)));
}

/** The mean of a function over the cell around each node, from `parts` samples along each axis. */
export function averaged(grid: Grid, valueAt: (point: number[]) => number, parts = 4): Float64Array {
  const shape = grid.shape.map(() => parts);
  const offsets = Array.from({ length: parts ** shape.length }, (_, sample) =>
    placeOf(shape, sample).map((index, axis) => ((index + 0.5) / parts - 0.5) * grid.spacing[axis]),
  );
  const point = [0, 0, 0];
  return sampled(grid, (centre) => {
    let sum = 0;
    for (const offset of offsets) {
      for (let axis = 0; axis < offset.length; axis++) point[axis] = centre[axis] + offset[axis];
      sum += valueAt(point);
    }
    return sum / offsets.length;
  });
}

/** `count` nodes from −halfWidth to halfWidth along each axis. */
export function cubicGrid(halfWidth: number, count: number, axes: number): Grid {
  const repeated = (value: number): number[] => new Array<number>(axes).fill(value);
  return { origin: repeated(-halfWidth), spacing: repeated((2 * halfWidth) / (count - 1)), shape: repeated(count) };
}

/** The length of the domain along each axis. */
export function extents({ spacing, shape }: Grid): number[] {
  return spacing.map((step, axis) => step * (shape[axis] - 1));
}

/** How far apart neighbours along `axis` are stored. */
export function strideOf({ shape }: Grid, axis: number): number {
  return elementCount(shape.slice(0, axis));
}

export interface Side {
  axis: number;
  /** −1 where the outward normal points down the axis. */
  sign: number;
  /** In the order of the grid. A corner belongs to each of its sides. */
  nodes: number[];
}

/** In the order of the data: least x, greatest x, least y, and so on. */
export function sidesOf(grid: Grid): Side[] {
  const all = Array.from({ length: cellCount(grid) }, (_, node) => node);
  return grid.shape.flatMap((count, axis) => {
    const stride = strideOf(grid, axis);
    const at = (index: number): number[] => all.filter((node) => Math.floor(node / stride) % count === index);
    return [-1, 1].map((sign) => ({ axis, sign, nodes: at(sign < 0 ? 0 : count - 1) }));
  });
}
