import { InputError } from '../../common/input-error.ts';
import { fft, phasors, scaleElements } from '../../numerics/signal/fft.ts';
import { fastLength } from '../../numerics/signal/radices.ts';
import { rampOf } from '../../numerics/grid/ramp.ts';

/** Passes `start` to `end` whole, and falls to zero over `taper` outside them. Seconds after time zero. */
export interface Gate {
  start: number;
  end: number;
  taper: number;
}

const CHANNELS_AT_ONCE = 16;

export function gateGain({ start, end, taper }: Gate, time: number): number {
  const outside = Math.max(start - time, time - end, 0);
  if (outside === 0) return 1;
  return outside < taper ? Math.cos((Math.PI * outside) / (2 * taper)) ** 2 : 0;
}

/** Advances every reading by `delay` seconds: a factor exp(−iωτ). */
export function removeDelay(field: Float32Array[], frequencies: Float64Array, delay: number): void {
  field.forEach((values, index) => {
    const [cos, sin] = phasors(1, () => -2 * Math.PI * frequencies[index] * delay);
    for (let at = 0; at < values.length; at += 2) {
      const re = values[at];
      values[at] = re * cos - values[at + 1] * sin;
      values[at + 1] = re * sin + values[at + 1] * cos;
    }
  });
}

/**
 * Gates swept data in place, as an analyser does: window the band, go to time, gate, return, and divide by what
 * the same steps do to an echo in the middle of the gate. An open side of the gate reaches to the sweep's period.
 */
export function gateSweep(field: Float32Array[], frequencies: Float64Array, from?: number, to?: number): Gate {
  const { step, count } = rampOf(frequencies) ?? { step: 0, count: 0 };
  if (count < 8) {
    throw new InputError('a time gate needs 8 or more evenly spaced frequencies', { place: 'parameter gateStart' });
  }
  const period = 1 / step;
  const start = from ?? Math.max(0, (to ?? 0) - period);
  const gate = { start, end: to ?? period * (Math.floor(start / period) + 1), taper: period / count };
  const length = fastLength(2 * count);
  const middle = (gate.start + gate.end) / 2;
  const gains = new Float64Array(2 * length);
  for (let bin = 0; bin < length; bin++) {
    const time = (bin * period) / length;
    gains[2 * bin] = gateGain(gate, time + period * Math.round((middle - time) / period));
  }
  const window = Array.from({ length: count }, (_, index) => Math.sin((Math.PI * (index + 1)) / (count + 1)));
  const pass = (block: Float64Array, lanes: number): void => {
    fft(block, -1, lanes);
    scaleElements(block, gains, block, lanes);
    fft(block, 1, lanes);
  };
  const echo = phasors(length, (index) => 2 * Math.PI * index * step * middle).map(
    (part, at) => part * (window[at >> 1] ?? 0),
  );
  pass(echo, 1);
  for (let first = 0; first < field[0].length; first += 2 * CHANNELS_AT_ONCE) {
    const width = Math.min(2 * CHANNELS_AT_ONCE, field[0].length - first);
    const block = new Float64Array(length * width);
    field.forEach((values, row) => {
      for (let at = 0; at < width; at++) block[row * width + at] = window[row] * values[first + at];
    });
    pass(block, width / 2);
    field.forEach((values, row) => {
      const response = Math.hypot(echo[2 * row], echo[2 * row + 1]);
      for (let at = 0; at < width; at++) values[first + at] = block[row * width + at] / response;
    });
  }
  return gate;
}
