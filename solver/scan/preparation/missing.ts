import { InputError } from '../../common/input-error.ts';
import { receiverPositions, tripleAt, wavenumber } from '../../physics/rig.ts';
import type { Scan } from '../scan.ts';
import { gigahertz, listTakes, mapTakes, type Takes } from './readings.ts';

const TAKE_NAMES = { target: 'data', empty: 'reference', sphere: 'calibration scan' } as const;

/** Numbers that make up one sample. */
const widthOf = (scan: Scan): number => (scan.sweep.domain === 'frequency' ? 2 : 1);

/** The samples that are NaN or infinite in any take, in ascending order. */
export function lostSamples(scan: Scan, takes: Takes<Float32Array>): Uint32Array {
  const width = widthOf(scan);
  const lost: number[] = [];
  for (const take of listTakes(takes)) {
    for (let at = 0; at < take.length; at++) {
      if (!Number.isFinite(take[at])) lost.push(Math.floor(at / width));
    }
  }
  return Uint32Array.from(lost)
    .sort()
    .filter((sample, rank, sorted) => rank === 0 || sample !== sorted[rank - 1]);
}

export function refuseLostSamples(scan: Scan, takes: Takes<Float32Array>, lost: Uint32Array): never {
  const { sweep, channels } = scan;
  const [first, width] = [lost[0], widthOf(scan)];
  const [channel, when] =
    sweep.domain === 'frequency'
      ? [first % channels.source.length, gigahertz(sweep.values[Math.floor(first / channels.source.length)])]
      : [Math.floor(first / sweep.values.length), `${(sweep.values[first % sweep.values.length] * 1e9).toFixed(3)} ns`];
  const spoiled = (take?: Float32Array): boolean =>
    take?.subarray(first * width, (first + 1) * width).every(Number.isFinite) === false;
  const holder = (['target', 'empty', 'sphere'] as const).find((name) => spoiled(takes[name])) ?? 'target';
  const count = lost.length === 1 ? '1 sample is' : `${lost.length} samples are`;
  const advice = lost.length * width === takes.target.length ? 'nothing is left' : '--set missing=mask masks them';
  throw new InputError(
    `${count} NaN or infinite; the first is in the ${TAKE_NAMES[holder]} at ${when}, channel ${channel + 1} ` +
      `(source ${channels.source[channel] + 1}, receiver ${channels.receiver[channel] + 1}); ${advice}`,
    { file: scan.name },
  );
}

/**
 * Copies of the takes in which each lost sample is the mean of its sound neighbours, or zero where it has none.
 * All takes are filled alike, so that their differences are interpolated too.
 */
export function maskLostSamples(scan: Scan, takes: Takes<Float32Array>, lost: Uint32Array): Takes<Float32Array> {
  const width = widthOf(scan);
  const isLost = new Uint8Array(takes.target.length / width);
  for (const sample of lost) isLost[sample] = 1;
  const neighboursOf = scan.sweep.domain === 'frequency' ? acrossReceivers(scan) : alongTrace(scan.sweep.values.length);
  const filled = mapTakes(takes, (take) => take.slice());
  for (const sample of lost) {
    const sound = neighboursOf(sample).filter((neighbour) => !isLost[neighbour]);
    for (const take of listTakes(filled)) {
      for (let part = 0; part < width; part++) {
        take[sample * width + part] = sound.reduce((sum, at) => sum + take[at * width + part] / sound.length, 0);
      }
    }
  }
  return filled;
}

function alongTrace(length: number): (sample: number) => number[] {
  return (sample) => [sample - 1, sample + 1].filter((at) => Math.floor(at / length) === Math.floor(sample / length));
}

/** Channels of the same source whose receivers lie within a wavelength, beyond which the field is unrelated. */
function acrossReceivers({ channels, receivers, sources, sweep, background }: Scan): (sample: number) => number[] {
  const count = channels.source.length;
  const positions = receiverPositions(receivers);
  const steps = receivers.kind === 'plane' ? [-1, 1, -receivers.x.length, receivers.x.length] : [-1, 1];
  return (sample) => {
    const channel = sample % count;
    const wavelength = (2 * Math.PI) / wavenumber(sweep.values[Math.floor(sample / count)], background.permittivity);
    const here = tripleAt(positions, channels.receiver[channel]);
    const isNear = (other: number): boolean =>
      other >= 0 &&
      other < count &&
      (sources.kind === 'monostatic' || channels.source[other] === channels.source[channel]) &&
      Math.hypot(...tripleAt(positions, channels.receiver[other]).map((part, axis) => part - here[axis])) < wavelength;
    return steps.filter((step) => isNear(channel + step)).map((step) => sample + step);
  };
}

/** For each sweep value, whether more than half of its channels are lost: too many to fill. */
export function lostFrequencies(scan: Scan, lost: Uint32Array): boolean[] {
  const channels = scan.channels.source.length;
  const counts = new Array<number>(scan.sweep.values.length).fill(0);
  if (scan.sweep.domain === 'frequency') for (const sample of lost) counts[Math.floor(sample / channels)]++;
  return counts.map((count) => count > channels / 2);
}

/** For each of these frequencies of a sweep, its lost channels. A trace's lost sample spoils no one frequency. */
export function lostChannels(
  { sweep, channels }: Scan,
  lost: Uint32Array,
  frequencies: Float64Array,
): number[][] | undefined {
  if (sweep.domain === 'time' || lost.length === 0) return undefined;
  const lists = new Map(Array.from(frequencies, (frequency) => [frequency, [] as number[]]));
  const count = channels.source.length;
  for (const sample of lost) lists.get(sweep.values[Math.floor(sample / count)])?.push(sample % count);
  return [...lists.values()];
}
