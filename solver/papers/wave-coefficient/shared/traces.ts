/** Records from the boundary of a grid. Files hold them as [side][…][time]; the models, as [time][sensor]. */
import type { Grid } from '../../../common/grid.ts';
import { concatenate, split } from '../../../numerics/arrays.ts';
import { matrixOf, transposed, type Matrix } from '../../../numerics/linear/matrix.ts';
import { placeOf, sidesOf } from '../../../numerics/grid/node-grid.ts';
import { trapezoidWeights } from '../../../numerics/grid/quadrature.ts';
import { roughness } from '../../../numerics/signal/smoothing/noise.ts';
import { rootMeanSquare } from '../../../numerics/statistics.ts';
import { evenNodes } from '../../../numerics/grid/stencils.ts';
import type { Sensor } from './wave-box.ts';

/** Even times that start and end exactly, at most `step` apart. */
export function timesBetween(from: number, to: number, step: number): Float64Array {
  const steps = Math.max(1, Math.ceil((to - from) / step));
  return evenNodes(steps + 1, (to - from) / steps, from);
}

/** Exchanges the two axes of an array with `rows` rows. */
export function swapped(values: Float64Array, rows: number): Float64Array {
  return transposed({ rows, columns: values.length / rows, values }).values;
}

/**
 * A sensor at each node of each side, for a model `finer` times as fine as `grid`. `terms` gives the weight of each
 * node along the inward normal, from the model's step along it.
 */
export function boundarySensors(
  grid: Grid,
  finer: number,
  terms: (step: number) => [inwards: number, weight: number][],
): Sensor[] {
  return sidesOf(grid).flatMap(({ axis, sign, nodes }) =>
    nodes.map((node) => {
      const place = placeOf(grid.shape, node).map((index) => finer * index);
      return terms(grid.spacing[axis] / finer).map(([inwards, weight]): Sensor[number] => [
        place.with(axis, place[axis] - sign * inwards),
        weight,
      ]);
    }),
  );
}

export interface Windows {
  centres: Float64Array;
  /** The standard deviation. */
  width: number;
  /** Which derivative of the smoothed record they give. */
  order: 0 | 1;
  /** Whether the record continues evenly before time 0, as a wave that starts from rest does. */
  even: boolean;
  /** Over how many widths the end of the record fades out. */
  taper?: number;
}

/** Smooths records at `times` with a Gaussian. Data and model pass through the same windows, each at its own times. */
export function windowMatrix({ centres, width, order, even, taper = 0 }: Windows, times: Float64Array): Matrix {
  // A record that ended abruptly would leak its sharp part into the windows near its end.
  const fade = (time: number): number =>
    Math.sin((Math.PI / 2) * Math.min(1, (times[times.length - 1] - time) / (taper * width))) ** 2;
  const shares = trapezoidWeights(times).map((share, at) => (taper > 0 ? share * fade(times[at]) : share));
  const bell = (lag: number): number => {
    const z = lag / width;
    return ((-z) ** order * Math.exp((-z * z) / 2)) / (Math.sqrt(2 * Math.PI) * width ** (order + 1));
  };
  return matrixOf(
    centres.length,
    times.length,
    (row, at) => shares[at] * (bell(centres[row] - times[at]) + (even ? bell(centres[row] + times[at]) : 0)),
  );
}

/** The RMS of what the white noise of some records leaves after the windows. */
export function windowedNoise(records: Float64Array, windows: Matrix): number {
  const each = split(records, records.length / windows.columns);
  const some = each.filter((_, at) => at % Math.ceil(each.length / 499) === 0);
  return rootMeanSquare(concatenate(some.map(roughness))) * rootMeanSquare(windows.values) * Math.sqrt(windows.columns);
}
