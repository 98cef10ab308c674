import type { FoundObject } from '../../common/found-object.ts';
import type { Grid } from '../../common/grid.ts';
import type { Journal } from '../../common/journal.ts';
import { percentInWords } from '../../common/significant.ts';
import { greatestOf } from '../../numerics/statistics.ts';
import { findPeaks } from '../../scan/focus/peaks.ts';
import type { Reconstruction } from '../../common/result.ts';

/** A fit may exceed the noise by this factor, since the noise is itself an estimate. */
const NOISE_MARGIN = 1.5;
/** Beyond this misfit the data are mostly noise, and explaining them proves little. */
const MOST_MISFIT = 0.7;

export interface FitReport {
  quantity: string;
  grid: Grid;
  /** Left out, lengths are in the input's own unit. */
  lengthUnit?: string;
  map: ArrayLike<number>;
  journal: Journal;
  /** ‖modelled − measured‖ / ‖measured‖, less whatever would be measured with no target. */
  misfit: number;
  /** The noise as estimated from the data, on the scale of `misfit`. */
  noise: number;
  /** The factor by which a fit may exceed that noise, where the estimate is sharper than usual. */
  noiseMargin?: number;
  /** The misfit that the model's grid alone may cause. */
  modelError?: number;
  /** The map's value where there is no target. Without it, no objects are listed. */
  background?: number;
  /** Further reasons not to trust the map, each a sentence that says what to do. */
  doubts?: string[];
  history?: number[];
}

const roughly = (share: number): string => percentInWords(share).replace(/^(?=[1-9]|0\.)/, 'about ');

function objectsIn({ quantity, grid, map }: FitReport, background: number): FoundObject[] {
  const values = Float32Array.from(map, (value) => value - background);
  const top = greatestOf(values);
  return findPeaks({ grid, values }, { limit: 16 }).map((peak) =>
    quantity === 'permittivity' ? { ...peak, permittivity: background + top * peak.strength } : peak,
  );
}

function misfitDoubts({ misfit, noise, noiseMargin = NOISE_MARGIN, modelError = 0.05 }: FitReport): string[] {
  if (!(misfit <= Math.hypot(noiseMargin * noise, modelError))) {
    return [
      `The map leaves ${percentInWords(misfit)} of the data unexplained, where the noise accounts for ${roughly(noise)}. ` +
        'Check the units, the signs and the order of the axes, and that the data obey the equation of this method.',
    ];
  }
  return misfit > MOST_MISFIT
    ? [`Noise makes up ${percentInWords(misfit)} of the data. Average more measurements.`]
    : [];
}

/** The result of a method, trusted only if its map explains the data to their noise and nothing else casts doubt. */
export function conclude(report: FitReport): Reconstruction {
  const { quantity, grid, journal, misfit, noise, background, history } = report;
  const map = Float32Array.from(report.map);
  if (!map.every(Number.isFinite)) throw new Error(`the ${quantity} diverged: check the scale of the data`);
  const doubts = [...misfitDoubts(report), ...(report.doubts ?? [])];
  const praise = `The map explains the data to ${percentInWords(misfit)}; their noise is ${roughly(noise)}.`;
  return {
    quantity,
    grid,
    lengthUnit: report.lengthUnit ?? '',
    map,
    objects: background === undefined ? [] : objectsIn(report, background),
    misfit,
    verdict: doubts.length === 0 ? 'trusted' : 'doubtful',
    explanation: doubts.join(' ') || praise,
    stages: journal.stages,
    warnings: journal.warnings,
    chosen: journal.chosen,
    history,
  };
}
