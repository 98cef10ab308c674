import type { Rig } from './rig.ts';

const GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;

/**
 * At most `most` channels, ascending and evenly spread, but with no period that could line up with a raster.
 * With a `stride`, only among those of every so many receivers.
 */
export function sampledChannels(rig: Rig, most: number, stride = 1): Int32Array {
  const { receiver } = rig.channels;
  const all = new Int32Array(receiver.length);
  let count = 0;
  for (let channel = 0; channel < all.length; channel++) if (receiver[channel] % stride === 0) all[count++] = channel;
  if (count <= most) return all.slice(0, count);
  return Int32Array.from({ length: most }, (_, index) => {
    const [from, to] = [Math.floor((index * count) / most), Math.floor(((index + 1) * count) / most)];
    return all[from + Math.floor(((index * index * GOLDEN_SECTION) % 1) * (to - from))];
  });
}

/** The rig alone, without the data that a scan adds to it, and with only the picked channels if any are given. */
export function rigOf(rig: Rig, picked?: Int32Array): Rig {
  const { physics, sources, receivers, polarization, background, ground, aim, stage } = rig;
  const channels = picked
    ? { source: picked.map((at) => rig.channels.source[at]), receiver: picked.map((at) => rig.channels.receiver[at]) }
    : rig.channels;
  return { physics, sources, receivers, channels, polarization, background, ground, aim, stage };
}

/** The picked channels of an interleaved complex field. */
export function pickChannels(field: ArrayLike<number>, picked: Int32Array): Float64Array {
  const values = new Float64Array(2 * picked.length);
  picked.forEach((channel, at) => {
    values[2 * at] = field[2 * channel];
    values[2 * at + 1] = field[2 * channel + 1];
  });
  return values;
}
