import type { Vector3 } from '../common/grid.ts';
import { Complex } from '../common/complex.ts';
import { dot3 } from '../numerics/vector3.ts';
import type { Antenna } from './antennas.ts';
import type { Medium } from './medium.ts';

/** A field that is locally a plane wave: amplitude × polarization at one point, travelling along `direction`. */
export interface LocalWave {
  direction: Vector3;
  amplitude: Complex;
  polarization: Vector3;
}

/** The wave at `point` of a plane-wave source, or of any antenna above a ground. */
export function localWave(medium: Medium, antenna: Antenna, point: Vector3): LocalWave {
  const { at, polarization, planeWave } = antenna;
  if (!medium.surface) {
    return { direction: at, amplitude: Complex.from(medium.k).scaled(dot3(at, point)).timesI().exp(), polarization };
  }

  // Plain numbers from here on, since this runs for every cell and antenna.
  const { z: surfaceZ, kAbove } = medium.surface;
  const { re: kRe, im: kIm } = medium.k;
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

  // That in the plane, relative to it. Loss hardly changes the ratio.
  const relative = (cosine + index * cosineBelow) / (index * cosine + cosineBelow);
  const across = outX * polarization[1] - outY * polarization[0];
  const inPlane = relative * (cosine * (outX * polarization[0] + outY * polarization[1]) - sine * polarization[2]);
  return {
    direction: [sineBelow * outX, sineBelow * outY, cosineBelow],
    amplitude,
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
