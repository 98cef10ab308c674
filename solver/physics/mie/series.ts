/** The exact field scattered by a sphere, or in 2D by a circular cylinder, between any two antennas. */
import type { Complex } from '../../common/complex.ts';
import type { Vector3 } from '../../common/grid.ts';
import { backgroundAt } from '../background/kinds.ts';
import { hostPermittivity } from '../medium.ts';
import { dimensionsOf, type Rig } from '../rig.ts';
import { RoundScatterer, topOrder } from './coefficients.ts';
import { cylindricalTerms } from './cylindrical-terms.ts';
import { sphericalTerms } from './spherical-terms.ts';

export interface Sphere {
  centre: Vector3;
  radius: number;
  /** Complex permittivity, or a perfect conductor. */
  material: Complex | 'metal';
}

/**
 * The scattered field of unit sources, complex `[channel]`. Under a ground it is only an estimate: it takes the
 * refracted waves as locally plane and leaves out echoes between the sphere and the surface.
 */
export function sphereField(rig: Rig, frequency: number, sphere: Sphere): Float64Array {
  const { k } = backgroundAt(rig, frequency);
  const top = topOrder(k.abs() * sphere.radius);
  const material = sphere.material === 'metal' ? 'metal' : sphere.material.over(hostPermittivity(rig));
  const coefficients = new RoundScatterer(rig.physics, k.scaled(sphere.radius), top).coefficients(material);
  return sumOfTerms(seriesTerms(rig, frequency, sphere.centre, top), coefficients);
}

/** What each scattering coefficient multiplies, as interleaved complex `[family][order][channel]`. */
export function seriesTerms(rig: Rig, frequency: number, centre: Vector3, top: number): Float32Array {
  const termsOf = dimensionsOf(rig.physics) === 2 ? cylindricalTerms : sphericalTerms;
  return termsOf(rig, backgroundAt(rig, frequency), frequency, centre, top);
}

export function sumOfTerms(terms: Float32Array, coefficients: Float64Array): Float64Array {
  const width = (2 * terms.length) / coefficients.length;
  const field = new Float64Array(width);
  for (let term = 0, from = 0; term < coefficients.length; term += 2) {
    const re = coefficients[term];
    const im = coefficients[term + 1];
    for (let at = 0; at < width; at += 2, from += 2) {
      field[at] += re * terms[from] - im * terms[from + 1];
      field[at + 1] += re * terms[from + 1] + im * terms[from];
    }
  }
  return field;
}
