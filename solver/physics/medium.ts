import { Complex, type ComplexValue } from '../common/complex.ts';
import { wavenumber, type Physics, type Rig } from './rig.ts';

/** The empty scene at one frequency. Plain data. */
export interface Medium {
  physics: Physics;
  /** Wavenumber where the targets are. */
  k: ComplexValue;
  surface?: Surface;
}

/** For buried targets: the ground's surface, and the wavenumber on the antennas' side of it. */
export interface Surface {
  z: number;
  kAbove: number;
}

/** ε′(1 + i tan δ): loss is a positive imaginary part in exp(−iωt). */
function complexPermittivity(material: { permittivity: number; lossTangent?: number }): Complex {
  return new Complex(material.permittivity, material.permittivity * (material.lossTangent ?? 0));
}

/** Permittivity of what surrounds the targets. Contrast is χ = ε / host − 1. */
export function hostPermittivity(rig: Pick<Rig, 'ground' | 'background'>): Complex {
  return complexPermittivity(rig.ground ?? rig.background);
}

export function mediumAt(rig: Rig, frequency: number): Medium {
  const { physics, ground } = rig;
  const k = hostPermittivity(rig).sqrt().scaled(wavenumber(frequency));
  const surface = ground && { z: ground.surfaceZ, kAbove: wavenumber(frequency, rig.background.permittivity) };
  return { physics, k, surface };
}

/** The wavelength at `frequency` in a material, or in the host where that is shorter. */
export function wavelengthIn(rig: Rig, permittivity: number, frequency: number): number {
  return (2 * Math.PI) / wavenumber(frequency, Math.max(permittivity, hostPermittivity(rig).re));
}

/** Components of the field that the volume integral is written for. */
export function componentsOf(physics: Physics): 1 | 2 | 3 {
  return physics === 'vector-3d' ? 3 : physics === 'te-2d' ? 2 : 1;
}

/** Distinct entries of a symmetric tensor, in the order xx, yy, xy, zz, xz, yz; fewer components use a prefix. */
export function tensorParts(components: number): [number, number][] {
  const parts: [number, number][] = [
    [0, 0],
    [1, 1],
    [0, 1],
    [2, 2],
    [0, 2],
    [1, 2],
  ];
  return parts.slice(0, (components * (components + 1)) / 2);
}
