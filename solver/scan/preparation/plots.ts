import type { CurvePlot, ImagePlot } from '../../common/plot.ts';
import { rampValues, spreadIndices } from '../../numerics/grid/ramp.ts';
import type { Rig } from '../../physics/rig.ts';
import { gateGain, type Gate } from './gate.ts';
import { surveyedChannels, traceOf, type PulseSpectrum, type Traces } from './traces.ts';

/** Four digits are plenty to look at, and keep a result's JSON small. */
export const rounded = (value: number): number => Number(value.toPrecision(4));

/** The middle row of a plane, or a spread of channels. Each pixel keeps its largest sample, so pulses stay visible. */
export function tracesPlot(traces: Traces, { receivers }: Rig): ImagePlot {
  const { start, step, count } = traces.times;
  const all = traces.samples.length / count;
  const row = receivers.kind === 'plane' ? Math.min(all, receivers.x.length) : all;
  const first = row * Math.floor(all / row / 2);
  const channels = spreadIndices(row, 51);
  const stride = Math.ceil(count / 128);
  const pixels = Math.floor(count / stride);
  const values = Array.from({ length: channels.length * pixels }, (_, at) => {
    const from = Math.floor(at / channels.length) * stride;
    const part = traceOf(traces, first + channels[at % channels.length]).subarray(from, from + stride);
    return rounded(part.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0));
  });
  const grid = {
    origin: [first + channels[0] + 1, (start + ((stride - 1) * step) / 2) * 1e9],
    spacing: [row / channels.length, stride * step * 1e9],
    shape: [channels.length, pixels],
  };
  return { kind: 'image', title: 'Traces', xLabel: 'Channel', yLabel: 'Time (ns)', valueLabel: 'Size', grid, values };
}

export function gatePlot(traces: Traces, timeZero: number, gate: Gate): CurvePlot {
  const channels = surveyedChannels(traces).map((channel) => traceOf(traces, channel));
  const shown = spreadIndices(traces.times.count, 500);
  const times = shown.map((index) => traces.times.start + index * traces.times.step - timeZero);
  const level = shown.map((index) => Math.hypot(...channels.map((trace) => trace[index])));
  const top = Math.max(...level) || 1;
  return {
    kind: 'curves',
    title: 'Signal and gate',
    xLabel: 'Time after time zero (ns)',
    yLabel: 'Share of the peak',
    x: times.map((time) => rounded(time * 1e9)),
    curves: [
      { name: 'RMS of the traces', y: level.map((value) => rounded(value / top)) },
      { name: 'Gate', y: times.map((time) => rounded(gateGain(gate, time))) },
    ],
  };
}

export function spectrumPlot({ frequencies, power, band }: PulseSpectrum): CurvePlot {
  const shown = spreadIndices(Math.min(power.length, Math.ceil((2 * band[1]) / frequencies.step)), 300);
  const hertz = rampValues(frequencies);
  return levelPlot(
    'Spectrum of the traces',
    shown.map((bin) => hertz[bin]),
    { Amplitude: shown.map((bin) => Math.sqrt(power[bin])) },
  );
}

/** Positive levels against frequency, on a logarithmic scale. */
export function levelPlot(title: string, frequencies: ArrayLike<number>, levels: Record<string, number[]>): CurvePlot {
  return {
    kind: 'curves',
    title,
    xLabel: 'Frequency (GHz)',
    yLabel: 'Level',
    logarithmic: true,
    x: Array.from(frequencies, (frequency) => rounded(frequency / 1e9)),
    curves: Object.entries(levels).map(([name, y]) => ({ name, y: y.map(rounded) })),
  };
}

/** Root mean square of interleaved complex numbers. */
export function levelOf(values: Float32Array | Float64Array): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at] * values[at];
  return Math.sqrt((2 * sum) / values.length);
}
