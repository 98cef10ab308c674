import { InputError } from '../../common/input-error.ts';
import { fft, signedBin } from '../../numerics/signal/fft.ts';
import { fastLength } from '../../numerics/signal/radices.ts';
import { rampOf, spreadIndices, type Ramp } from '../../numerics/grid/ramp.ts';
import { gateGain, type Gate } from './gate.ts';

/** Real samples `[channel][time]` on an even clock. */
export interface Traces {
  times: Ramp;
  samples: Float32Array;
}

/** Traces enough to tell the spectrum and the direct signal of a whole scan. */
const SURVEYED = 200;

export function surveyedChannels({ times, samples }: Traces): number[] {
  return spreadIndices(samples.length / times.count, SURVEYED);
}

export function traceOf({ times, samples }: Traces, channel: number): Float32Array {
  return samples.subarray(channel * times.count, (channel + 1) * times.count);
}

/** A copy of the traces, each less its own mean; unevenly timed ones are interpolated onto an even clock. */
export function withoutOffset(samples: Float32Array, clock: Float64Array): Traces {
  const count = clock.length;
  if (count < 8) throw new InputError(`traces of ${count} samples are too short to hold a pulse`);
  const even = rampOf(clock);
  const times = even ?? { start: clock[0], step: (clock[count - 1] - clock[0]) / (count - 1), count };
  const traces = { times, samples: samples.slice() };
  for (let channel = 0; channel < samples.length / count; channel++) {
    const trace = traceOf(traces, channel);
    for (let index = 0, left = 0; !even && index < count; index++) {
      const time = times.start + index * times.step;
      while (left < count - 2 && clock[left + 1] < time) left++;
      const share = (time - clock[left]) / (clock[left + 1] - clock[left]);
      trace[index] = (1 - share) * samples[channel * count + left] + share * samples[channel * count + left + 1];
    }
    let sum = 0;
    for (let index = 0; index < count; index++) sum += trace[index];
    for (let index = 0; index < count; index++) trace[index] -= sum / count;
  }
  return traces;
}

/** Σ s(t) exp(iωt) of a trace padded to `length`, counting t from its first sample. */
function spectrumOf(trace: Float32Array, length: number): Float64Array {
  const spectrum = new Float64Array(2 * length);
  trace.forEach((value, index) => (spectrum[2 * index] = value));
  fft(spectrum, 1);
  return spectrum;
}

/** The complex trace whose modulus is the envelope. */
export function analyticTrace(trace: Float32Array): Float64Array {
  const length = fastLength(1.2 * trace.length);
  const spectrum = spectrumOf(trace, length).map((part, at) =>
    signedBin(at >> 1, length) > 0 ? (2 * part) / length : 0,
  );
  fft(spectrum, -1);
  return spectrum.subarray(0, 2 * trace.length);
}

export interface PulseSpectrum {
  frequencies: Ramp;
  /** Mean over traces and neighbouring bins. */
  power: number[];
  peak: number;
  /** Where the power stays above both a hundredth of its peak and the noise. */
  band: [number, number];
}

export function pulseSpectrum(traces: Traces): PulseSpectrum {
  const length = fastLength(traces.times.count);
  const frequencies = { start: 0, step: 1 / (length * traces.times.step), count: Math.floor(length / 2) };
  const raw = new Float64Array(frequencies.count);
  for (const channel of surveyedChannels(traces)) {
    const spectrum = spectrumOf(traceOf(traces, channel), length);
    raw.forEach((_, bin) => (raw[bin] += spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2));
  }
  const power = Array.from(raw, (_, bin) => raw.slice(Math.max(0, bin - 2), bin + 3).reduce((a, b) => a + b) / 5);
  // Weighting by frequency keeps slow drift, which can hold more power than the pulse, from being taken for it.
  const top = power.reduce((best, value, bin) => (bin * value > best * power[best] ? bin : best), 1);
  const noise = power.toSorted((a, b) => a - b)[Math.floor(power.length / 4)];
  const floor = Math.min(power[top] / 4, Math.max(power[top] / 100, 4 * noise));
  let [low, high] = [top, top];
  while (low > 1 && power[low - 1] > floor) low--;
  while (high < power.length - 1 && power[high + 1] > floor) high++;
  const { step } = frequencies;
  return { frequencies, power, peak: top * step, band: [low * step, high * step] };
}

/**
 * ∫ gate(t) s(t) exp(iωt) dt over `band`, with t counted from `timeZero`, for each frequency as complex `[channel]`.
 * The frequency step is about 1 / `period`.
 */
export function toFrequencies(
  traces: Traces,
  { timeZero, gate, band, period }: { timeZero: number; gate: Gate; band: [number, number]; period: number },
): { frequencies: Float64Array; field: Float32Array[] } {
  const { start, step, count } = traces.times;
  const length = fastLength(period / step);
  const binOf = (frequency: number): number => frequency * length * step;
  const lowest = Math.max(1, Math.ceil(binOf(band[0]) - 1e-9));
  const bins = Math.min(Math.floor(binOf(band[1]) + 1e-9), Math.floor((length - 1) / 2)) - lowest + 1;
  const frequencies = Float64Array.from({ length: Math.max(0, bins) }, (_, bin) => (lowest + bin) / (length * step));
  const channels = traces.samples.length / count;
  const field = Array.from(frequencies, () => new Float32Array(2 * channels));
  const gains = Float64Array.from({ length: count }, (_, index) => gateGain(gate, start + index * step - timeZero));
  const turns = frequencies.map((frequency) => 2 * Math.PI * frequency * (start - timeZero));
  const [cosines, sines] = [turns.map(Math.cos), turns.map(Math.sin)];
  const pair = new Float64Array(2 * length);
  // Two real traces share one transform, as its real and imaginary parts, and are told apart by its symmetry.
  for (let channel = 0; channel < channels; channel += 2) {
    const lanes = Math.min(2, channels - channel);
    pair.fill(0);
    for (let lane = 0; lane < lanes; lane++) {
      const trace = traceOf(traces, channel + lane);
      for (let index = 0; index < count; index++) pair[2 * (index % length) + lane] += gains[index] * trace[index];
    }
    fft(pair, 1);
    for (let bin = 0; bin < bins; bin++) {
      const up = 2 * (lowest + bin);
      const down = 2 * length - up;
      for (let lane = 0; lane < lanes; lane++) {
        const re = (step / 2) * (pair[up + lane] + pair[down + lane]);
        const im = (step / 2) * (lane ? pair[down] - pair[up] : pair[up + 1] - pair[down + 1]);
        field[bin][2 * (channel + lane)] = re * cosines[bin] - im * sines[bin];
        field[bin][2 * (channel + lane) + 1] = re * sines[bin] + im * cosines[bin];
      }
    }
  }
  return { frequencies, field };
}
