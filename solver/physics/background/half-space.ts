/** Targets under a flat ground, and antennas above it, whose waves are refracted as rays. */
import { Complex, complexAt } from '../../common/complex.ts';
import type { Grid, Vector3 } from '../../common/grid.ts';
import { plus3 } from '../../numerics/vector3.ts';
import type { Arena } from '../../runtime/heap.ts';
import { NUMBERS_PER_DIPOLE, type Antenna, type Placement } from '../antenna/placement.ts';
import { componentsOf, type Surface } from '../medium.ts';
import { tripleAt, type Physics, type Triples } from '../rig.ts';
import { addWave, type Background, type RaySink } from './background.ts';
import { greenConvolution } from './green-kernel.ts';
import { groundConvolution } from './ground-kernel.ts';
import { Uniform } from './uniform.ts';

/** A field that is locally a plane wave: amplitude × polarization at one point, travelling along `direction`. */
interface LocalWave {
  direction: Vector3;
  amplitude: Complex;
  polarization: Vector3;
  /** Where the point seems to be, seen from the antenna through the surface. */
  apparent: Vector3;
}

const UNIT_DIPOLE = Float64Array.of(0, 0, 0, 1, 0);

export class HalfSpace implements Background {
  readonly physics: Physics;
  readonly k: Complex;
  readonly surface: Surface;

  constructor(physics: Physics, k: Complex, surface: Surface) {
    this.physics = physics;
    this.k = k;
    this.surface = surface;
  }

  /**
   * One ray is traced from the antenna's centre. Its beam scales that ray as it would at the apparent point in air, which
   * leaves out how the surface's transmission changes across the aperture.
   */
  fieldAt(antenna: Antenna, points: Triples): Float32Array {
    const components = componentsOf(this.physics);
    const waves = Array.from({ length: points.length / 3 }, (_, at) => refracted(this, antenna, tripleAt(points, at)));
    if (antenna.dipoles.length > NUMBERS_PER_DIPOLE) {
      const air = new Uniform('scalar-3d', new Complex(this.surface.kAbove));
      const apparent = new Float64Array(points.length);
      waves.forEach((wave, at) => apparent.set(wave.apparent, 3 * at));
      const [beam, point] = [
        air.fieldAt(antenna, apparent),
        air.fieldAt({ ...antenna, dipoles: UNIT_DIPOLE }, apparent),
      ];
      waves.forEach(
        (wave, at) => (wave.amplitude = wave.amplitude.times(complexAt(beam, at).over(complexAt(point, at)))),
      );
    }
    const field = new Float32Array(2 * components * waves.length);
    waves.forEach(({ amplitude, polarization }, at) =>
      addWave(field, components, at, amplitude.re, amplitude.im, polarization),
    );
    return field;
  }

  /** The rays are taken as plane waves, so a series made from them is only an estimate. */
  raysTo(antenna: Antenna, point: Vector3, sink: RaySink): Vector3 {
    const { planeWave, at, polarization, dipoles } = antenna;
    for (let dipole = 0; dipole < dipoles.length; dipole += NUMBERS_PER_DIPOLE) {
      const from = plus3(at, [dipoles[dipole], dipoles[dipole + 1], dipoles[dipole + 2]]);
      const { direction, amplitude } = refracted(this, { planeWave, at: from, polarization }, point);
      const { re, im } = amplitude.times({ re: dipoles[dipole + 3], im: dipoles[dipole + 4] });
      sink(-direction[0], -direction[1], -direction[2], 0, 0, re, im);
    }
    return refracted(this, antenna, point).polarization;
  }

  directionAt(antenna: Placement, point: Vector3): Vector3 {
    return refracted(this, antenna, point).direction;
  }

  convolutions(arena: Arena, grid: Grid): ReturnType<Background['convolutions']> {
    return {
      direct: greenConvolution(arena, this, grid),
      reflected: groundConvolution(arena, this, this.surface, grid),
    };
  }
}

/** The wave at `point` of a unit dipole or a plane wave above the ground. */
function refracted(ground: HalfSpace, antenna: Placement, point: Vector3): LocalWave {
  // Plain numbers, since this runs for every cell and antenna.
  const { at, polarization, planeWave } = antenna;
  const { z: surfaceZ, kAbove } = ground.surface;
  const { re: kRe, im: kIm } = ground.k;
  const index = kRe / kAbove;
  const depth = Math.max(0, point[2] - surfaceZ);
  const height = surfaceZ - at[2];
  const offsetX = planeWave ? at[0] : point[0] - at[0];
  const offsetY = planeWave ? at[1] : point[1] - at[1];
  const reach = Math.sqrt(offsetX * offsetX + offsetY * offsetY);
  const outX = reach > 0 ? offsetX / reach : 1;
  const outY = reach > 0 ? offsetY / reach : 0;
  const sine = planeWave ? reach : launchSine(reach, height, depth, index);
  const cosine = Math.sqrt(1 - sine * sine);
  const sineBelow = Math.min(sine / index, 1 - 1e-9);
  const cosineBelow = Math.sqrt(1 - sineBelow * sineBelow);

  const kzAbove = kAbove * cosine;
  const kz = new Complex(kRe * kRe - kIm * kIm - (kAbove * sine) ** 2, 2 * kRe * kIm).sqrt();
  const phaseAbove = planeWave
    ? kAbove * (at[0] * point[0] + at[1] * point[1] + at[2] * surfaceZ)
    : kAbove * sine * reach + kzAbove * height;
  // The ray's spreading, by stationary phase; it is 1/4πR where both sides are alike.
  const spreadAround = height / cosine + depth / (index * cosineBelow);
  const spreadAlong = height / (cosine * cosine * cosine) + depth / (index * cosineBelow * cosineBelow * cosineBelow);
  const spreading = planeWave ? 1 : 1 / (4 * Math.PI * cosine * Math.sqrt(spreadAround * spreadAlong));
  // Fresnel's coefficient across the plane of incidence is 2·kzAbove / (kz + kzAbove).
  const amplitude = Complex.polar(2 * kzAbove * spreading * Math.exp(-kz.im * depth), kz.re * depth + phaseAbove).over(
    kz.shifted(kzAbove),
  );

  // Fresnel's coefficient in the plane, relative to that across it. Loss hardly changes the ratio.
  const relative = (cosine + index * cosineBelow) / (index * cosine + cosineBelow);
  const across = outX * polarization[1] - outY * polarization[0];
  const inPlane = relative * (cosine * (outX * polarization[0] + outY * polarization[1]) - sine * polarization[2]);
  return {
    direction: [sineBelow * outX, sineBelow * outY, cosineBelow],
    amplitude,
    apparent: [at[0] + spreadAround * sine * outX, at[1] + spreadAround * sine * outY, at[2] + spreadAround * cosine],
    polarization: [
      inPlane * cosineBelow * outX - across * outY,
      inPlane * cosineBelow * outY + across * outX,
      -inPlane * sineBelow,
    ],
  };
}

/** Sine of the angle at which a ray must leave to cover `reach` sideways (Snell). */
function launchSine(reach: number, height: number, depth: number, index: number): number {
  // Newton on the tangent in the rarer medium, where the reach is concave, so it converges from zero.
  const rare = index >= 1 ? height : depth;
  const dense = index >= 1 ? depth : height;
  const ratio = Math.max(index, 1 / index);
  let tangent = 0;
  for (let step = 0; step < 30; step++) {
    const spread = ratio * ratio + (ratio * ratio - 1) * tangent * tangent;
    const root = Math.sqrt(spread);
    const miss = reach - rare * tangent - (dense * tangent) / root;
    if (miss < 1e-9) break;
    tangent += miss / (rare + (dense * ratio * ratio) / (spread * root));
  }
  return (Math.min(1, index) * tangent) / Math.sqrt(1 + tangent * tangent);
}
