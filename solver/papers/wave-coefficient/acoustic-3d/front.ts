/** The data of the convexification: when the front reaches each node of the boundary, and the wave just behind it. */
import type { Grid } from '../../../common/grid.ts';
import { split } from '../../../numerics/arrays.ts';
import { addScaled } from '../../../numerics/linear/dense.ts';
import { applied, derivativeAlong } from '../../../numerics/grid/grid-operators.ts';
import { alongAxis, matrixOf } from '../../../numerics/linear/matrix.ts';
import { PolynomialExponentialBasis } from '../../carleman/polynomial-exponential-basis.ts';
import { clamp, largestMagnitude } from '../../../numerics/statistics.ts';
import { timesBetween, windowMatrix } from '../shared/traces.ts';
import type { Problem } from './problem.ts';

/** The front is the first peak above this share of a record's largest: behind a slow target a later one is larger. */
const FIRST_PEAK = 0.3;
/** The records are smoothed over this share of the box's size before their peaks are picked. */
const SMOOTHING = 0.02;

/** Pₙ(s) = s Ψₙ(s), orthonormal from 0 to 1: the Gram-Schmidt basis of s, s², … */
export function frontBasis(modes: number): PolynomialExponentialBasis {
  return new PolynomialExponentialBasis(0, 1, modes, { rate: 0, weight: (s) => s * s });
}

/** The place of the front among a record's samples, by a parabola through its peak. */
function pick(record: Float64Array, sign: number): number {
  const least = FIRST_PEAK * largestMagnitude(record);
  let at = clamp(
    record.findIndex((value) => sign * value >= least),
    1,
    record.length - 2,
  );
  while (at < record.length - 2 && sign * record[at + 1] > sign * record[at]) at++;
  const shift = (record[at - 1] - record[at + 1]) / (2 * (record[at - 1] - 2 * record[at] + record[at + 1]));
  return at + clamp(shift || 0, -1, 1);
}

function integral(record: Float64Array, step: number): Float64Array {
  let sum = 0;
  return record.map((value, at) => (sum += at && (step * (value + record[at - 1])) / 2));
}

export interface FrontData {
  /** τ, then the modes of w = p(τ + t) − p(τ), where p is u integrated twice. One for each record. */
  values: Float64Array[];
  /** Their derivatives along z on the far face; only τ's if there is no f1. */
  normalDerivatives: Float64Array[];
}

/** w is scaled by `duration`, and to be about s where c = 1, so that the size of the data cannot tilt the functional. */
export function frontData({ box, wave, f0, f1 }: Problem, grid: Grid, modes: number, duration: number): FrontData {
  const [count] = grid.shape;
  const width = Math.max(SMOOTHING * box.size, box.times[1] - box.times[0]);
  const times = timesBetween(box.times[0], box.end, width / 2);
  const step = times[1] - times[0];
  const smoothing = windowMatrix({ centres: times, width, order: 0, even: false }, box.times);
  const smoothed = (records: Float64Array, sides: number): Float64Array[] =>
    split(alongAxis(smoothing, box.onNodes(records, count), 1), sides * count ** 2);
  const records = smoothed(f0, 6);
  const fronts = records.map((record) => pick(record, Math.sign(wave.at(1, 1 + wave.peak))));

  const basis = frontBasis(modes);
  const { nodes, weights } = basis.quadrature;
  const projection = matrixOf(modes, nodes.length, (n, at) => (weights[at] * basis.at(nodes[at])[n]) / nodes[at]);
  const behind = (series: Float64Array, front: number): Float64Array => {
    const valueAt = (place: number): number => {
      const below = Math.min(series.length - 2, Math.floor(place));
      return series[below] + (place - below) * (series[below + 1] - series[below]);
    };
    return nodes.map((s) => valueAt(front + (s * duration) / step) - valueAt(front));
  };
  const twice = (record: Float64Array): Float64Array => integral(integral(record, step), step);
  const centre = 4 * count ** 2 + ((count ** 2) >> 1);
  const scale =
    largestMagnitude(behind(twice(records[centre]), fronts[centre])) * Math.sign(wave.at(1, 1 + wave.peak)) || 1;
  const modesOf = (samples: Float64Array): Float64Array =>
    alongAxis(projection, samples, 1).map((mode) => mode / scale);
  const values = records.map((record, at) =>
    Float64Array.of(times[0] + step * fronts[at] - wave.peak, ...modesOf(behind(twice(record), fronts[at]))),
  );

  // c = 1 on the far face, so the eikonal equation gives τ_z from the picks on it.
  const first = 5 * count ** 2;
  const face = { origin: grid.origin.slice(0, 2), spacing: grid.spacing.slice(0, 2), shape: [count, count] };
  const arrivals = Float64Array.from(values.slice(first), ([arrival]) => arrival);
  const [alongX, alongY] = [0, 1].map((axis) => applied(derivativeAlong(face, axis), arrivals));
  const derivatives = f1 && smoothed(f1, 1);
  const normalDerivatives = Array.from(arrivals, (_, at) => {
    const slowness = Math.sqrt(Math.max(0.1, 1 - alongX[at] ** 2 - alongY[at] ** 2));
    if (!derivatives) return Float64Array.of(slowness);
    const total = twice(derivatives[at]);
    addScaled(total, slowness, integral(records[first + at], step));
    return Float64Array.of(slowness, ...modesOf(behind(total, fronts[first + at])));
  });
  return { values, normalDerivatives };
}
