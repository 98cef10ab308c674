/** The axes of a grid under their names in files and formulas. */
import { cellCount, type Grid } from '../../common/grid.ts';
import { nodesAlong, strideOf } from '../../numerics/grid/node-grid.ts';
import type { CheckedArrays } from './checked-arrays.ts';

export const AXIS_NAMES = ['x', 'y', 'z'];

/** The grid of a file's arrays x, y and z. */
export function gridFrom(arrays: CheckedArrays, axes: number): Grid {
  const found = AXIS_NAMES.slice(0, axes).map((name) => arrays.axis(name));
  return {
    origin: found.map(({ start }) => start),
    spacing: found.map(({ step }) => step),
    shape: found.map(({ count }) => count),
  };
}

/** The coordinates of every node, under their names in formulas. */
export function nodeCoordinates(grid: Grid): Record<string, Float64Array> {
  const coordinate = (axis: number): Float64Array => {
    const [nodes, stride] = [nodesAlong(grid, axis), strideOf(grid, axis)];
    return new Float64Array(cellCount(grid)).map((_, node) => nodes[Math.floor(node / stride) % nodes.length]);
  };
  return Object.fromEntries(grid.shape.map((_, axis) => [AXIS_NAMES[axis], coordinate(axis)]));
}
