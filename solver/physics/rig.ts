import type { Vector3 } from '../common/grid.ts';
import type { Correction } from './antenna/correction.ts';
import type { Stage } from './antenna/stage.ts';
import type { AntennaModel } from './antenna/kinds.ts';

export const SPEED_OF_LIGHT = 299_792_458;

export type Physics = 'vector-3d' | 'scalar-3d' | 'tm-2d' | 'te-2d';

/** Points or directions as consecutive x, y, z triples; z is 0 in 2D. */
export type Triples = Float64Array;

/** What is known of the antennas of one side of a rig, which are all alike. In a monostatic rig either side's counts for both. */
export interface AntennaTraits {
  /** Without it they are dipoles, unless a calibration scan shows otherwise. */
  antenna?: AntennaModel;
  /** A unit direction for each antenna, in place of the rig's one `polarization`. */
  polarizations?: Triples;
  /** The unit direction that they all face. Without it a planar rig's face the region along z, and others its centre. */
  boresight?: Vector3;
  /** How a fit found them to differ from `antenna`. */
  correction?: Correction;
}

export type Sources = AntennaTraits &
  (
    | { kind: 'points'; positions: Triples }
    /** Unit directions of travel. With `range`, each comes from a dipole that many metres off, and is 1 at the origin. */
    | { kind: 'plane-waves'; directions: Triples; range?: number }
    /** Each receiver is its own source. */
    | { kind: 'monostatic' }
  );

export type Receivers = AntennaTraits &
  /** Receiver `iy * x.length + ix` stands at (x[ix], y[iy], z). */
  ({ kind: 'plane'; x: Float64Array; y: Float64Array; z: number } | { kind: 'points'; positions: Triples });

/** The measured pairs: channel c runs from source `source[c]` to receiver `receiver[c]`. */
export interface Channels {
  source: Int32Array;
  receiver: Int32Array;
}

/** A half-space at z > surfaceZ; the antennas are in the background on its other side. */
export interface Ground {
  permittivity: number;
  lossTangent?: number;
  surfaceZ: number;
}

/** The antennas and the medium around them: all that a forward model needs besides the targets. */
export interface Rig {
  physics: Physics;
  sources: Sources;
  receivers: Receivers;
  channels: Channels;
  /** Unit direction of the source dipoles and of the measured field; for `vector-3d`. */
  polarization?: Vector3;
  background: { permittivity: number; lossTangent?: number };
  ground?: Ground;
  /** The point that antennas without a `boresight` face. */
  aim?: Vector3;
  /** How a fit found the stage that carries them to be out of true. */
  stage?: Stage;
}

export type Side = 'sources' | 'receivers';
export const SIDES: readonly Side[] = ['sources', 'receivers'];

export function dimensionsOf(physics: Physics): 2 | 3 {
  return physics.endsWith('2d') ? 2 : 3;
}

/** k = 2πf√ε / c, in radians per metre. */
export function wavenumber(frequency: number, permittivity = 1): number {
  return (2 * Math.PI * frequency * Math.sqrt(permittivity)) / SPEED_OF_LIGHT;
}

export function tripleAt(triples: Triples, index: number): Vector3 {
  return [triples[3 * index], triples[3 * index + 1], triples[3 * index + 2]];
}

export function receiverPositions(receivers: Receivers): Triples {
  if (receivers.kind === 'points') return receivers.positions;
  const { x, y, z } = receivers;
  const positions = new Float64Array(3 * x.length * y.length);
  for (let row = 0; row < y.length; row++) {
    for (let column = 0; column < x.length; column++) {
      positions.set([x[column], y[row], z], 3 * (row * x.length + column));
    }
  }
  return positions;
}

export function receiverPosition(receivers: Receivers, index: number): Vector3 {
  if (receivers.kind === 'points') return tripleAt(receivers.positions, index);
  const { x, y, z } = receivers;
  return [x[index % x.length], y[Math.floor(index / x.length)], z];
}

export function receiverCount(receivers: Receivers): number {
  return receivers.kind === 'points' ? receivers.positions.length / 3 : receivers.x.length * receivers.y.length;
}

export function sourceCount(sources: Sources, receivers: Receivers): number {
  if (sources.kind === 'monostatic') return receiverCount(receivers);
  return (sources.kind === 'points' ? sources.positions : sources.directions).length / 3;
}

/** Every pair, source by source with the receiver fastest; for a monostatic rig, each antenna with itself. */
export function allChannels(sources: Sources, receivers: Receivers): Channels {
  const perSource = receiverCount(receivers);
  const monostatic = sources.kind === 'monostatic';
  const length = monostatic ? perSource : perSource * sourceCount(sources, receivers);
  return {
    source: Int32Array.from({ length }, (_, channel) => (monostatic ? channel : Math.floor(channel / perSource))),
    receiver: Int32Array.from({ length }, (_, channel) => channel % perSource),
  };
}
