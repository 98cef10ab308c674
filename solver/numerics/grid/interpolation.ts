import type { Grid } from '../../common/grid.ts';
import { alongAxes, type Matrix } from '../linear/matrix.ts';
import { nodesAlong } from './node-grid.ts';
import { clamp } from '../statistics.ts';
import { stencilAt, stencilMatrix } from './stencils.ts';

/** Interpolates from rising `nodes` to `places`, on `width` nodes each; beyond the ends, the last value holds. */
export function interpolation(nodes: Float64Array, places: ArrayLike<number>, width = 2): Matrix {
  const stencils = Array.from(places, (wanted) => {
    const place = clamp(wanted, nodes[0], nodes[nodes.length - 1]);
    return stencilAt(nodes, place, nodes.findLastIndex((node) => node <= place) + 1 - width / 2, width, 0);
  });
  return stencilMatrix(stencils, nodes.length);
}

/** Interpolates from one grid to another. `values` may hold several arrays, one after another. */
export function resample(values: Float64Array, from: Grid, to: Grid, width = 2): Float64Array {
  const matrices = from.shape.map((_, axis) => interpolation(nodesAlong(from, axis), nodesAlong(to, axis), width));
  return alongAxes(matrices, values);
}
