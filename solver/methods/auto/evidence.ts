/** The part of a scan that fits are made to and judged by. */
import type { Box } from '../../common/grid.ts';
import { orthonormal } from '../../common/complex.ts';
import { norm } from '../../numerics/linear/dense.ts';
import type { Beam } from '../../physics/antennas.ts';
import { fieldAt, rigOf, sampledChannels } from '../../physics/channel-sample.ts';
import { dimensionsOf, receiverCount, type Rig } from '../../physics/rig.ts';
import { estimateNoise, evenRuns } from '../../scan/noise.ts';
import type { PreparedScan } from '../../scan/scan.ts';

/** The measurement at one frequency. */
export interface Tone {
  /** Its place among the scan's frequencies. */
  index: number;
  frequency: number;
  /** Complex `[channel]`, and its norm. */
  field: Float64Array;
  level: number;
  /** As a share of `level`; null where it cannot be told. */
  noise: number | null;
  /** False where it is kept from the fit, to check it. */
  fitted: boolean;
  /** The empty scene, where one was subtracted. */
  empty?: Float64Array;
  beam?: Beam;
  /** Patterns over the channels that a fit is blind to, since other targets make them. */
  ignored?: Float64Array[];
}

export interface Evidence {
  rig: Rig;
  region: Box;
  /** Ascending. */
  tones: Tone[];
  /** Channels along one line of receivers, on which to show the field. */
  cut: number[];
}

const CUT_CHANNELS = 64;
/** So many receivers on a line sample the field of a target some twenty wavelengths across. */
const RECEIVERS_IN_2D = 120;

/** Up to `most` items, evenly spread, with the last always among them and, from two up, the first. */
export function spread<T>(items: T[], most: number): T[] {
  if (items.length <= most) return items;
  const step = (items.length - 1) / Math.max(1, most - 1);
  return Array.from({ length: most }, (_, rank) => items[items.length - 1 - Math.round((most - 1 - rank) * step)]);
}

export function gatherEvidence(
  scan: PreparedScan,
  most: { tones: number; channels: number },
  noise?: number,
): Evidence {
  const stride =
    dimensionsOf(scan.physics) === 2 ? Math.max(1, Math.floor(receiverCount(scan.receivers) / RECEIVERS_IN_2D)) : 1;
  const line = lineOfChannels(scan, stride);
  const picked = Int32Array.from(new Set([...sampledChannels(scan, most.channels, stride), ...line])).sort();
  const runs = evenRuns(scan);
  const sounding = [...scan.frequencies.keys()].filter((index) => scan.field[index].some((part) => part !== 0));
  const indices = spread(sounding, most.tones);
  const tones = indices.map((index, rank): Tone => {
    const field = fieldAt(scan.field[index], picked);
    return {
      index,
      frequency: scan.frequencies[index],
      field,
      level: norm(field) || norm(scan.field[index]),
      noise: noise ?? estimateNoise(scan.field[index], runs),
      fitted: indices.length === 3 ? rank !== 1 : rank % 4 !== 2 || rank === indices.length - 1,
      empty: scan.empty && fieldAt(scan.empty[index], picked),
    };
  });
  return { rig: rigOf(scan, picked), region: scan.region, tones, cut: line.map((channel) => picked.indexOf(channel)) };
}

/** The middle row of a plane, or else the first source's receivers, or all channels where those are few. */
function lineOfChannels({ channels, receivers, sources }: Rig, stride: number): number[] {
  const all = [...channels.source.keys()].filter((channel) => channels.receiver[channel] % stride === 0);
  const lit =
    sources.kind === 'monostatic' ? all : all.filter((channel) => channels.source[channel] === channels.source[0]);
  const rowOf = (channel: number): number =>
    receivers.kind === 'plane' ? Math.floor(channels.receiver[channel] / receivers.x.length) : 0;
  const row = lit.filter((channel) => rowOf(channel) === rowOf(lit[lit.length >> 1]));
  return spread(row.length >= 8 ? row : all, CUT_CHANNELS);
}

/** The fitted tones up to `top` hertz, at most `most` of them; never none. */
export function fittedBand({ tones }: Evidence, top: number, most = Infinity): Tone[] {
  return spread(
    tones.filter((tone, rank) => tone.fitted && (rank === 0 || tone.frequency <= top * (1 + 1e-9))),
    most,
  );
}

/** The same evidence with only these tones, and at most `channels` channels. */
export function thinned({ rig, region }: Evidence, tones: Tone[], channels: number): Evidence {
  const picked = sampledChannels(rig, channels);
  const share = Math.sqrt(picked.length / rig.channels.source.length);
  return {
    rig: rigOf(rig, picked),
    region,
    cut: [],
    tones: tones.map((tone) => ({
      ...tone,
      field: fieldAt(tone.field, picked),
      level: share * tone.level,
      empty: tone.empty && fieldAt(tone.empty, picked),
      ignored: tone.ignored && orthonormal(tone.ignored.map((pattern) => fieldAt(pattern, picked))),
    })),
  };
}
