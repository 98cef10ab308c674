import type { Grid } from '../../common/grid.ts';
import { VOXELS } from '../policy.ts';

/**
 * Steepens every edge about its middle, between the least and the greatest value within `reach` metres. The data barely
 * tell a sharp edge from a blurred one, so descent alone would take hundreds of steps to do this.
 */
export function steepened(values: Float64Array, grid: Grid, reach: number): Float64Array {
  const [lows, highs] = [1, -1].map((sign) =>
    leastNearby(
      values.map((value) => sign * value),
      grid,
      reach,
    ),
  );
  return values.map((value, cell) => {
    const [low, high] = [lows[cell], -highs[cell]];
    const middle = (low + high) / 2;
    return Math.min(high, Math.max(low, middle + VOXELS.steepness * (value - middle)));
  });
}

function leastNearby(values: Float64Array, { shape, spacing }: Grid, reach: number): Float64Array {
  let least = values;
  for (let axis = 0, stride = 1; axis < shape.length; stride *= shape[axis++]) {
    const [from, cells] = [least, Math.round(reach / spacing[axis])];
    least = from.slice();
    for (let cell = 0; cell < from.length; cell++) {
      const place = Math.floor(cell / stride) % shape[axis];
      for (let step = -Math.min(cells, place); step <= Math.min(cells, shape[axis] - 1 - place); step++) {
        least[cell] = Math.min(least[cell], from[cell + step * stride]);
      }
    }
  }
  return least;
}
