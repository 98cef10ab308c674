/** In 2D each antenna's field is expanded in Hₙ cos nφ and Hₙ sin nφ about the centre. */
import { Complex } from '../../common/complex.ts';
import type { Vector3 } from '../../common/grid.ts';
import { outgoingWaves } from '../../numerics/bessel.ts';
import { dot3 } from '../../numerics/vector3.ts';
import { antennasOf, NUMBERS_PER_DIPOLE, type Antenna } from '../antenna/placement.ts';
import type { Background } from '../background/background.ts';
import type { Rig, Side } from '../rig.ts';

/** One of an antenna's line sources as seen from the centre: its bearing, 1/kr, and its moment times each Hₙ(kr). */
interface View {
  bearing: number;
  near: Complex;
  waves: Complex[];
}

function viewsOf({ planeWave, at, dipoles }: Antenna, k: Complex, centre: Vector3, top: number): View[] {
  if (planeWave) {
    // The limit of a source that recedes while its field at the centre stays the same.
    const waves = [k.scaled(dot3(at, centre)).timesI().exp().timesI().scaled(-4)];
    for (let n = 0; n <= top; n++) waves.push(waves[n].timesI().scaled(-1));
    return [{ bearing: Math.atan2(-at[1], -at[0]), near: Complex.ZERO, waves }];
  }
  return Array.from({ length: dipoles.length / NUMBERS_PER_DIPOLE }, (_, rank) => {
    const [dx, dy, , re, im] = dipoles.subarray(NUMBERS_PER_DIPOLE * rank);
    const [x, y] = [at[0] + dx - centre[0], at[1] + dy - centre[1]];
    const z = k.scaled(Math.hypot(x, y));
    const waves = outgoingWaves(2, z, top).map((wave) => wave.times({ re, im }));
    return { bearing: Math.atan2(y, x), near: z.inverse(), waves };
  });
}

/** For each order the complex share of the cosine, then of the sine. An in-plane dipole p takes p · (∇ψ × ẑ)/k of ψ. */
function expansion(antenna: Antenna, { k, physics }: Background, centre: Vector3, top: number): Float64Array {
  const shares = new Float64Array(4 * (top + 1));
  const [px, py] = antenna.polarization;
  for (const { bearing, near, waves } of viewsOf(antenna, k, centre, top)) {
    const outwards = px * Math.cos(bearing) + py * Math.sin(bearing);
    const around = py * Math.cos(bearing) - px * Math.sin(bearing);
    for (let n = 0; n <= top; n++) {
      const overZ = waves[n].times(near).scaled(n);
      const even = physics === 'tm-2d' ? waves[n] : waves[n + 1].minus(overZ).scaled(around);
      const odd = physics === 'tm-2d' ? Complex.ZERO : overZ.scaled(outwards);
      const [cos, sin] = [Math.cos(n * bearing), Math.sin(n * bearing)];
      shares[4 * n] += even.re * cos - odd.re * sin;
      shares[4 * n + 1] += even.im * cos - odd.im * sin;
      shares[4 * n + 2] += even.re * sin + odd.re * cos;
      shares[4 * n + 3] += even.im * sin + odd.im * cos;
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
  const expansions = (side: Side): ((index: number) => Float64Array) => {
    const [antennaAt, known] = [antennasOf(rig, side, frequency), [] as Float64Array[]];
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
