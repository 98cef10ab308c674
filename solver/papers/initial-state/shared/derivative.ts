import type { Grid } from '../../../common/grid.ts';
import { alongAxis } from '../../../numerics/linear/matrix.ts';
import { nodesAlong, strideOf } from '../../../numerics/grid/node-grid.ts';
import { axisStencils, stencilMatrix } from '../../../numerics/grid/stencils.ts';

/** The derivative along an axis of any number of maps, one after another. */
export type Derivative = (maps: Float64Array, axis: number) => Float64Array;

export function derivativeOn(grid: Grid, accuracy: number): Derivative {
  const matrices = grid.shape.map((count, axis) =>
    stencilMatrix(axisStencils(nodesAlong(grid, axis), 1, accuracy), count),
  );
  return (maps, axis) => alongAxis(matrices[axis], maps, strideOf(grid, axis));
}
