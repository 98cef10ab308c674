import type { Vector3 } from '../common/grid.ts';
import type { ComplexValue } from '../common/complex.ts';
import { across3, cross3, length3, scaled3, unit3 } from '../numerics/vector3.ts';
import type { Medium } from './medium.ts';
import { receiverPositions, tripleAt, type Rig, type Triples } from './rig.ts';

/** The main lobe of antennas that face `aim`: their field is a point source's times exp(−taper·θ²). */
export interface Beam {
  aim: Vector3;
  taper: ComplexValue;
}

/** One side of a rig. By reciprocity a receiver is treated as a source at the same place. */
export interface Antennas {
  /** Whether `triples` are directions of travel rather than positions. */
  planeWaves: boolean;
  triples: Triples;
  beam?: Beam;
}

export interface Antenna {
  planeWave: boolean;
  /** The position, or a plane wave's direction of travel. */
  at: Vector3;
  /** The dipole's direction, or the plane wave's electric field. Scalar physics ignores it. */
  polarization: Vector3;
}

const UP: Vector3 = [0, 0, 1];

export function receiverAntennas(rig: Rig): Antennas {
  return { planeWaves: false, triples: receiverPositions(rig.receivers) };
}

export function sourceAntennas(rig: Rig): Antennas {
  const { sources } = rig;
  if (sources.kind === 'monostatic') return receiverAntennas(rig);
  if (sources.kind === 'points') return { planeWaves: false, triples: sources.positions };
  return { planeWaves: true, triples: sources.directions };
}

/** About θ² for the point (x, y, z), as seen from an antenna `at` that faces `aim`: 2(1 − cos θ). */
export function offAxisSquared(at: Vector3, aim: Vector3, x: number, y: number, z: number): number {
  const ax = aim[0] - at[0];
  const ay = aim[1] - at[1];
  const az = aim[2] - at[2];
  const along = ax * (x - at[0]) + ay * (y - at[1]) + az * (z - at[2]);
  const squared = (x - at[0]) ** 2 + (y - at[1]) ** 2 + (z - at[2]) ** 2;
  return 2 - (2 * along) / Math.sqrt((ax * ax + ay * ay + az * az) * squared);
}

export function antennaCount(antennas: Antennas): number {
  return antennas.triples.length / 3;
}

export function antennaAt(antennas: Antennas, index: number, medium: Medium): Antenna {
  const planeWave = antennas.planeWaves;
  const at = tripleAt(antennas.triples, index);
  // Without a stated direction, in-plane antennas face the origin and measure the tangential field.
  const tangential = (): Vector3 => unit3(cross3(UP, planeWave ? scaled3(at, -1) : at));
  const stated = medium.polarization ?? (medium.physics === 'te-2d' ? tangential() : UP);
  const transverse = planeWave ? across3(stated, at) : stated;
  return { planeWave, at, polarization: length3(transverse) > 0 ? unit3(transverse) : transverse };
}
