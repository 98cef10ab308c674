/**
 * Where the wave leaves into free space that was at rest, g alone fixes f. Noise that scales with each record is far
 * smaller in g, which lacks the offset p, so the f that g implies is the better one.
 */
import { difference } from '../../../numerics/arrays.ts';
import { interpolation } from '../../../numerics/grid/interpolation.ts';
import { alongAxis } from '../../../numerics/linear/matrix.ts';
import { placeOf, sidesOf } from '../../../numerics/grid/node-grid.ts';
import { rootMeanSquare } from '../../../numerics/statistics.ts';
import type { RecordedBox } from '../shared/recorded-box.ts';
import { swapped, timesBetween, windowedNoise, windowMatrix } from '../shared/traces.ts';

const LEAST_CELLS = 126;
/** The two must agree to this factor of f's noise, after windows of this share of the record. */
const AGREEMENT = 1.1;
const WIDTH = 0.04;

/** Finite volumes for z_tt = Δz outside the rectangle, driven by the outward derivative on its edges. */
function neumannToDirichlet(box: RecordedBox, normalDerivatives: Float64Array): Float64Array {
  const finer = Math.ceil(LEAST_CELLS / (box.grid.shape[0] - 1));
  const grid = box.withNodes(finer * (box.grid.shape[0] - 1) + 1);
  const [[count], [hx, hy]] = [grid.shape, grid.spacing];
  const times = timesBetween(0, box.end, 0.95 / Math.hypot(1 / hx, 1 / hy));
  // No echo of the far edges returns in time.
  const margins = grid.spacing.map((step) => Math.ceil(box.end / (2 * step)) + 1);
  const [nx, ny] = margins.map((margin) => count + 2 * margin);
  const nodeAt = (place: number[], factor = 1): number =>
    margins[0] + factor * place[0] + nx * (margins[1] + factor * place[1]);

  // Each cell outside gives a quarter of its area to each corner, and half a link to each side.
  const [area, right, up, z, velocity] = [0, 1, 2, 3, 4].map(() => new Float64Array(nx * ny));
  for (let j = 0; j < ny - 1; j++) {
    for (let i = 0; i < nx - 1; i++) {
      if (i >= margins[0] && i < nx - 1 - margins[0] && j >= margins[1] && j < ny - 1 - margins[1]) continue;
      const at = i + nx * j;
      for (const corner of [at, at + 1, at + nx, at + nx + 1]) area[corner] += 0.25;
      for (const link of [at, at + nx]) right[link] += 0.5 / hx ** 2;
      for (const link of [at, at + 1]) up[link] += 0.5 / hy ** 2;
    }
  }
  const mobility = area.map((share) => share && times[1] ** 2 / share);
  const inlets = sidesOf(grid).flatMap(({ axis, nodes }) =>
    nodes.map((node, at) => ({
      node: nodeAt(placeOf(grid.shape, node)),
      width: (at % (count - 1) ? 1 : 0.5) / grid.spacing[axis],
    })),
  );
  const sensors = sidesOf(box.grid).flatMap(({ nodes }) =>
    nodes.map((node) => nodeAt(placeOf(box.grid.shape, node), finer)),
  );
  const flux = swapped(
    alongAxis(interpolation(box.times, times), box.onNodes(normalDerivatives, count), 1),
    inlets.length,
  );
  const records = new Float64Array(times.length * sensors.length);

  for (let step = 0; step + 1 < times.length; step++) {
    for (let at = nx; at < z.length - nx; at++) {
      const across = right[at] * (z[at + 1] - z[at]) + right[at - 1] * (z[at - 1] - z[at]);
      velocity[at] += mobility[at] * (across + up[at] * (z[at + nx] - z[at]) + up[at - nx] * (z[at - nx] - z[at]));
    }
    inlets.forEach(
      ({ node, width }, at) => (velocity[node] -= mobility[node] * width * flux[step * inlets.length + at]),
    );
    for (let at = 0; at < z.length; at++) z[at] += velocity[at];
    sensors.forEach((node, at) => (records[(step + 1) * sensors.length + at] = z[node]));
  }
  return alongAxis(interpolation(times, box.times, 4), swapped(records, times.length), 1);
}

/** f − p as g implies it, if the measured `values` bear that out to within their noise. */
export function valuesInFreeSpace(
  box: RecordedBox,
  values: Float64Array,
  normalDerivatives: Float64Array,
): Float64Array | undefined {
  const implied = neumannToDirichlet(box, normalDerivatives);
  const width = WIDTH * box.end;
  const windows = windowMatrix({ centres: timesBetween(0, box.end, width), width, order: 0, even: false }, box.times);
  const disagreement = rootMeanSquare(alongAxis(windows, difference(implied, values), 1));
  return disagreement < AGREEMENT * windowedNoise(values, windows) ? implied : undefined;
}
