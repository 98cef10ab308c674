/** Steps that change radar traces in place. */
import { spreadIndices } from '../../numerics/grid/ramp.ts';
import { median } from '../../numerics/statistics.ts';
import { traceOf, type Traces } from '../preparation/traces.ts';

const TRACES_IN_MEDIAN = 1000;

export const traceCount = ({ samples, times }: Traces): number => samples.length / times.count;

export function eachTrace(traces: Traces, change: (trace: Float32Array, index: number) => void): void {
  for (let index = 0; index < traceCount(traces); index++) change(traceOf(traces, index), index);
}

/** The traces from `first` on, sharing their memory. */
export function section({ times, samples }: Traces, first: number, count: number): Traces {
  return { times, samples: samples.subarray(first * times.count, (first + count) * times.count) };
}

export function meanTrace(traces: Traces, power: 1 | 2 = 1): Float32Array {
  const sum = new Float64Array(traces.times.count);
  eachTrace(traces, (trace) => {
    for (let at = 0; at < trace.length; at++) sum[at] += power === 1 ? trace[at] : trace[at] * trace[at];
  });
  return Float32Array.from(sum, (total) => total / traceCount(traces));
}

/** The mean over `reach` samples to either side; fewer at the ends. */
export function runningMean(values: Float32Array, reach: number): Float32Array {
  const [sums, means] = [new Float64Array(values.length + 1), new Float32Array(values.length)];
  for (let at = 0; at < values.length; at++) sums[at + 1] = sums[at] + values[at];
  for (let at = 0; at < values.length; at++) {
    const from = Math.max(0, at - reach);
    const to = Math.min(values.length, at + reach + 1);
    means[at] = (sums[to] - sums[from]) / (to - from);
  }
  return means;
}

export function subtract(trace: Float32Array, other: Float32Array): void {
  for (let at = 0; at < trace.length; at++) trace[at] -= other[at];
}

/** Removes the slow swing that follows a receiver's saturation by the direct wave. */
export function dewow(traces: Traces, seconds: number): void {
  const reach = Math.max(1, Math.round(seconds / (2 * traces.times.step)));
  eachTrace(traces, (trace) => subtract(trace, runningMean(trace, reach)));
}

/** The median at each time. Unlike the mean, it holds no share of the hyperbolas, which would leave ghosts beside them. */
function medianTrace(traces: Traces): Float32Array {
  const some = spreadIndices(traceCount(traces), TRACES_IN_MEDIAN).map((index) => traceOf(traces, index));
  return new Float32Array(traces.times.count).map((_, at) => median(some.map((trace) => trace[at])));
}

/** Subtracts from each run of `length` traces what they share: the direct wave, ringing, and level layers. */
export function removeBackground(traces: Traces, length: number): void {
  for (let first = 0; first < traceCount(traces); first += length) {
    const run = section(traces, first, length);
    const shared = medianTrace(run);
    eachTrace(run, (trace) => subtract(trace, shared));
  }
}

/** The trace between its samples, by a Catmull-Rom cubic. It holds its end values. */
export function valueAt(trace: Float32Array, place: number): number {
  const last = trace.length - 1;
  if (place <= 0 || place >= last) return trace[place <= 0 ? 0 : last];
  const left = Math.floor(place);
  const t = place - left;
  const a = trace[Math.max(0, left - 1)];
  const b = trace[left];
  const c = trace[left + 1];
  const d = trace[Math.min(last, left + 2)];
  return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}

/** Gives each sample the value that stood at `placeOf(sample)`. */
export function warp(trace: Float32Array, placeOf: (sample: number) => number): void {
  const original = trace.slice();
  for (let at = 0; at < trace.length; at++) trace[at] = valueAt(original, placeOf(at));
}
