import type { Grid } from '../../common/grid.ts';

/** For a cell, those that share a face with it. */
export function neighbourFinder({ shape }: Grid): (cell: number) => number[] {
  return (cell) => {
    const found: number[] = [];
    for (let axis = 0, stride = 1; axis < shape.length; stride *= shape[axis++]) {
      const place = Math.floor(cell / stride) % shape[axis];
      if (place > 0) found.push(cell - stride);
      if (place < shape[axis] - 1) found.push(cell + stride);
    }
    return found;
  };
}
