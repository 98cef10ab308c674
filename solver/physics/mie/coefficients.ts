import { outgoingWaves, regularRatios } from '../../numerics/bessel.ts';
import { Complex, complexAt } from '../../common/complex.ts';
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
  private readonly physics: Physics;
  private readonly dimensions: 2 | 3;
  private readonly families: WaveFamily[];
  private readonly size: Complex;
  private readonly orders: { ratio: Complex; regularSlope: Complex; outgoingSlope: Complex }[];

  constructor(physics: Physics, size: Complex, top: number) {
    this.physics = physics;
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
    if (material === 'metal')
      return this.matched(Complex.ONE, (family) => (this.families[family] === 'magnetic' ? undefined : Complex.ZERO));
    const index = material.sqrt();
    const inner = this.size.times(index);
    const slopes = regularRatios(this.dimensions, inner, this.orders.length - 1).map((next, n) =>
      this.slope(n, inner, next),
    );
    return this.matched(index, (_, n) => slopes[n]);
  }

  /**
   * The same for a shell around a core that reaches `share` of the radius, as a function of the core's permittivity.
   * Within the shell the field is f + t·h, where t is the core's own coefficient in the shell's material.
   */
  coated(shell: Complex, share: number): (core: Complex | 'metal') => Float64Array {
    const [index, top] = [shell.sqrt(), this.orders.length - 1];
    const [inner, outer] = [share, 1].map(
      (own) => new RoundScatterer(this.physics, this.size.times(index).scaled(own), top),
    );
    return (core) => {
      const ofCore = inner.coefficients(core === 'metal' ? core : core.over(shell));
      return this.matched(index, (family, n) => {
        const { ratio, regularSlope, outgoingSlope } = outer.orders[n];
        const outgoing = complexAt(ofCore, family * (top + 1) + n)
          .over(ratio)
          .scaled(-1);
        return regularSlope.plus(outgoing.times(outgoingSlope)).over(outgoing.shifted(1));
      });
    };
  }

  /** From L just inside the surface, in a material of this refractive index. Without an L, the field vanishes there. */
  private matched(index: Complex, slopeInside: (family: number, order: number) => Complex | undefined): Float64Array {
    const { orders, families } = this;
    const out = new Float64Array(2 * families.length * orders.length);
    for (let family = 0, at = 0; family < families.length; family++) {
      const weight = families[family] === 'magnetic' ? index : index.inverse();
      for (let n = 0; n < orders.length; n++) {
        const { ratio, regularSlope, outgoingSlope } = orders[n];
        const inside = slopeInside(family, n)?.times(weight);
        const value = inside ? ratio.times(inside.minus(regularSlope).over(inside.minus(outgoingSlope))) : ratio;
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
