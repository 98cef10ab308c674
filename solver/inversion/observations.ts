/** The part of a scan that fits are made to and judged by. */
import { addMultiple, Complex, orthonormal, withoutPatterns } from '../common/complex.ts';
import type { Box } from '../common/grid.ts';
import { times } from '../numerics/arrays.ts';
import { norm } from '../numerics/linear/dense.ts';
import { pickChannels, rigOf, sampledChannels } from '../physics/channel-sample.ts';
import { dimensionsOf, receiverCount, type Rig } from '../physics/rig.ts';
import type { Body } from '../physics/shapes/body.ts';
import { noiseEstimator } from '../scan/noise.ts';
import type { PreparedScan } from '../scan/scan.ts';
import { RIG, SAMPLING } from './policy.ts';
import { equipped, responseOf, type Response, type RigState, type Take } from './rig/state.ts';

/** The measurement at one frequency. */
export interface FrequencyData {
  /** Its place among the scan's frequencies. */
  index: number;
  frequency: number;
  /** Complex `[channel]`, as unit antennas would read it; and its norm. */
  field: Float64Array;
  level: number;
  /** As a share of `level`; null where it cannot be told. */
  noise: number | null;
  /** False where it is kept from the fit, to check it. */
  fitted: boolean;
  /** The empty scene, where one was subtracted, and the rig's response that has been taken out of `field`. */
  empty?: Float64Array;
  undone: Response;
  /** Laid out like `field`: 0 where the sample was lost, and otherwise 1. `field` and `empty` hold 0 there too. */
  mask?: Float64Array;
  /** Orthonormal patterns over the channels that a fit is blind to, since drift or other targets make them. */
  ignored?: Float64Array[];
}

export interface Observations {
  take: Take;
  rig: Rig;
  region: Box;
  /** The calibration ball, where it was said to be. */
  ball?: Body;
  /** The scan's channels that these are. */
  channels: Int32Array;
  /** Ascending. */
  sweep: FrequencyData[];
}

/** Up to `most` items, evenly spread, with the last always among them and, from two up, the first. */
export function spread<T>(items: T[], most: number): T[] {
  if (items.length <= most) return items;
  const step = (items.length - 1) / Math.max(1, most - 1);
  return Array.from({ length: most }, (_, rank) => items[items.length - 1 - Math.round((most - 1 - rank) * step)]);
}

export const frequenciesOf = ({ sweep }: Observations): number[] => sweep.map(({ frequency }) => frequency);

export const topOf = ({ sweep }: Observations): number => sweep[sweep.length - 1].frequency;

export const holdsOut = ({ sweep }: Observations): boolean => sweep.some(({ fitted }) => !fitted);

function strideOf({ physics, receivers }: Rig): number {
  return dimensionsOf(physics) === 2 ? Math.max(1, Math.floor(receiverCount(receivers) / SAMPLING.receiversIn2d)) : 1;
}

/** The channels on which a result shows the field: a plane's middle row, or the first source's, or all where those are few. */
export function cutChannels(rig: Rig): number[] {
  const { channels, receivers, sources } = rig;
  const stride = strideOf(rig);
  const all = [...channels.source.keys()].filter((channel) => channels.receiver[channel] % stride === 0);
  const lit =
    sources.kind === 'monostatic' ? all : all.filter((channel) => channels.source[channel] === channels.source[0]);
  const rowOf = (channel: number): number =>
    receivers.kind === 'plane' ? Math.floor(channels.receiver[channel] / receivers.x.length) : 0;
  const row = lit.filter((channel) => rowOf(channel) === rowOf(lit[lit.length >> 1]));
  return spread(row.length >= SAMPLING.cut.fewest ? row : all, SAMPLING.cut.most);
}

/** Which samples of a scan to take. `noise` is the user's own figure. */
export interface Selection {
  take: Take;
  channels: Int32Array;
  frequencies: Pick<FrequencyData, 'index' | 'fitted'>[];
  noise?: number;
}

/** A spread of the target's channels and frequencies, with some frequencies held out. */
export function selectionOf(scan: PreparedScan, most: { frequencies: number; channels: number }): Selection {
  const sampled = sampledChannels(scan, most.channels, strideOf(scan));
  const sounding = [...scan.frequencies.keys()].filter((index) => scan.field[index].some((part) => part !== 0));
  const frequencies = spread(sounding, most.frequencies).map((index, rank, { length }) => ({
    index,
    fitted: length === 3 ? rank !== 1 : rank % SAMPLING.heldOutEvery !== 2 || rank === length - 1,
  }));
  return { take: 'target', channels: Int32Array.from(new Set([...sampled, ...cutChannels(scan)])).sort(), frequencies };
}

function maskOf(channels: Int32Array, lost: Set<number>): Float64Array {
  return Float64Array.from({ length: 2 * channels.length }, (_, at) => (lost.has(channels[at >> 1]) ? 0 : 1));
}

const estimators = new WeakMap<Rig, ReturnType<typeof noiseEstimator>>();

/** The selected samples, with all that is known of the rig taken out of them. */
export function observe(
  scan: PreparedScan,
  { take, channels, frequencies, noise }: Selection,
  state: RigState,
): Observations {
  const calibration = take === 'calibration' ? scan.calibrationScan : undefined;
  const noiseIn = estimators.get(scan) ?? noiseEstimator(scan);
  estimators.set(scan, noiseIn);
  const sweep = frequencies.map(({ index, fitted }): FrequencyData => {
    const [frequency, empty] = [scan.frequencies[index], scan.empty?.[index]];
    const undone = responseOf(state, take, frequency);
    let whole = (calibration ?? scan).field[index];
    if (empty && Complex.from(undone.trace).abs() > 0)
      addMultiple((whole = whole.slice()), Complex.from(undone.trace).scaled(-1), empty);
    const inverse = Complex.from(undone.factor).inverse();
    const lost = scan.lost?.[index] ?? [];
    const mask = lost.length > 0 ? maskOf(channels, new Set(lost)) : undefined;
    const picked = (values: Float32Array): Float64Array =>
      mask ? times(pickChannels(values, channels), mask) : pickChannels(values, channels);
    const field = new Float64Array(2 * channels.length);
    addMultiple(field, inverse, picked(whole));
    const level = norm(field) || inverse.abs() * norm(whole);
    const own = noise ?? noiseIn(whole, lost);
    return { index, frequency, field, level, noise: own, fitted, empty: empty && picked(empty), undone, mask };
  });
  const rig = equipped(
    rigOf({ ...scan, ground: calibration ? calibration.ground : scan.ground }, channels),
    state.hardware,
  );
  return { take, rig, region: scan.region, ball: calibration?.ball, channels, sweep };
}

/** The same observations at only these frequencies, and on at most `channels` channels or on those listed. */
export function thinned(
  observations: Observations,
  sweep: FrequencyData[],
  channels: number | Int32Array,
): Observations {
  const { rig } = observations;
  const picked = typeof channels === 'number' ? sampledChannels(rig, channels) : channels;
  const share = Math.sqrt(picked.length / rig.channels.source.length);
  return {
    ...observations,
    rig: rigOf(rig, picked),
    channels: picked.map((channel) => observations.channels[channel]),
    sweep: sweep.map((data) => ({
      ...data,
      field: pickChannels(data.field, picked),
      level: share * data.level,
      empty: data.empty && pickChannels(data.empty, picked),
      mask: data.mask && pickChannels(data.mask, picked),
      ignored: data.ignored && orthonormal(data.ignored.map((pattern) => pickChannels(pattern, picked))),
    })),
  };
}

/** Whether a trace of the empty scene can be told from a target's echo. */
export function showsDrift({ sweep, channels }: Observations): boolean {
  return channels.length >= RIG.fewestChannels && sweep.every(({ empty }) => empty?.some((part) => part !== 0));
}

/** For a search, which cannot know the drift yet: blind to the empty scene's pattern, and measured by what is left. */
export function blindToDrift(observations: Observations): Observations {
  if (!showsDrift(observations)) return observations;
  const sweep = observations.sweep.map((data) => {
    const ignored = orthonormal(data.empty ? [data.empty] : []);
    const level = norm(withoutPatterns(data.field, ignored)) || data.level;
    return { ...data, ignored, level, noise: data.noise && (data.noise * data.level) / level };
  });
  return { ...observations, sweep };
}

/** Blind to nothing, for a fit that models the drift. The levels stay. */
export function seeingAll(observations: Observations): Observations {
  return { ...observations, sweep: observations.sweep.map((data) => ({ ...data, ignored: undefined })) };
}
