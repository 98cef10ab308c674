import { chirpTransform } from '../../../../solver/numerics/signal/fft.ts';
import { rampOf, spreadIndices, type Ramp } from '../../../../solver/numerics/grid/ramp.ts';
import { SPEED_OF_LIGHT } from '../../../../solver/physics/rig.ts';
import { echoPathRange } from '../../../../solver/scan/ray-paths.ts';
import type { PreparedScan, Scan } from '../../../../solver/scan/scan.ts';

/** A scan's channels in time, before any gate. */
export interface TraceSource {
  times: Ramp;
  traceOf(channel: number): Float32Array;
}

const FEWEST_FREQUENCIES = 8;
const MOST_SAMPLES = 4096;

/** The recorded traces less their offset, and less the reference or the mean of the channels `among`. */
export function recordedTraces(
  scan: Scan,
  timeZero: number,
  subtract: 'scan' | 'mean' | 'none',
  among: Int32Array,
): TraceSource {
  const { values: clock } = scan.sweep;
  const count = clock.length;
  const reference = subtract === 'scan' ? scan.reference : subtract;
  const traceIn = (take: Float32Array, channel: number): Float32Array =>
    take.subarray(channel * count, (channel + 1) * count);
  const mean = new Float32Array(count);
  const measured = reference === 'mean' ? among.filter((channel) => channel >= 0) : [];
  for (const channel of measured) {
    traceIn(scan.samples, channel).forEach((value, at) => (mean[at] += (value || 0) / measured.length));
  }
  return {
    times: { start: clock[0] - timeZero, step: (clock[count - 1] - clock[0]) / (count - 1) || 1, count },
    traceOf(channel) {
      const background = reference instanceof Float32Array ? traceIn(reference, channel) : mean;
      const trace = traceIn(scan.samples, channel).map((value, at) => value - background[at]);
      const offset = trace.reduce((sum, value) => sum + (value || 0), 0) / count;
      return trace.map((value) => value - offset);
    },
  };
}

/** Re Σ w(f) U(f) exp(−iωt) with a Hann window, over the one period of an even sweep that holds the region's echoes. */
export function synthesisedTraces(scan: PreparedScan): TraceSource | undefined {
  const { frequencies, field, channels, region } = scan;
  const sweep = rampOf(frequencies);
  if (!sweep || sweep.count < FEWEST_FREQUENCIES) return undefined;
  const period = 1 / sweep.step;
  const [first, last] = echoPathRange(scan, region, spreadIndices(channels.source.length, 20)).map(
    (path) => path / SPEED_OF_LIGHT,
  );
  const count = Math.min(MOST_SAMPLES, Math.max(256, Math.ceil(6 * frequencies[sweep.count - 1] * period)));
  const times = { start: last > period ? Math.max(0, (first + last - period) / 2) : 0, step: period / count, count };
  const turns = { start: 2 * Math.PI * sweep.start, step: 2 * Math.PI * sweep.step, count: sweep.count };
  const transform = chirpTransform(turns, times, -1);
  const window = frequencies.map(
    (_, index) => (2 * Math.sin((Math.PI * (index + 1)) / (sweep.count + 1)) ** 2) / sweep.count,
  );
  return {
    times,
    traceOf(channel) {
      const spectrum = new Float64Array(2 * sweep.count).map(
        (_, at) => window[at >> 1] * field[at >> 1][2 * channel + (at & 1)],
      );
      const analytic = transform(spectrum);
      return new Float32Array(count).map((_, at) => analytic[2 * at]);
    },
  };
}
