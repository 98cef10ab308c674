import type { Grid } from '../../../../common/grid.ts';
import { nodesAlong } from '../../../../numerics/grid/node-grid.ts';
import { evenNodes } from '../../../../numerics/grid/stencils.ts';
import type { Field } from './shapes.ts';

/** The mean of a field over a cell of side `step` around each node, from `fineness` points along each axis. Beyond `reach` along any axis it is taken as 0. */
export function cellMeans(
  field: Field,
  [xs, ys, zs]: Float64Array[],
  step: number,
  fineness: number,
  reach = Infinity,
): Float64Array {
  const offsets = evenNodes(fineness, step / fineness, (step / fineness - step) / 2);
  const [heights, lifts] = zs ? [zs, offsets] : [[0], [0]];
  const means = new Float64Array(xs.length * ys.length * heights.length);
  let at = 0;
  for (const z of heights) {
    for (const y of ys) {
      for (const x of xs) {
        let sum = 0;
        if (Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) < reach) {
          for (const dz of lifts)
            for (const dy of offsets) for (const dx of offsets) sum += field(x + dx, y + dy, z + dz);
        }
        means[at++] = sum / (fineness * fineness * lifts.length);
      }
    }
  }
  return means;
}

/** The truth on a method's grid. A cell that an edge crosses holds its share of each side. */
export function truthOn(grid: Grid, field: Field): Float32Array {
  return Float32Array.from(
    cellMeans(
      field,
      grid.shape.map((_, axis) => nodesAlong(grid, axis)),
      grid.spacing[0],
      5,
    ),
  );
}
