import { outgoingWaves, regularRatios } from '../../numerics/bessel.ts';
import { Complex } from '../../common/complex.ts';
import { dimensionsOf, type Physics } from '../rig.ts';

/** Magnetic waves have a field tangential to the surface; electric waves cross it. */
export type WaveFamily = 'magnetic' | 'electric';

export function familiesOf(physics: Physics): WaveFamily[] {
  return physics === 'vector-3d' ? ['magnetic', 'electric'] : [physics === 'te-2d' ? 'electric' : 'magnetic'];
}

/** Highest order that a body of size ka scatters noticeably (Wiscombe's rule). */
export function topOrder(ka: number): number {
  return Math.ceil(ka + 4 * Math.cbrt(ka) + 1);
}

/**
 * Scattering coefficients of a sphere or circular cylinder of size x = ka, for any material. With f the regular and h
 * the outgoing wave, and L their logarithmic derivatives (of x·f in 3D),
 *   tₙ = −(fₙ/hₙ) (w L(mx) − L_f(x)) / (w L(mx) − L_h(x)),   w = m for magnetic waves and 1/m for electric ones.
 */
export class RoundScatterer {
  private readonly dimensions: 2 | 3;
  private readonly families: WaveFamily[];
  private readonly size: Complex;
  private readonly orders: { ratio: Complex; regularSlope: Complex; outgoingSlope: Complex }[];

  constructor(physics: Physics, size: Complex, top: number) {
    this.dimensions = dimensionsOf(physics);
    this.families = familiesOf(physics);
    this.size = size;
    const outgoing = outgoingWaves(this.dimensions, size, top);
    const wronskian = (this.dimensions === 2 ? size.scaled(Math.PI / 2) : size.squared()).timesI().inverse();
    this.orders = regularRatios(this.dimensions, size, top).map((next, n) => ({
      ratio: wronskian
        .over(outgoing[n + 1].minus(next.times(outgoing[n])))
        .over(outgoing[n])
        .scaled(-1),
      regularSlope: this.slope(n, size, next),
      outgoingSlope: this.slope(n, size, outgoing[n + 1].over(outgoing[n])),
    }));
  }

  /** Interleaved complex `[family][order]`, for a permittivity relative to the host's. */
  coefficients(material: Complex | 'metal'): Float64Array {
    const { orders, families } = this;
    const out = new Float64Array(2 * families.length * orders.length);
    const index = material === 'metal' ? Complex.ONE : material.sqrt();
    const inner = this.size.times(index);
    const innerRatios = regularRatios(this.dimensions, inner, orders.length - 1);
    let at = 0;
    for (const family of families) {
      const weight = material === 'metal' ? Complex.ZERO : family === 'magnetic' ? index : index.inverse();
      const vanishesOnSurface = material === 'metal' && family === 'magnetic';
      for (let n = 0; n < orders.length; n++) {
        const { ratio, regularSlope, outgoingSlope } = orders[n];
        const inside = weight.times(this.slope(n, inner, innerRatios[n]));
        const value = vanishesOnSurface
          ? ratio
          : ratio.times(inside.minus(regularSlope).over(inside.minus(outgoingSlope)));
        out[at++] = value.re;
        out[at++] = value.im;
      }
    }
    return out;
  }

  private slope(order: number, z: Complex, nextRatio: Complex): Complex {
    return z
      .inverse()
      .scaled(order + this.dimensions - 2)
      .minus(nextRatio);
  }
}
