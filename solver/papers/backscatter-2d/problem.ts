import type { Grid } from '../../common/grid.ts';
import { concatenate, difference, split, times } from '../../numerics/arrays.ts';
import { norm } from '../../numerics/linear/dense.ts';
import { nodeGrid } from '../../numerics/grid/node-grid.ts';
import { roughness } from '../../numerics/signal/smoothing/noise.ts';
import { rootMeanSquare } from '../../numerics/statistics.ts';
import type { CheckedArrays } from '../shared/checked-arrays.ts';
import { incidentOn, type Line } from './scattering.ts';

/** The greatest k times the line's length, about two wavelengths: the grids resolve no more. */
const LONGEST_LINE = 12;
/** The forward model's own error, as a share of the scattered field. */
export const MODEL_ERROR = 0.002;

export interface Problem {
  /** The square below the line, with a node under each receiver. */
  grid: Grid;
  width: number;
  line: Line;
  wavenumbers: Float64Array;
  /** For each wavenumber: the total field on the line, then its derivative. Interleaved. */
  fields: Float64Array[];
  /** Reciprocal to the noise, for the numbers of one wavenumber. */
  weights: Float64Array;
  /** The weighted scattered field, for all wavenumbers. */
  scattered: Float64Array;
  /** As a share of the scattered field. */
  noise: number;
}

export function problemFrom(arrays: CheckedArrays): Problem {
  const wavenumbers = arrays.ascending('k');
  const { start, step, count } = arrays.axis('x');
  const width = step * (count - 1);
  if (wavenumbers[0] <= 0 || wavenumbers[wavenumbers.length - 1] * width > LONGEST_LINE) {
    throw arrays.fault(
      'k',
      `it must lie above 0 and up to ${(LONGEST_LINE / width).toPrecision(3)}, which is ${LONGEST_LINE} over the length of the line`,
    );
  }
  const line = { x: arrays.values('x'), y: arrays.has('y') ? arrays.values('y')[0] : width / 2 };
  const [g0, g1] = ['g0', 'g1'].map((name) => split(arrays.values(name), wavenumbers.length));
  if (g0.some((row) => row.some((value, at) => at % 2 === 0 && value === 0 && row[at + 1] === 0))) {
    throw arrays.fault('g0', 'it has a zero, but must be the total field, whose logarithm is taken');
  }
  const fields = g0.map((row, at) => concatenate([row, g1[at]]));
  const echoes = fields.map((field, at) => difference(field, incidentOn(line, wavenumbers[at])));

  const halves = [0, 1].map((half) => {
    const rows = echoes.map((echo) => split(echo, 2)[half]);
    const alongLine = rows.flatMap((row) => [0, 1].map((part) => roughness(row.filter((_, at) => at % 2 === part))));
    const noise = rootMeanSquare(concatenate(alongLine));
    return { noise, weight: 1 / (Math.hypot(noise, MODEL_ERROR * rootMeanSquare(concatenate(rows))) || 1) };
  });
  const weights = concatenate(halves.map(({ weight }) => new Float64Array(2 * count).fill(weight)));
  const scattered = times(concatenate(echoes), weights);
  const noise = rootMeanSquare(halves.map((half) => half.noise * half.weight)) * Math.sqrt(scattered.length);
  const grid = nodeGrid([start, line.y - width], [start + width, line.y], [count, count]);
  return { grid, width, line, wavenumbers, fields, weights, scattered, noise: noise / (norm(scattered) || 1) };
}
