/** Noise, told from the field: that is reciprocal, and smooth from one receiver to the next, and noise is neither. */
import { complexAt } from '../common/complex.ts';
import { rootMeanSquare } from '../numerics/statistics.ts';
import { norm } from '../numerics/linear/dense.ts';
import { spreadIndices } from '../numerics/grid/ramp.ts';
import { receiverCount, receiverPositions, type Rig, type Triples } from '../physics/rig.ts';

/** Differences of the sixth and fourth order over one run of channels. */
const SIXTH = [1, -6, 15, -20, 15, -6, 1];
const FOURTH = [0, 1, -4, 6, -4, 1, 0];
const RUN = SIXTH.length;
const [FEWEST_RUNS, MOST_RUNS] = [12, 800];
/** Noise is equally rough at both orders. Where the fourth is this much rougher, the field itself is being measured. */
const UNRESOLVED = 1.6;

/** The first channel of each run of evenly spaced receivers whose source stays put or moves with them. */
function evenRuns(rig: Rig): number[] {
  const positions = receiverPositions(rig.receivers);
  const { source, receiver } = rig.channels;
  const { sources } = rig;
  const ridesAlong = (channel: number, to: number, from: number, gap: number): boolean => {
    if (sources.kind !== 'points') return sources.kind === 'monostatic';
    let slip = 0;
    for (let axis = 0; axis < 3; axis++) {
      const moved = sources.positions[3 * source[channel] + axis] - sources.positions[3 * source[channel - 1] + axis];
      slip += (moved - positions[to + axis] + positions[from + axis]) ** 2;
    }
    return slip < 1e-4 * gap;
  };
  const starts: number[] = [];
  let [length, previousGap] = [1, 0];
  for (let channel = 1; channel < source.length; channel++) {
    const [to, from] = [3 * receiver[channel], 3 * receiver[channel - 1]];
    let gap = 0;
    for (let axis = 0; axis < 3; axis++) gap += (positions[to + axis] - positions[from + axis]) ** 2;
    const joined = gap > 0 && (source[channel] === source[channel - 1] || ridesAlong(channel, to, from, gap));
    length = !joined ? 1 : Math.abs(gap - previousGap) < 0.02 * gap ? length + 1 : 2;
    previousGap = gap;
    if (length >= RUN) starts.push(channel + 1 - RUN);
  }
  return starts.length < FEWEST_RUNS ? [] : spreadIndices(starts.length, MOST_RUNS).map((index) => starts[index]);
}

/** Pairs of channels that run both ways between the same two antennas. */
function reciprocalPairs(rig: Rig): number[][] {
  const { sources, receivers, channels } = rig;
  const same = (a?: Triples, b?: Triples): boolean =>
    a === b || (a?.length === b?.length && (a?.every((part, at) => part === b?.[at]) ?? false));
  const alike =
    sources.kind === 'points' && receivers.kind === 'points' && same(sources.positions, receivers.positions);
  if (!alike || !same(sources.polarizations, receivers.polarizations)) return [];
  const count = receiverCount(receivers);
  const places = new Map(
    Array.from(channels.source, (source, channel) => [source * count + channels.receiver[channel], channel]),
  );
  return Array.from(channels.source, (source, channel) => [
    channel,
    places.get(channels.receiver[channel] * count + source) ?? -1,
  ]).filter(([one, other]) => other > one);
}

/** Gives ‖noise‖ / ‖field‖ without the `lost` channels, or null where the rig has no redundancy to tell it from. */
export function noiseEstimator(rig: Rig): (field: ArrayLike<number>, lost?: number[]) => number | null {
  const pairs = reciprocalPairs(rig);
  if (pairs.length < FEWEST_RUNS) {
    const runs = evenRuns(rig);
    return (field, lost = []) => {
      const spoiled = new Set(lost.flatMap((channel) => SIXTH.map((_, before) => channel - before)));
      return fromRoughness(field, spoiled.size > 0 ? runs.filter((start) => !spoiled.has(start)) : runs);
    };
  }
  return (field, lost = []) => {
    const spoiled = new Set(lost);
    const gaps = pairs
      .filter((pair) => !pair.some((channel) => spoiled.has(channel)))
      .map(([one, other]) => complexAt(field, one).minus(complexAt(field, other)).abs());
    return (rootMeanSquare(gaps) * Math.sqrt(field.length / 4)) / norm(field) || null;
  };
}

/** ‖noise‖ / ‖field‖, or null where the receivers lie too far apart to tell. */
function fromRoughness(field: ArrayLike<number>, runs: number[]): number | null {
  let [sixth, fourth] = [0, 0];
  for (const start of runs) {
    // The mean turn of phase from one receiver to the next is taken out, which leaves a nearly constant field.
    let [turnRe, turnIm] = [0, 0];
    for (let at = 2 * start; at < 2 * (start + RUN - 1); at += 2) {
      turnRe += field[at] * field[at + 2] + field[at + 1] * field[at + 3];
      turnIm += field[at] * field[at + 3] - field[at + 1] * field[at + 2];
    }
    const size = Math.sqrt(turnRe * turnRe + turnIm * turnIm) || 1;
    sixth += turnedDifference(SIXTH, field, start, turnRe / size, turnIm / size);
    fourth += turnedDifference(FOURTH, field, start, turnRe / size, turnIm / size);
  }
  const deviation = (energy: number, stencil: number[]): number => Math.sqrt(energy / runs.length) / norm(stencil);
  const noise = deviation(sixth, SIXTH);
  if (!(deviation(fourth, FOURTH) <= UNRESOLVED * noise)) return null;
  return (noise * Math.sqrt(field.length / 2)) / norm(field);
}

/** |Σ stencilₙ · fieldₙ · turn^(−n)|², by Horner's rule. */
function turnedDifference(
  stencil: number[],
  field: ArrayLike<number>,
  start: number,
  cos: number,
  sin: number,
): number {
  let re = 0;
  let im = 0;
  for (let step = 0; step < RUN; step++) {
    const turned = re * cos - im * sin;
    im = re * sin + im * cos + stencil[step] * field[2 * (start + step) + 1];
    re = turned + stencil[step] * field[2 * (start + step)];
  }
  return re * re + im * im;
}
