import type { FoundObject } from '../../../common/found-object.ts';
import type { Grid } from '../../../common/grid.ts';
import type { Journal } from '../../../common/journal.ts';
import { gaussianFilter } from '../../../numerics/signal/gaussian-filter.ts';
import { largestMagnitude } from '../../../numerics/statistics.ts';
import { hostPermittivity } from '../../../physics/medium.ts';
import { findPeaks } from '../../../scan/focus/peaks.ts';
import { volumePlots } from '../../../scan/focus/plots.ts';
import type { PreparedScan } from '../../../scan/scan.ts';
import type { Boundary } from './boundary.ts';

/** What convexification makes of a scan. */
export interface Estimate {
  grid: Grid;
  /** Permittivity; for an uncalibrated scan, the contrast as a share of its top. */
  map: Float32Array;
  objects: FoundObject[];
  history: number[];
  /** The map's top before and after the minimisation; absent for an uncalibrated scan. */
  peaks?: { start: number; end: number };
}

/** c − 1 on the boundary's grid before and after the minimisation, with c relative to the surroundings. */
export interface Solution {
  start: Float64Array;
  end: Float64Array;
  history: number[];
}

/** Standard deviation of the final smoothing, in units of length. */
const BLUR = 0.12;

/** The front half of the slab, where targets are sought, smoothed with its peak restored. */
export function recoverEstimate(
  scan: PreparedScan,
  boundary: Boundary,
  { start, end, history }: Solution,
  journal: Journal,
): Promise<Estimate> {
  const [columns, rows, layers] = boundary.grid.shape;
  const grid = { ...boundary.grid, shape: [columns, rows, Math.ceil(layers / 2)] };
  return journal.stage('recover', (stage) => {
    const [first, last] = [start, end].map((contrast) => contrast.subarray(0, columns * rows * grid.shape[2]));
    const smooth = gaussianFilter(
      last,
      grid.shape,
      grid.spacing.map((step) => (BLUR * boundary.unit) / step),
    );
    const top = largestMagnitude(smooth) || 1;
    const shape = Float32Array.from(smooth, (value) => value / top);
    const found = findPeaks({ grid, values: shape }, { limit: 16 });
    if (!scan.calibrated) {
      stage.plots = volumePlots({ grid, values: shape }, 'Contrast');
      return { grid, map: shape, objects: found, history };
    }
    const [host, contrast] = [hostPermittivity(scan).re, largestMagnitude(last) / boundary.scale];
    const permittivity = (share: number): number => host * (1 + contrast * share);
    const peaks = { start: host * (1 + largestMagnitude(first) / boundary.scale), end: permittivity(1) };
    const map = shape.map(permittivity);
    stage.figures = { peakAtStart: peaks.start, peakAtEnd: peaks.end, echoScale: boundary.scale };
    stage.plots = volumePlots({ grid, values: map }, 'Permittivity');
    return {
      grid,
      map,
      objects: found.map((peak) => ({ ...peak, permittivity: permittivity(peak.strength) })),
      history,
      peaks,
    };
  });
}
