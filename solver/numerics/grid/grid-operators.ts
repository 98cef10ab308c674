import type { Grid } from '../../common/grid.ts';
import { nodesAlong, placeOf } from './node-grid.ts';
import { axisStencils } from './stencils.ts';

/** A linear combination of a grid's nodes. */
type Taps = [node: number, weight: number][];

/** A linear operator on a grid, as the combination that it takes at each node. */
export type DifferenceOperator = (node: number) => Taps;

/** The derivative of `orders[axis]` along each axis, on three nodes; one-sided at the ends. */
export function partial(grid: Grid, orders: number[]): DifferenceOperator {
  const stencils = grid.shape.map((_, axis) => axisStencils(nodesAlong(grid, axis), orders[axis] ?? 0, 2));
  return (node) => {
    let taps: Taps = [[0, 1]];
    let stride = 1;
    placeOf(grid.shape, node).forEach((index, axis) => {
      const { from, weights } = stencils[axis][index];
      const wider: Taps = [];
      for (const [at, weight] of taps) {
        weights.forEach((factor, tap) => factor !== 0 && wider.push([at + (from + tap) * stride, weight * factor]));
      }
      taps = wider;
      stride *= grid.shape[axis];
    });
    return taps;
  };
}

/** The derivative of one `order` along one axis. */
export function derivativeAlong(grid: Grid, axis: number, order = 1): DifferenceOperator {
  return partial(
    grid,
    grid.shape.map((_, other) => (other === axis ? order : 0)),
  );
}

export const identity: DifferenceOperator = (node) => [[node, 1]];

export function laplacian(grid: Grid, axes = [...grid.shape.keys()]): DifferenceOperator {
  const parts = axes.map((axis) => derivativeAlong(grid, axis, 2));
  return (node) => parts.flatMap((part) => part(node));
}

export function applied(operator: DifferenceOperator, values: Float64Array): Float64Array {
  return values.map((_, node) => operator(node).reduce((sum, [other, weight]) => sum + weight * values[other], 0));
}
