import { InputError } from '../../common/input-error.ts';
import type { NamedArray } from '../../common/named-arrays.ts';
import { rampOf, rampValues, type Ramp } from '../../numerics/grid/ramp.ts';
import { clamp } from '../../numerics/statistics.ts';
import type { Contents, Measurement, Need, ReadOptions } from '../contents.ts';
import { MemoryBudget } from '../limits.ts';
import { evenPositions, ifPositive, type RadarLine } from './line.ts';

const NEEDS = {
  traces: {
    option: 'traceSpacing',
    reason: 'it does not record where its traces were taken; set traceSpacing, in metres',
  },
  lines: {
    option: 'lineSpacing',
    reason: 'radar files do not record how far apart their lines are; set lineSpacing, in metres',
  },
  interval: {
    option: 'sampleInterval',
    reason: 'its header gives no usable time window; set sampleInterval, in seconds',
  },
} satisfies Record<string, Need>;

const countOf = ({ traces, samples }: RadarLine): number => traces.length / samples;

/** Even steps over all the lines, of the size that the first one takes. */
function commonRamp(lines: Float64Array[], file: string): Ramp {
  const [first] = lines;
  const all = lines.map((positions) => positions.toSorted());
  const [start, stop] = [
    Math.min(...all.map((sorted) => sorted[0])),
    Math.max(...all.map((sorted) => sorted[sorted.length - 1])),
  ];
  const step = (all[0][first.length - 1] - all[0][0]) / (first.length - 1);
  const count = Math.round((stop - start) / step) + 1;
  if (count <= 20 * Math.max(...lines.map(({ length }) => length))) return { start, step, count };
  throw new InputError('the positions of its traces do not lie along one stretch; set traceSpacing', { file });
}

/** Interpolates a line onto `ramp`. Beyond its ends stands its mean trace, which background removal turns into silence. */
function resample({ traces, samples }: RadarLine, positions: Float64Array, ramp: Ramp, out: Float32Array): void {
  const order = Int32Array.from(positions.keys()).sort((a, b) => positions[a] - positions[b]);
  const mean = new Float64Array(samples);
  for (let at = 0; at < traces.length; at++) mean[at % samples] += (traces[at] || 0) / order.length;
  const [least, most] = [positions[order[0]] - ramp.step / 2, positions[order[order.length - 1]] + ramp.step / 2];
  let left = 0;
  rampValues(ramp).forEach((x, column) => {
    while (left < order.length - 2 && positions[order[left + 1]] <= x) left++;
    const [a, b] = [order[left], order[Math.min(left + 1, order.length - 1)]];
    const share = clamp((x - positions[a]) / (positions[b] - positions[a]) || 0, 0, 1);
    if (x < least || x > most) out.set(mean, column * samples);
    else
      for (let at = 0; at < samples; at++)
        out[column * samples + at] = (1 - share) * traces[a * samples + at] + share * traces[b * samples + at];
  });
}

/** Each line's positions. With `serpentine`, every second one runs back from where the line before it ended. */
function positionsOf(lines: RadarLine[], { traceSpacing, serpentine }: ReadOptions): Float64Array[] | undefined {
  const known: Float64Array[] = [];
  for (const [index, line] of lines.entries()) {
    const own = traceSpacing ? evenPositions(countOf(line), traceSpacing) : line.positions;
    if (!own?.every(Number.isFinite) || (own.length > 1 && own[0] === own[own.length - 1])) return undefined;
    const turn = known.at(-1)?.at(-1) ?? 0;
    const backwards = serpentine && index % 2 === 1 && own[0] < own[own.length - 1];
    known.push(backwards ? own.map((position) => turn - (position - own[0])) : own);
  }
  return known;
}

/** Parallel lines as one monostatic plane: x runs along them, `y` gives each one's place across, and z into the ground. */
export function surveyMeasurement(
  lines: RadarLine[],
  y: Float64Array | undefined,
  file: string,
  options: ReadOptions,
): Measurement {
  const [first] = lines;
  const { samples, statedPermittivity, markSamples = 0 } = first;
  const interval = options.sampleInterval ?? ifPositive(first.interval);
  const positions = positionsOf(lines, options);
  const asStored = positions && lines.length === 1 ? rampOf(positions[0]) : undefined;
  const ramp = asStored ?? (positions && positions[0].length > 1 ? commonRamp(positions, file) : undefined);
  const columns = ramp?.count ?? Math.max(...lines.map(countOf));
  new MemoryBudget().take(4 * lines.length * columns * samples, { file });
  const values = new Float32Array(lines.length * columns * samples);
  lines.forEach((line, row) => {
    const out = values.subarray(row * columns * samples);
    if (asStored) out.set(line.traces);
    else
      resample(
        line,
        ramp && positions ? positions[row] : evenPositions(countOf(line), 1),
        ramp ?? { start: 0, step: 1, count: columns },
        out,
      );
  });
  for (let at = 0; samples > markSamples && at < values.length; at += samples)
    values.fill(values[at + markSamples], at, at + markSamples);

  const need = !ramp ? NEEDS.traces : y ? undefined : NEEDS.lines;
  return {
    array: { shape: [lines.length * columns, samples], complex: false, values },
    axes: ['channel', 'time'],
    times: interval ? evenPositions(samples, interval) : undefined,
    sources: { kind: 'monostatic' },
    receivers: ramp && y ? { kind: 'plane', x: Float64Array.from(rampValues(ramp)), y, z: 0 } : undefined,
    radar: { antennaSeparation: options.antennaSeparation ?? first.antennaSeparation, statedPermittivity },
    needs: { receivers: need, times: interval ? undefined : NEEDS.interval },
    unwound: true,
  };
}

export function lineContents(line: RadarLine, file: string, options: ReadOptions): Contents {
  const { traces, samples, warnings, companions } = line;
  const interval = options.sampleInterval ?? ifPositive(line.interval);
  const positions = positionsOf([line], options)?.[0];
  const axis = (name: string, unit: string, values?: Float64Array): NamedArray[] =>
    values ? [{ name, unit, shape: [values.length], complex: false, values }] : [];
  const details = {
    ...line.details,
    traces: countOf(line),
    samples,
    sampleInterval: interval ?? null,
    traceSpacing:
      (positions && Math.abs(positions[positions.length - 1] - positions[0]) / (positions.length - 1)) || null,
    antennaSeparation: options.antennaSeparation ?? line.antennaSeparation ?? null,
    statedPermittivity: line.statedPermittivity ?? null,
  };
  return {
    arrays: [
      { name: 'traces', shape: [countOf(line), samples], complex: false, values: traces },
      ...axis('time', 's', interval ? evenPositions(samples, interval) : undefined),
      ...axis('position', 'm', positions),
    ],
    principal: 'traces',
    measurement: () => ({ ...surveyMeasurement([line], Float64Array.of(0), file, options), unwound: false }),
    line,
    details,
    warnings,
    companions,
  };
}
