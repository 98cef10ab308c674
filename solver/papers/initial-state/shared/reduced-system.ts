import { split } from '../../../numerics/arrays.ts';
import { addScaled } from '../../../numerics/linear/dense.ts';
import type { TimeModes } from './time-modes.ts';

/** Stands for a frequency of zero, as a share of 1 / T, so that one formula serves every mode. */
const LEAST_FREQUENCY = 1e-6;

/** One complex number for each spatial mode. */
interface Line {
  re: Float64Array;
  im: Float64Array;
}

/**
 * The coupled elliptic system (Dᵒʳᵈᵉʳ − κΔ − shift) U = source, which the cosines split into one small system for
 * each spatial mode: (Dᵒʳᵈᵉʳ + μ) U = source, with μ = κλ − shift. With X the inverse of D − rate, the heat equation's is
 * (1 + zX) U = X · source for z = rate + μ, and the wave equation's U is −Im / √μ of the same for z = rate + i√μ.
 * X is tridiagonal, and elimination needs no pivoting, as the leading minors have no zeros with Re z ≥ 0.
 */
export class ReducedSystem {
  private readonly order: 1 | 2;
  private readonly z: Line;
  /** The rows of X, as (below, on, above) the diagonal. */
  private readonly bands: number[][];
  private readonly inversePivots: Line[] = [];
  private readonly work: Line[];

  constructor(time: TimeModes, order: 1 | 2, decays: Float64Array) {
    const emptyLine = (): Line => ({ re: new Float64Array(decays.length), im: new Float64Array(decays.length) });
    const re = decays.map((decay) => time.rate + (order === 1 ? decay : 0));
    const im = decays.map((decay) => (order === 1 ? 0 : Math.max(Math.sqrt(decay), LEAST_FREQUENCY * time.rate)));
    this.order = order;
    this.z = { re, im };
    this.bands = time.integration();
    this.work = this.bands.map(emptyLine);
    this.bands.forEach(([below, on], n) => {
      const [inverse, last = inverse] = [emptyLine(), this.inversePivots.at(-1)];
      const coupling = n > 0 ? below * this.bands[n - 1][2] : 0;
      for (let at = 0; at < decays.length; at++) {
        const gapRe = on - coupling * (re[at] * last.re[at] - im[at] * last.im[at]);
        const gapIm = -coupling * (re[at] * last.im[at] + im[at] * last.re[at]);
        const pivotRe = 1 + re[at] * gapRe - im[at] * gapIm;
        const pivotIm = re[at] * gapIm + im[at] * gapRe;
        inverse.re[at] = pivotRe / (pivotRe * pivotRe + pivotIm * pivotIm);
        inverse.im[at] = -pivotIm / (pivotRe * pivotRe + pivotIm * pivotIm);
      }
      this.inversePivots.push(inverse);
    });
  }

  /** Replaces the source by the answer. Both are [component][time mode][spatial mode]. */
  solve(source: Float64Array): Float64Array {
    const { bands, work, inversePivots, z } = this;
    for (const component of split(source, source.length / z.re.length / bands.length)) {
      const lines = split(component, bands.length);
      bands.forEach((band, n) => {
        work[n].re.fill(0);
        work[n].im.fill(0);
        band.forEach((entry, place) => entry !== 0 && addScaled(work[n].re, entry, lines[n + place - 1]));
        if (n > 0) this.eliminate(work[n], band[0], work[n - 1], inversePivots[n - 1]);
      });
      for (let n = bands.length - 1; n >= 0; n--) {
        if (n + 1 < bands.length) this.eliminate(work[n], bands[n][2], work[n + 1], inversePivots[n + 1]);
        this.finish(lines[n], work[n], inversePivots[n]);
      }
    }
    return source;
  }

  /** target −= entry · z · other / pivot. */
  private eliminate(target: Line, entry: number, other: Line, inverse: Line): void {
    const { z } = this;
    for (let at = 0; at < z.re.length; at++) {
      const re = entry * (other.re[at] * inverse.re[at] - other.im[at] * inverse.im[at]);
      const im = entry * (other.re[at] * inverse.im[at] + other.im[at] * inverse.re[at]);
      target.re[at] -= z.re[at] * re - z.im[at] * im;
      target.im[at] -= z.re[at] * im + z.im[at] * re;
    }
  }

  private finish(answer: Float64Array, { re, im }: Line, inverse: Line): void {
    const { order, z } = this;
    for (let at = 0; at < answer.length; at++) {
      answer[at] =
        order === 1 ? re[at] * inverse.re[at] : -(re[at] * inverse.im[at] + im[at] * inverse.re[at]) / z.im[at];
    }
  }
}
