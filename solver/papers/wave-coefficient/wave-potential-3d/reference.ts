import type { Grid } from '../../../common/grid.ts';
import { split } from '../../../numerics/arrays.ts';
import { interpolation, resample } from '../../../numerics/grid/interpolation.ts';
import { alongAxis } from '../../../numerics/linear/matrix.ts';
import { sidesOf, strideOf } from '../../../numerics/grid/node-grid.ts';
import { swapped } from '../shared/traces.ts';
import type { Problem } from './problem.ts';

/**
 * Marches z = u₁ − f, the wave where c = 1: z_tt = Δz + Δf, with the measured values on the boundary. It passes the
 * drive of each step to `onStep`, and returns the outward derivative of z as [time][sensor].
 */
export function referenceWave(
  { box, curvature, values }: Problem,
  grid: Grid,
  times: Float64Array,
  onStep: (drive: Float64Array) => void,
): Float64Array {
  const [count] = grid.shape;
  const sides = sidesOf(grid);
  const sensors = 6 * count ** 2;
  const onBoundary = split(
    swapped(alongAxis(interpolation(box.times, times, 4), box.onNodes(values, count), 1), sensors),
    times.length,
  );
  const source = resample(curvature, box.grid, grid);
  const [wx, wy, wz] = grid.spacing.map((step) => step ** -2);
  const normalDerivatives = new Float64Array(times.length * sensors);
  const [z, velocity, drive] = [0, 1, 2].map(() => new Float64Array(source.length));

  for (let step = 1, sheet = count * count; step < times.length; step++) {
    // The first step from rest takes half the acceleration.
    const share = (step === 1 ? 0.5 : 1) * times[1] ** 2;
    for (let k = 1; k < count - 1; k++) {
      for (let j = 1; j < count - 1; j++) {
        for (let at = k * sheet + j * count + 1, end = at + count - 2; at < end; at++) {
          const around =
            wx * (z[at - 1] + z[at + 1]) + wy * (z[at - count] + z[at + count]) + wz * (z[at - sheet] + z[at + sheet]);
          drive[at] = share * (around - 2 * (wx + wy + wz) * z[at] + source[at]);
        }
      }
    }
    onStep(drive);
    for (let at = 0; at < z.length; at++) z[at] += velocity[at] += drive[at];
    sides.forEach(({ nodes }, side) => nodes.forEach((node, at) => (z[node] = onBoundary[step][side * sheet + at])));
    sides.forEach(({ axis, sign, nodes }, side) => {
      const [inwards, first] = [-sign * strideOf(grid, axis), step * sensors + side * sheet];
      nodes.forEach((node, at) => {
        normalDerivatives[first + at] =
          (3 * z[node] - 4 * z[node + inwards] + z[node + 2 * inwards]) / (2 * grid.spacing[axis]);
      });
    });
  }
  return normalDerivatives;
}
