/** A switched array has a cable to each antenna, so a channel's gain is its source's times its receiver's. */
import { Complex, complexAt } from '../common/complex.ts';
import type { FoundPorts } from '../common/found-rig.ts';
import { median } from '../numerics/statistics.ts';
import { receiverCount, sourceCount, type Rig } from '../physics/rig.ts';

/** No switch has more ports than this; a longer list holds the positions of a stage. */
const MOST_PORTS = 256;
/** Each port must be in this many channels, so that its gain cannot take up the field of one. */
const FEWEST_CHANNELS = 6;
const SWEEPS = 12;
/** Gains of their own must leave under this much of the known scan, and under this share of what one for each source leaves. */
const [EXPLAINED, WORTHWHILE] = [0.3, 0.5];

interface Factored {
  sources: Complex[];
  receivers: Complex[];
  /** The share of the reading that is left, with one gain for each source alone, and with both sides'. */
  before: number;
  after: number;
}

/** reading ≈ source's gain · receiver's gain · exact, by alternating least squares. */
function factored(
  { channels, sources, receivers }: Rig,
  reading: ArrayLike<number>,
  exact: ArrayLike<number>,
  lost: Set<number>,
  sweeps: number,
): Factored {
  const sides = [channels.source, channels.receiver];
  const gains = [sourceCount(sources, receivers), receiverCount(receivers)].map((length) =>
    new Array<Complex>(length).fill(Complex.ONE),
  );
  // A port's channel with itself has no finite direct field.
  const usable = [...channels.source.keys()].filter(
    (channel) => !lost.has(channel) && Number.isFinite(complexAt(exact, channel).abs()),
  );
  const update = (side: number): number => {
    const [overlaps, energies] = [gains[side].map(() => Complex.ZERO), gains[side].map(() => 0)];
    let total = 0;
    for (const channel of usable) {
      const [port, model] = [
        sides[side][channel],
        complexAt(exact, channel).times(gains[1 - side][sides[1 - side][channel]]),
      ];
      overlaps[port] = overlaps[port].plus(model.conjugate().times(complexAt(reading, channel)));
      energies[port] += model.abs() ** 2;
      total += complexAt(reading, channel).abs() ** 2;
    }
    gains[side] = overlaps.map((overlap, port) =>
      energies[port] > 0 ? overlap.scaled(1 / energies[port]) : Complex.ONE,
    );
    const explained = gains[side].reduce((sum, gain, port) => sum + gain.abs() ** 2 * energies[port], 0);
    return Math.sqrt(Math.max(0, 1 - explained / total));
  };
  const before = update(0);
  let after = before;
  for (let sweep = 0, last = Infinity; sweep < sweeps && !(last - after < 1e-4 * after); sweep++) {
    last = after;
    update(1);
    after = update(0);
  }
  return { sources: gains[0], receivers: gains[1], before, after };
}

function isSwitched({ channels, sources, receivers }: Rig): boolean {
  if (sources.kind !== 'points' || receivers.kind !== 'points' || receiverCount(receivers) > MOST_PORTS) return false;
  return [channels.source, channels.receiver].every((side) => {
    const counts = new Map<number, number>();
    for (const port of side) counts.set(port, (counts.get(port) ?? 0) + 1);
    return Math.min(...counts.values()) >= FEWEST_CHANNELS;
  });
}

/** Each port's gain against the first one's, and its delay from how its phase turns from one frequency to the next. */
function portsOf(gains: Complex[][], frequencies: Float64Array): FoundPorts['sources'] {
  const relative = gains.map((own) => own.map((gain) => gain.over(own[0])));
  const ports = gains[0].map((_, port) => {
    const delays = relative
      .slice(1)
      .map(
        (own, step) =>
          own[port].over(relative[step][port]).arg() / (2 * Math.PI * (frequencies[step + 1] - frequencies[step])),
      );
    return {
      gain: 20 * Math.log10(relative[relative.length >> 1][port].abs()),
      delay: delays.length > 0 ? median(delays) : 0,
    };
  });
  const [gain, delay] = (['gain', 'delay'] as const).map((key) => median(ports.map((port) => port[key])));
  return ports.map((port) => ({ gain: port.gain - gain, delay: port.delay - delay }));
}

/**
 * For each frequency, the factor on each channel that turns the readings `known` into their `exact` field; nothing
 * unless the ports' own gains are what explains them.
 */
export function portGains(
  rig: Rig,
  frequencies: Float64Array,
  known: Float32Array[],
  exact: (frequency: number) => ArrayLike<number>,
  lost: number[][],
): { factors: ((channel: number) => Complex)[]; ports: FoundPorts } | undefined {
  if (!isSwitched(rig)) return undefined;
  const fitAt = (index: number, sweeps: number): Factored =>
    factored(rig, known[index], exact(frequencies[index]), new Set(lost[index]), sweeps);
  const { before, after } = fitAt(frequencies.length >> 1, SWEEPS);
  if (!(after < EXPLAINED && after < WORTHWHILE * before)) return undefined;
  const fits = Array.from(frequencies, (_, index) => fitAt(index, 20 * SWEEPS));
  const { source, receiver } = rig.channels;
  return {
    factors: fits.map(
      (fit) => (channel) => fit.sources[source[channel]].times(fit.receivers[receiver[channel]]).inverse(),
    ),
    ports: {
      sources: portsOf(
        fits.map((fit) => fit.sources),
        frequencies,
      ),
      receivers: portsOf(
        fits.map((fit) => fit.receivers),
        frequencies,
      ),
    },
  };
}
