import { InputError } from '../../common/input-error.ts';
import type { Journal } from '../../common/journal.ts';
import { gaussianFilter } from '../../numerics/signal/gaussian-filter.ts';
import { greatestOf } from '../../numerics/statistics.ts';
import type { Rig } from '../../physics/rig.ts';
import { apertureOf } from '../angular-spectrum.ts';
import type { Scan } from '../scan.ts';
import type { PreparationSettings } from './parameters.ts';
import { levelOf, levelPlot } from './plots.ts';
import type { Readings } from './readings.ts';

/** Takes the empty scene, or the mean over receivers, out of the target's and the sphere's readings, in place. */
export async function subtractBackground(
  scan: Scan,
  { frequencies, target, empty, sphere }: Readings,
  settings: PreparationSettings,
  journal: Journal,
): Promise<void> {
  const byMean = settings.reference === 'mean' || (settings.reference === 'scan' && scan.reference === 'mean');
  const reference = settings.reference === 'scan' ? empty : undefined;
  if (settings.meanWidth !== undefined && !byMean) {
    throw new InputError('it applies only where the mean is subtracted; set reference=mean', {
      place: 'parameter meanWidth',
    });
  }
  if (!byMean && !reference) return;
  const { meanWidth } = settings;
  const withoutMean =
    meanWidth === undefined ? (field: Float32Array) => subtractMean(field, scan) : localMeanRemover(scan, meanWidth);
  await journal.stage('reference', (stage) => {
    const before = target.map(levelOf);
    for (const take of sphere ? [target, sphere] : [target]) {
      take.forEach((field, index) => {
        if (reference) for (let at = 0; at < field.length; at++) field[at] -= reference[index][at];
        else withoutMean(field);
      });
    }
    stage.figures = { subtracted: byMean ? 'mean' : 'empty scene' };
    stage.plots = [levelPlot('Signal before and after', frequencies, { Before: before, After: target.map(levelOf) })];
  });
}

/** Subtracts from each view of a plane its Gaussian mean, with the standard deviation `width` in metres. */
function localMeanRemover(rig: Rig, width: number): (field: Float32Array) => void {
  const aperture = apertureOf(rig);
  if (!aperture) throw new InputError('it needs an evenly spaced plane of receivers', { place: 'parameter meanWidth' });
  const ramps = [aperture.x, aperture.y];
  const shape = ramps.map(({ count }) => count);
  const widths = ramps.map(({ step, count }) => Math.min(width / Math.abs(step), 10 * count));
  const size = 2 * shape[0] * shape[1];
  const coverage = gaussianFilter(new Float64Array(size).fill(1), shape, widths);
  return (field) => {
    for (let first = 0; first < field.length; first += size) {
      const sums = gaussianFilter(new Float64Array(field.subarray(first, first + size)), shape, widths);
      for (let at = 0; at < size; at++) field[first + at] -= sums[at] / coverage[at];
    }
  };
}

/** Each source has its own mean, except that the positions of a monostatic antenna share one. */
function subtractMean(field: Float32Array, { channels, sources }: Rig): void {
  const groups = sources.kind === 'monostatic' ? new Int32Array(channels.source.length) : channels.source;
  const count = greatestOf(groups) + 1;
  const [sums, members] = [new Float64Array(2 * count), new Float64Array(count)];
  groups.forEach((group, channel) => {
    sums[2 * group] += field[2 * channel];
    sums[2 * group + 1] += field[2 * channel + 1];
    members[group]++;
  });
  groups.forEach((group, channel) => {
    field[2 * channel] -= sums[2 * group] / members[group];
    field[2 * channel + 1] -= sums[2 * group + 1] / members[group];
  });
}
