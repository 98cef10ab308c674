import { cellCentre, cellCount, type Grid } from '../../common/grid.ts';
import { checkpoint, type RunContext } from '../../common/run-context.ts';
import { PHASORS, phasorIndex } from '../../numerics/signal/phasor-table.ts';
import type { Ramp } from '../../numerics/grid/ramp.ts';
import { wavenumber } from '../../physics/rig.ts';
import { AngularSpectrum, type Aperture, type Raster } from '../angular-spectrum.ts';
import { rayPaths } from '../ray-paths.ts';
import type { PreparedScan } from '../scan.ts';
import type { FocusPlan } from './plan.ts';

/** Whether the incident phase is the same across each layer, so that frequencies can be added as spectra. */
export function isEvenlyLit({ sources }: PreparedScan): boolean {
  if (sources.kind !== 'plane-waves') return sources.kind === 'monostatic';
  return sources.directions.every((part, at) => at % 3 === 2 || Math.abs(part) < 1e-9);
}

/** |Σ U conj(incident phase)| over frequencies and `views`, with U the measured field carried back to each layer. */
export async function focusPlanar(
  scan: PreparedScan,
  aperture: Aperture,
  plan: FocusPlan,
  views: number[],
  context: RunContext,
): Promise<Float32Array> {
  const { grid, frequencies, weights, combine } = plan;
  const depths = Array.from({ length: grid.shape[2] }, (_, layer) => grid.origin[2] + layer * grid.spacing[2]);
  const wavenumbers = frequencies.map((index) => wavenumber(scan.frequencies[index]));
  const spectrumFor = (lowest: number, highest: number): AngularSpectrum =>
    new AngularSpectrum(aperture, rasterOf(grid), [depths[0], depths[depths.length - 1]], [lowest, highest]);
  const points = 2 * aperture.x.count * aperture.y.count;
  const viewOf = (rank: number, view: number): Float32Array =>
    scan.field[frequencies[rank]].subarray(view * points, (view + 1) * points);
  const report = async (fraction: number): Promise<void> => {
    context.progress({ stage: 'focus', fraction });
    await checkpoint(context);
  };
  const { fromSource } = rayPaths(scan);
  const monostatic = scan.sources.kind === 'monostatic';
  const [cells, layerCells] = [cellCount(grid), grid.shape[0] * grid.shape[1]];
  const power = new Float32Array(cells);

  if (combine === 'coherent' && isEvenlyLit(scan)) {
    const waves = spectrumFor(Math.min(...wavenumbers), Math.max(...wavenumbers));
    const layers = depths.map(() => new Float32Array(2 * waves.modes.x.count * waves.modes.y.count));
    for (const [rank, k] of wavenumbers.entries()) {
      const dispersion = waves.dispersion(k);
      for (const view of views) {
        const spectrum = waves.analyse(viewOf(rank, view));
        depths.forEach((z, layer) => {
          const phase = monostatic ? 0 : -k * fromSource(view, 0, 0, z);
          waves.carry(spectrum, dispersion, { z, weight: weights[rank], phase }, layers[layer]);
        });
      }
      await report((0.6 * (rank + 1)) / wavenumbers.length);
    }
    for (const [layer, spectrum] of layers.entries()) {
      addPower(waves.synthesise(spectrum), power.subarray(layer * layerCells));
      if (layer % 8 === 7) await report(0.6 + (0.4 * layer) / layers.length);
    }
    return power.map(Math.sqrt);
  }

  const paths = views.map((view) =>
    new Float32Array(cells).map((_, cell) => (monostatic ? 0 : fromSource(view, ...cellCentre(grid, cell)))),
  );
  const sum = new Float32Array(2 * cells);
  for (const [rank, k] of wavenumbers.entries()) {
    const waves = spectrumFor(k, k);
    const dispersion = waves.dispersion(k);
    for (const [order, view] of views.entries()) {
      const spectrum = waves.analyse(viewOf(rank, view));
      const carried = new Float64Array(spectrum.length);
      depths.forEach((z, layer) => {
        waves.carry(spectrum, dispersion, { z, weight: weights[rank] }, carried.fill(0));
        addMatched(waves.synthesise(carried), paths[order], k, layer * layerCells, sum);
      });
      await report((rank + (order + 1) / views.length) / wavenumbers.length);
    }
    if (combine === 'power' || rank === wavenumbers.length - 1) {
      addPower(sum, power);
      sum.fill(0);
    }
  }
  return power.map(Math.sqrt);
}

function rasterOf({ origin, spacing, shape }: Grid): Raster {
  const along = (axis: number): Ramp => ({ start: origin[axis], step: spacing[axis], count: shape[axis] });
  return { x: along(0), y: along(1) };
}

function addPower(field: Float32Array | Float64Array, power: Float32Array): void {
  for (let at = 0; at < field.length; at += 2) power[at >> 1] += field[at] ** 2 + field[at + 1] ** 2;
}

/** Adds a layer's field times exp(−ik·path) to `sum`, from cell `first` on. */
function addMatched(field: Float64Array, paths: Float32Array, k: number, first: number, sum: Float32Array): void {
  for (let at = 0, cell = first; at < field.length; at += 2, cell++) {
    const entry = phasorIndex(-k * paths[cell]);
    sum[2 * cell] += field[at] * PHASORS[entry] - field[at + 1] * PHASORS[entry + 1];
    sum[2 * cell + 1] += field[at] * PHASORS[entry + 1] + field[at + 1] * PHASORS[entry];
  }
}
