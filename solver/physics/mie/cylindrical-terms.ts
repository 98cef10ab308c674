/** In 2D each antenna's field is expanded in Hₙ cos nφ and Hₙ sin nφ about the centre. */
import { Complex } from '../../common/complex.ts';
import type { Vector3 } from '../../common/grid.ts';
import { hankel } from '../../numerics/bessel.ts';
import { dot3 } from '../../numerics/vector3.ts';
import { antennasOf, NUMBERS_PER_DIPOLE, type Antenna } from '../antenna/placement.ts';
import type { Background } from '../background/background.ts';
import type { Rig, Side } from '../rig.ts';

/** One of an antenna's line sources as seen from the centre: its unit direction, 1/kr, and its moment times H₀ and H₁. */
interface View {
  x: number;
  y: number;
  near: Complex;
  waves: Complex[];
}

function viewsOf({ planeWave, at, dipoles }: Antenna, k: Complex, centre: Vector3): View[] {
  if (planeWave) {
    // The limit of a source that recedes while its field at the centre stays the same.
    const field = k.scaled(dot3(at, centre)).timesI().exp().scaled(-4);
    return [{ x: -at[0], y: -at[1], near: Complex.ZERO, waves: [field.timesI(), field] }];
  }
  const views: View[] = [];
  for (let first = 0; first < dipoles.length; first += NUMBERS_PER_DIPOLE) {
    const x = at[0] + dipoles[first] - centre[0];
    const y = at[1] + dipoles[first + 1] - centre[1];
    const r = Math.sqrt(x * x + y * y);
    const [z, moment] = [k.scaled(r), new Complex(dipoles[first + 3], dipoles[first + 4])];
    views.push({
      x: x / r,
      y: y / r,
      near: z.inverse(),
      waves: [hankel(0, z).times(moment), hankel(1, z).times(moment)],
    });
  }
  return views;
}

/** For each order the complex share of the cosine, then of the sine. An in-plane dipole p takes p · (∇ψ × ẑ)/k of ψ. */
function expansion(antenna: Antenna, { k, physics }: Background, centre: Vector3, top: number): number[] {
  const shares = new Array<number>(4 * (top + 1)).fill(0);
  const [[px, py], inPlane] = [antenna.polarization, physics === 'te-2d'];
  for (const { x, y, near, waves } of viewsOf(antenna, k, centre)) {
    const [outwards, around] = inPlane ? [px * x + py * y, py * x - px * y] : [0, 0];
    // Plain numbers, since this runs for every antenna and order.
    let { re, im } = waves[0];
    let { re: nextRe, im: nextIm } = waves[1];
    for (let n = 0, cos = 1, sin = 0; n <= top; n++) {
      const overZRe = n * (re * near.re - im * near.im);
      const overZIm = n * (re * near.im + im * near.re);
      const evenRe = inPlane ? around * (nextRe - overZRe) : re;
      const evenIm = inPlane ? around * (nextIm - overZIm) : im;
      shares[4 * n] += evenRe * cos - outwards * overZRe * sin;
      shares[4 * n + 1] += evenIm * cos - outwards * overZIm * sin;
      shares[4 * n + 2] += evenRe * sin + outwards * overZRe * cos;
      shares[4 * n + 3] += evenIm * sin + outwards * overZIm * cos;
      const afterRe = 2 * (n + 1) * (nextRe * near.re - nextIm * near.im) - re;
      const afterIm = 2 * (n + 1) * (nextRe * near.im + nextIm * near.re) - im;
      re = nextRe;
      im = nextIm;
      nextRe = afterRe;
      nextIm = afterIm;
      const turned = cos * x - sin * y;
      sin = sin * x + cos * y;
      cos = turned;
    }
  }
  return shares;
}

/** What each scattering coefficient of a circular cylinder multiplies, as interleaved complex `[order][channel]`. */
export function cylindricalTerms(
  rig: Rig,
  background: Background,
  frequency: number,
  centre: Vector3,
  top: number,
): Float32Array {
  const expansions = (side: Side): ((index: number) => number[]) => {
    const [antennaAt, known] = [antennasOf(rig, side, frequency), [] as number[][]];
    return (index) => (known[index] ??= expansion(antennaAt(index), background, centre, top));
  };
  const [sent, received] = [expansions('sources'), expansions('receivers')];
  const { source, receiver } = rig.channels;
  const terms = new Float32Array(2 * (top + 1) * source.length);
  for (let channel = 0; channel < source.length; channel++) {
    const [a, b] = [sent(source[channel]), received(receiver[channel])];
    for (let n = 0, at = 0; n <= top; n++, at += 4) {
      // Times the Green's function's i/4; orders n and −n count together.
      const weight = n === 0 ? 0.25 : 0.5;
      const to = 2 * (n * source.length + channel);
      terms[to] = -weight * (a[at] * b[at + 1] + a[at + 1] * b[at] + a[at + 2] * b[at + 3] + a[at + 3] * b[at + 2]);
      terms[to + 1] = weight * (a[at] * b[at] - a[at + 1] * b[at + 1] + a[at + 2] * b[at + 2] - a[at + 3] * b[at + 3]);
    }
  }
  return terms;
}
