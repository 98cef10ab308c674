import { cellCentre, cellCount } from '../../../solver/common/grid.ts';
import { AXIS_NAMES } from '../../../solver/papers/shared/axes.ts';
import { realArray, withRelativeNoise } from '../../../solver/papers/shared/simulation.ts';
import { nodesAlong, sidesOf } from '../../../solver/numerics/grid/node-grid.ts';
import { Random } from '../../../solver/numerics/random.ts';
import { evenNodes } from '../../../solver/numerics/grid/stencils.ts';

const NUDGE = 1e-5;

/** The arrays of a file for exact solutions, one function of a point and a time for each component. */
export function cauchyArrays({ grid, duration, samples }, solutions, noise = 0) {
  const times = evenNodes(samples, duration / (samples - 1));
  const [values, fluxes] = [[], []];
  for (const u of solutions) {
    for (const { axis, sign, nodes } of sidesOf(grid)) {
      for (const point of nodes.map((node) => cellCentre(grid, node))) {
        const [outer, inner] = [sign, -sign].map((way) => point.with(axis, point[axis] + way * NUDGE));
        for (const t of times) {
          values.push(u(point, t));
          fluxes.push((u(outer, t) - u(inner, t)) / (2 * NUDGE));
        }
      }
    }
  }
  const shape = [...(solutions.length > 1 ? [3] : []), 2 * grid.shape.length, ...grid.shape.slice(1), samples];
  const random = new Random(7);
  return [
    ...grid.shape.map((_, axis) => realArray(AXIS_NAMES[axis], nodesAlong(grid, axis))),
    realArray('t', times),
    realArray('u', withRelativeNoise(Float64Array.from(values), noise, random), shape),
    realArray('flux', withRelativeNoise(Float64Array.from(fluxes), noise, random), shape),
  ];
}

export function atStart(grid, u) {
  return Float64Array.from({ length: cellCount(grid) }, (_, node) => u(cellCentre(grid, node), 0));
}

/** The solution of u_t = Δu that starts as exp(−r² / 4age) about a centre. */
export function spreading([cx, cy], age) {
  return ([x, y], t) => (age / (age + t)) * Math.exp(-((x - cx) ** 2 + (y - cy) ** 2) / (4 * (age + t)));
}

/** A solution of u_tt + a u_t = speed² Δu with u_t = −a u at first: a standing wave on a level. */
export function ringing(a, speed, k) {
  const frequency = Math.sqrt(2 * (speed * k) ** 2 - (a * a) / 4);
  const swing = (t) =>
    Math.exp((-a * t) / 2) * (Math.cos(frequency * t) - (a / (2 * frequency)) * Math.sin(frequency * t));
  return ([x, y], t) => 2 * Math.exp(-a * t) + Math.sin(k * x + 0.3) * Math.cos(k * y) * swing(t);
}

/** Maxwell's E = curl(ψ ẑ) at unit speed, where the spherical wave ψ starts at rest as exp(−r² / width²). */
export function whirl(width) {
  const pulse = (s) => Math.exp(-((s / width) ** 2));
  const slopeOverRadius = (r, t) =>
    [r - t, r + t].reduce((sum, s) => sum + pulse(s) * ((1 - 2 * (s / width) ** 2) * r - s), 0) / (2 * r ** 3);
  return [
    ([x, y, z], t) => y * slopeOverRadius(Math.hypot(x, y, z), t),
    ([x, y, z], t) => -x * slopeOverRadius(Math.hypot(x, y, z), t),
    () => 0,
  ];
}
