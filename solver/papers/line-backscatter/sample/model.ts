/** The S-parameters of flat layers between two lengths of empty line. */
import { Complex } from '../../../common/complex.ts';
import { concatenate } from '../../../numerics/arrays.ts';
import { sum } from '../../../numerics/statistics.ts';
import { permittivityAt, type Material } from './material.ts';
import { bandOf, transmits, type Channel, type Sweep, type SweepName } from './sweep.ts';

export interface SampleLayer {
  thickness: number;
  material: Material;
}

export interface Sample {
  /** From port 1 to port 2. */
  layers: SampleLayer[];
  /** Empty line between each port's reference plane and the sample; negative where the plane lies beyond the face. */
  before: number;
  after: number;
  /** The errors of tracking, three for each channel: ln gain, phase, and the phase of a delay at the top of the band. */
  tracking: number[];
}

/** Interleaved, with the reference planes on the sample's faces. */
export type Response = Record<SweepName, Float64Array>;

export const lengthOf = (layers: SampleLayer[]): number => sum(layers.map(({ thickness }) => thickness));

/** The wavenumber along the empty line, over `k`. */
const lineIndexAt = ({ lineIndex, cutoff }: Sweep, k: number): number =>
  cutoff ? Math.sqrt(lineIndex ** 2 - (cutoff / k) ** 2) : lineIndex;

/** Adds one interface after another by Redheffer's star product, which stays finite however lossy a layer is. */
export function responseOf(layers: SampleLayer[], sweep: Sweep): Response {
  const { wavenumbers, cutoff = 0 } = sweep;
  const [S11, S21, S22] = [0, 1, 2].map(() => new Float64Array(2 * wavenumbers.length));
  wavenumbers.forEach((k, point) => {
    const line = new Complex(lineIndexAt(sweep, k));
    let [front, through, back, index] = [Complex.ZERO, Complex.ONE, Complex.ZERO, line];
    for (let at = 0; at <= layers.length; at++) {
      const next =
        at < layers.length
          ? permittivityAt(layers[at].material, k)
              .shifted(-((cutoff / k) ** 2))
              .sqrt()
          : line;
      const r = index.minus(next).over(index.plus(next));
      const bounces = back.times(r).scaled(-1).shifted(1).inverse();
      const phase = k * (layers[at]?.thickness ?? 0);
      const way = Complex.polar(Math.exp(phase * next.im), -phase * next.re);
      // By reciprocity, the transmission back to the line is that from it times index / line.
      front = front.plus(
        through
          .squared()
          .times(index)
          .times(r)
          .times(bounces)
          .scaled(1 / line.re),
      );
      through = through.times(r.shifted(1)).times(bounces).times(way);
      back = back.minus(r).times(bounces).times(way.squared());
      index = next;
    }
    [S11[2 * point], S11[2 * point + 1]] = [front.re, front.im];
    [S21[2 * point], S21[2 * point + 1]] = [through.re, through.im];
    [S22[2 * point], S22[2 * point + 1]] = [back.re, back.im];
  });
  return { S11, S21, S12: S21, S22 };
}

/** The length of empty line that a channel's wave runs through. */
function emptyPath({ layers, before, after }: Sample, { name }: Channel, { span }: Sweep): number {
  if (transmits(name)) return span === undefined ? before + after : span - lengthOf(layers);
  return 2 * (name === 'S11' ? before : after);
}

/** Weighted, and modelled less measured; one channel after another. */
export function residualsOf(sample: Sample, sweep: Sweep, response = responseOf(sample.layers, sweep)): Float64Array {
  const parts = sweep.channels.map((channel, at) => {
    const { name, values, weights } = channel;
    const [bare, path] = [response[name], emptyPath(sample, channel, sweep)];
    const [logGain, phase, lag] = sample.tracking.slice(3 * at);
    const [gain, delay] = [Math.exp(logGain), lag / bandOf(sweep).highest];
    const residuals = new Float64Array(values.length);
    for (let point = 0, re = 0, im = 1; re < values.length; point++, re += 2, im += 2) {
      const k = sweep.wavenumbers[point];
      const angle = phase - k * (lineIndexAt(sweep, k) * path + delay);
      const [cos, sin] = [gain * Math.cos(angle), gain * Math.sin(angle)];
      residuals[re] = weights[point] * (bare[re] * cos - bare[im] * sin - values[re]);
      residuals[im] = weights[point] * (bare[re] * sin + bare[im] * cos - values[im]);
    }
    return residuals;
  });
  return concatenate(parts);
}
