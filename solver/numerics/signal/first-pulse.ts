import { roughness } from './smoothing/noise.ts';
import { largestMagnitude, median } from '../statistics.ts';

/** The pulse has ended once it stays under this share of its peak, or after this many widths of its main lobe. */
const QUIET = 0.005;
const LONGEST_PULSE = 8;

/** The trace around its first strong pulse, and zero elsewhere. */
export function firstPulse(trace: Float64Array): Float64Array {
  const [sizes, top] = [trace.map(Math.abs), largestMagnitude(trace)];
  let peak = sizes.findIndex((size) => size > 0.7 * top);
  while (sizes[peak + 1] > sizes[peak]) peak++;
  const width = Math.max(
    2,
    sizes.findIndex((size, at) => at > peak && size < top / 2) -
      sizes.findLastIndex((size, at) => at < peak && size < top / 2),
  );
  const quiet = Math.max(QUIET * top, 4 * median(roughness(trace).map(Math.abs)));
  const edge = (direction: number): number => {
    let loud = 0;
    for (let lag = 1; lag < LONGEST_PULSE * width && lag - loud < width; lag++) {
      if (sizes[peak + direction * lag] > quiet) loud = lag;
    }
    return peak + direction * (loud + width / 2);
  };
  const [from, to] = [edge(-1), edge(1)];
  return trace.map((value, at) => (at >= from && at <= to ? value : 0));
}
