/** Turns a sweep or a radar trace into reflection coefficients. */
import { InputError } from '../../../common/input-error.ts';
import type { Journal } from '../../../common/journal.ts';
import { difference } from '../../../numerics/arrays.ts';
import { complexAt, type Complex } from '../../../common/complex.ts';
import { dot } from '../../../numerics/linear/dense.ts';
import { fft } from '../../../numerics/signal/fft.ts';
import { firstPulse } from '../../../numerics/signal/first-pulse.ts';
import { largestMagnitude, median } from '../../../numerics/statistics.ts';
import { SPEED_OF_LIGHT } from '../../../physics/rig.ts';
import type { CheckedArrays } from '../../shared/checked-arrays.ts';
import type { ReflectionSettings } from './declaration.ts';
import type { Reflection } from './stack.ts';

/** Longer sweeps are thinned evenly. */
export const MOST_POINTS = 801;
/** Frequencies at which the pulse has less than this share of its strongest are left out. */
const BAND_EDGE = 0.05;
/** Values beyond these are in another unit than seconds or hertz. */
const LONGEST_STEP = 1e-6;
const LOWEST_TOP = 1e5;

interface Point {
  frequency: number;
  value: Complex;
  weight: number;
}

/** `calibrated` is false where the size of the pulse that met the layers is a guess. */
export type Measurement = Reflection & { calibrated: boolean };

export function sweepFrequencies(arrays: CheckedArrays): Float64Array {
  const frequencies = arrays.ascending('frequency');
  const top = frequencies[frequencies.length - 1];
  if (frequencies[0] < 0 || top < LOWEST_TOP) {
    throw arrays.fault(
      'frequency',
      `it runs from ${frequencies[0]} to ${top}, but must be in hertz; the setting frequencyUnit names another unit`,
    );
  }
  return frequencies;
}

function sweepPoints(arrays: CheckedArrays, journal: Journal): Point[] {
  const [frequencies, values] = [sweepFrequencies(arrays), arrays.values('S')];
  if (largestMagnitude(values) > 2) {
    throw arrays.fault('S', 'it exceeds 2, but must be a reflection coefficient as real and imaginary parts');
  }
  const { ports = 1 } = arrays.lengths;
  if (ports === 2 || arrays.has('S21')) journal.warn('No transmission stands out from the noise, so only S11 is used.');
  else if (ports > 2) journal.warn(`Of the ${ports} ports only S11 is used, as if the others were matched.`);
  return Array.from(frequencies, (frequency, at) => ({
    frequency,
    value: complexAt(values, at * ports ** 2),
    weight: 1,
  }));
}

function chosenTrace(arrays: CheckedArrays, { trace }: ReflectionSettings, journal: Journal): Float64Array {
  if (!arrays.has('traces')) return arrays.values(arrays.has('f0') ? 'f0' : 'trace');
  const { traces, samples } = arrays.lengths;
  if (trace && trace > traces) throw new InputError(`the line has only ${traces} traces`, { place: 'parameter trace' });
  const number = trace ?? (journal.chosen.trace = Math.ceil(traces / 2));
  return arrays.values('traces').slice((number - 1) * samples, number * samples);
}

function withoutMedian(trace: Float64Array): Float64Array {
  const offset = median(trace);
  return trace.map((value) => value - offset);
}

function spectrumOf(trace: Float64Array): Complex[] {
  const values = Float64Array.from({ length: 2 * trace.length }, (_, at) => (at % 2 ? 0 : trace[at / 2]));
  fft(values, -1);
  return Array.from({ length: trace.length >> 1 }, (_, bin) => complexAt(values, bin));
}

function tracePoints(arrays: CheckedArrays, settings: ReflectionSettings, journal: Journal): Point[] {
  const timeName = arrays.has('f0') ? 't' : 'time';
  const { step, count } = arrays.axis(timeName);
  if (step > LONGEST_STEP)
    throw arrays.fault(
      timeName,
      `its step is ${step}, but it must be in seconds; the setting timeUnit names another unit`,
    );
  const trace = withoutMedian(chosenTrace(arrays, settings, journal));
  const pulse = arrays.has('incident') ? withoutMedian(arrays.values('incident')) : firstPulse(trace);
  // An interface at depth 0 only weakens the pulse, so a trace that has none of it holds the echoes alone.
  const echoes = dot(trace, pulse) > 0.1 * dot(pulse, pulse) ? difference(trace, pulse) : trace;
  const [sent, received] = [pulse, echoes].map(spectrumOf);
  const strongest = largestMagnitude(sent.map((value) => value.abs()));
  const points = sent
    .map((value, bin) => ({
      frequency: bin / (count * step),
      value: received[bin].over(value),
      weight: value.abs() / strongest,
    }))
    .filter(({ frequency, weight }) => frequency > 0 && weight > BAND_EDGE);
  if (points.length < 5) throw arrays.fault(arrays.has('incident') ? 'incident' : 'trace', 'it holds no short pulse');
  return points;
}

export function measurementOf(arrays: CheckedArrays, settings: ReflectionSettings, journal: Journal): Measurement {
  const all = arrays.has('S') ? sweepPoints(arrays, journal) : tracePoints(arrays, settings, journal);
  const points = all.filter((_, at) => at % Math.ceil(all.length / MOST_POINTS) === 0);
  return {
    wavenumbers: Float64Array.from(points, ({ frequency }) => (2 * Math.PI * frequency) / SPEED_OF_LIGHT),
    values: Float64Array.from(points.flatMap(({ value }) => [value.re, value.im])),
    weights: Float64Array.from(points, ({ weight }) => weight),
    front: Math.log(settings.front) / 2,
    calibrated: arrays.has('S') || arrays.has('incident'),
  };
}
