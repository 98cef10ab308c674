import type { Grid } from '../common/grid.ts';
import type { RunContext } from '../common/run-context.ts';
import { concatenate, times } from '../numerics/arrays.ts';
import { norm } from '../numerics/linear/dense.ts';
import { spreadIndices } from '../numerics/grid/ramp.ts';
import { boxOfCells, regrid } from '../numerics/grid/regrid.ts';
import { largestMagnitude, rootMeanSquare } from '../numerics/statistics.ts';
import { pickChannels, rigOf, sampledChannels } from '../physics/channel-sample.ts';
import { sceneField } from '../physics/volume-integral/forward.ts';
import { hostPermittivity, wavelengthIn } from '../physics/medium.ts';
import { cellsIn, modelGrid } from '../physics/volume-integral/model-grid.ts';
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
const ACCURACY = { forward: 0.03, modes: 0.02 };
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
  const { re, im } = host.inverse();
  const contrast = Float64Array.from(regrid(excess, grid, cells));
  const voxels = { grid: cells, parts: concatenate([times(contrast, re), times(contrast, im)]) };
  const picked = sampledChannels(scan, MOST_CHANNELS);
  const { fields } = await sceneField({ rig: rigOf(scan, picked), bodies: [], voxels }, frequencies, ACCURACY, context);
  const misfits = fields.map((field, rank) => relativeMisfit(field, pickChannels(scan.field[indices[rank]], picked)));
  return { misfit: rootMeanSquare(misfits), frequencies, misfits };
}
