import type { Grid } from '../common/grid.ts';
import type { RunContext } from '../common/run-context.ts';
import { Complex } from '../common/complex.ts';
import { norm } from '../numerics/linear/dense.ts';
import { Arena } from '../runtime/heap.ts';
import { heapRow } from '../runtime/heap-matrix.ts';
import { spreadIndices } from '../numerics/grid/ramp.ts';
import { boxOfCells, regrid } from '../numerics/grid/regrid.ts';
import { largestMagnitude, rootMeanSquare } from '../numerics/statistics.ts';
import { fieldAt, rigOf, sampledChannels } from '../physics/channel-sample.ts';
import { contrastField } from '../physics/forward.ts';
import { hostPermittivity } from '../physics/medium.ts';
import { cellsIn, modelGrid, wavelengthIn } from '../physics/model-grid.ts';
import type { PreparedScan } from './scan.ts';

export interface MapMisfit {
  /** The RMS of `misfits`. */
  misfit: number;
  /** Hertz, and ‖modelled − measured‖ / ‖measured‖ at each. */
  frequencies: number[];
  misfits: number[];
}

const MOST_CELLS = 16_000;
const MOST_FREQUENCIES = 5;
const MOST_CHANNELS = 200;
const CELLS_PER_WAVELENGTH = 5;
/** Cells with less than this share of the largest contrast are left out of the model. */
const NEGLIGIBLE = 0.03;

export function relativeMisfit(modelled: ArrayLike<number>, measured: ArrayLike<number>): number {
  let energy = 0;
  for (let at = 0; at < measured.length; at++) energy += (modelled[at] - measured[at]) ** 2;
  return Math.sqrt(energy) / norm(measured);
}

/**
 * How well a real permittivity map explains a calibrated scan, by the full-wave model. It uses a few of the frequencies
 * that a modest grid resolves, or the lowest one if it resolves none.
 */
export async function fullWaveMisfit(
  scan: PreparedScan,
  grid: Grid,
  map: ArrayLike<number>,
  context: RunContext,
): Promise<MapMisfit> {
  using arena = new Arena();
  const host = hostPermittivity(scan);
  const excess = Float32Array.from(map, (value) => value - host.re);
  const least = NEGLIGIBLE * largestMagnitude(excess);
  const box = boxOfCells(grid, (cell) => Math.abs(excess[cell]) > least);
  if (!box) return { misfit: 1, frequencies: [scan.frequencies[0]], misfits: [1] };

  const finest = Math.max(1e-9, (cellsIn(scan, box, 1) / MOST_CELLS) ** (1 / grid.shape.length));
  const densest = largestMagnitude(map);
  const spacingAt = (frequency: number): number => wavelengthIn(scan, densest, frequency) / CELLS_PER_WAVELENGTH;
  const resolved = scan.frequencies.filter((frequency) => spacingAt(frequency) >= finest).length;
  const indices = spreadIndices(Math.max(1, resolved), MOST_FREQUENCIES);
  const frequencies = indices.map((index) => scan.frequencies[index]);
  const spacing = Math.max(finest, Math.min(spacingAt(frequencies[frequencies.length - 1]), ...grid.spacing));
  const cells = modelGrid(scan, box, spacing);
  const contrast = heapRow(
    arena,
    [...regrid(excess, grid, cells)].flatMap((value) => {
      const { re, im } = new Complex(value).over(host);
      return [re, im];
    }),
  );
  const picked = sampledChannels(scan, MOST_CHANNELS);
  const { fields } = await contrastField(rigOf(scan, picked), frequencies, { grid: cells, contrast }, context, 1e-2);
  const misfits = fields.map((field, rank) => relativeMisfit(field, fieldAt(scan.field[indices[rank]], picked)));
  return { misfit: rootMeanSquare(misfits), frequencies, misfits };
}
