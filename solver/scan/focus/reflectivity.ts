import type { Journal } from '../../common/journal.ts';
import { within, type RunContext } from '../../common/run-context.ts';
import { greatestOf } from '../../numerics/statistics.ts';
import { timeConventionWarning } from './convention.ts';
import { focusScan, type Combine, type FocusOptions } from './focus.ts';
import { findPeaks, sharpestDepth } from './peaks.ts';
import { volumePlots } from './plots.ts';
import type { PreparedScan } from '../scan.ts';
import type { Reconstruction } from '../../common/result.ts';

export const WHAT_TO_MEASURE =
  'This is an image of reflectivity, not of permittivity, because the scan has no calibration. To get permittivity, ' +
  'scan the empty scene and a metal sphere of known radius and position with the same set-up, and name them as ' +
  '`reference` and `calibration` in the scan description.';
const CAN_BE_INVERTED =
  'This is an image of reflectivity, which says where things are and not what they are. ' +
  'The scan is calibrated, so the method auto can give their permittivity.';

const migratedWith = ({ background }: PreparedScan): string =>
  'This is a migrated image of reflectivity, which says where things are and not what they are. ' +
  `Its depths rest on a ground permittivity of ${Number(background.permittivity.toPrecision(3))}.`;

/** A long line over a deck crosses hundreds of bars. */
const MOST_RADAR_OBJECTS = 2000;

/** A band narrower than this share of its middle adds little to the depth that the aperture resolves. */
const NARROW_BAND = 0.1;

/** The focused image of a prepared scan as a result: scaled to a top of 1, with its bright patches as objects. */
export async function reflectivityResult(
  scan: PreparedScan,
  options: FocusOptions,
  journal: Journal,
  context: RunContext,
): Promise<Reconstruction> {
  const combine = options.combine ?? (journal.chosen.combine = safestCombination(scan));
  const { grid, values: map } = await journal.stage('focus', async (stage) => {
    const image = await focusScan(scan, { ...options, combine }, within(context, 0, 0.9));
    const { engine, resolution, channels, values } = image;
    const top = greatestOf(values);
    if (top === 0) journal.warn('Nothing is left of the signal after preparation, so the image is empty.');
    else for (let cell = 0; cell < values.length; cell++) values[cell] /= top;
    stage.figures = { engine, combine, resolution, channels, frequencies: image.frequencies.length, top };
    if (top > 0 && image.grid.shape[2] > 1) stage.figures.sharpestZ = sharpestDepth(image);
    stage.plots = volumePlots(image, 'Reflectivity');
    return image;
  });
  const warning = await journal.stage('check convention', () => timeConventionWarning(scan, context));
  if (warning) journal.warn(warning);
  const { stages, warnings, chosen } = journal;
  return {
    quantity: 'reflectivity',
    grid,
    map,
    objects: findPeaks({ grid, values: map }, scan.radar && { limit: MOST_RADAR_OBJECTS }),
    misfit: null,
    verdict: 'uncalibrated',
    explanation: scan.radar ? migratedWith(scan) : scan.calibrated ? CAN_BE_INVERTED : WHAT_TO_MEASURE,
    stages,
    warnings,
    chosen,
  };
}

/** Phases that nothing has calibrated are relied on only where the band has depth to offer in return. */
function safestCombination({ calibrated, frequencies }: PreparedScan): Combine {
  const [low, high] = [frequencies[0], frequencies[frequencies.length - 1]];
  return !calibrated && high - low < (NARROW_BAND * (high + low)) / 2 ? 'power' : 'coherent';
}
