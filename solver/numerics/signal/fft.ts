/**
 * Double-precision FFTs of any length, in place, on complex numbers with real and imaginary parts interleaved.
 * X[m] = Σ x[n] exp(sign · 2πi nm / N), with no scaling in either direction.
 */
import { stockhamPass } from './fft-passes.ts';
import type { Ramp } from '../grid/ramp.ts';
import { fastLength, radicesOf } from './radices.ts';

export type FftSign = 1 | -1;

const rootsByLength = new Map<number, Float64Array>();
let spare = new Float64Array(0);

/** The signed number of cycles of bin `bin`: 0, 1, …, then the negative ones. */
export function signedBin(bin: number, length: number): number {
  return 2 * bin < length ? bin : bin - length;
}

/** Transforms `lanes` sequences at once, stored as `[element][lane]`. Many lanes are faster than many calls. */
export function fft(data: Float64Array, sign: FftSign, lanes = 1): void {
  const length = data.length / (2 * lanes);
  const radices = radicesOf(length);
  if (!radices) return bluestein(data, sign, lanes);
  if (spare.length < data.length) spare = new Float64Array(data.length);
  const roots = rootsOfUnity(length);
  let [from, to]: Float64Array[] = [data, spare];
  let done = 1;
  for (const radix of radices) {
    stockhamPass(radix, from, to, { groups: length / (done * radix), run: done * lanes, rootStep: done, roots, sign });
    [from, to] = [to, from];
    done *= radix;
  }
  if (from !== data) data.set(from.subarray(0, data.length));
}

/** Writes element n of `from`, times `factors[n]`, to `to`, in each lane and for as many elements as there are factors. */
export function scaleElements(from: Float64Array, factors: Float64Array, to: Float64Array, lanes: number): void {
  for (let element = 0, at = 0; element < factors.length; element += 2) {
    const factorRe = factors[element];
    const factorIm = factors[element + 1];
    for (const end = at + 2 * lanes; at < end; at += 2) {
      const re = from[at];
      const im = from[at + 1];
      to[at] = re * factorRe - im * factorIm;
      to[at + 1] = re * factorIm + im * factorRe;
    }
  }
}

/** `scale` · exp(i phase(n)) for n below `count`. */
export function phasors(count: number, phase: (index: number) => number, scale = 1): Float64Array {
  const values = new Float64Array(2 * count);
  for (let index = 0; index < count; index++) {
    const angle = phase(index);
    values[2 * index] = scale * Math.cos(angle);
    values[2 * index + 1] = scale * Math.sin(angle);
  }
  return values;
}

/**
 * The chirp transform X[m] = Σ x[n] exp(sign · i aₙ bₘ) between any two ramps a and b, as one convolution:
 * nm = (n² + m² − (m − n)²) / 2. The returned function takes and gives `[element][lane]`.
 */
export function chirpTransform(a: Ramp, b: Ramp, sign: FftSign): (input: Float64Array, lanes?: number) => Float64Array {
  const length = fastLength(a.count + b.count - 1);
  const rate = (sign * a.step * b.step) / 2;
  const before = phasors(a.count, (n) => sign * n * a.step * b.start + rate * n * n);
  const after = phasors(b.count, (m) => sign * a.start * (b.start + m * b.step) + rate * m * m);
  const kernel = phasors(length, (lag) => -rate * (lag < b.count ? lag : lag - length) ** 2, 1 / length);
  fft(kernel, -1);
  let work = new Float64Array(0);
  return (input, lanes = 1) => {
    if (work.length === 2 * length * lanes) work.fill(0, 2 * a.count * lanes);
    else work = new Float64Array(2 * length * lanes);
    scaleElements(input, before, work, lanes);
    fft(work, -1, lanes);
    scaleElements(work, kernel, work, lanes);
    fft(work, 1, lanes);
    const output = new Float64Array(2 * b.count * lanes);
    scaleElements(work, after, output, lanes);
    return output;
  };
}

function bluestein(data: Float64Array, sign: FftSign, lanes: number): void {
  const count = data.length / (2 * lanes);
  const transform = chirpTransform(
    { start: 0, step: 1, count },
    { start: 0, step: (2 * Math.PI) / count, count },
    sign,
  );
  data.set(transform(data, lanes));
}

function rootsOfUnity(length: number): Float64Array {
  const roots = rootsByLength.get(length) ?? phasors(length, (index) => (2 * Math.PI * index) / length);
  rootsByLength.set(length, roots);
  return roots;
}
