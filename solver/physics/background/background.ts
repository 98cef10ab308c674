import type { Complex } from '../../common/complex.ts';
import type { Grid, Vector3 } from '../../common/grid.ts';
import type { Convolution } from '../../numerics/signal/convolution.ts';
import type { Arena } from '../../runtime/heap.ts';
import type { Antenna, Placement } from '../antenna/placement.ts';
import type { Physics, Triples } from '../rig.ts';

/** Receives one ray: the unit direction back along it, 1/kr (0 for a plane wave), and the scalar field that it brings. */
export type RaySink = (x: number, y: number, z: number, nearRe: number, nearIm: number, re: number, im: number) => void;

/** The empty scene at one frequency: how it carries an antenna's field, and its Green's function. */
export interface Background {
  physics: Physics;
  /** Wavenumber where the targets are. */
  k: Complex;
  /** The field of an antenna, as interleaved complex `[component][point]`. */
  fieldAt(antenna: Antenna, points: Triples): Float32Array;
  /** Gives `sink` a ray from each of the antenna's dipoles to `point`, and returns their polarization there. For 3D. */
  raysTo(antenna: Antenna, point: Vector3, sink: RaySink): Vector3;
  /** The unit direction in which an antenna's wave passes `point`. */
  directionAt(antenna: Placement, point: Vector3): Vector3;
  /** k² times the Green's function on a grid: the part that goes straight, and any that a surface sends back. */
  convolutions(arena: Arena, grid: Grid): { direct: Convolution; reflected?: Convolution };
}

/** Writes amplitude × polarization to `field`, which is laid out as `fieldAt` gives it. */
export function addWave(
  field: Float32Array,
  components: number,
  point: number,
  re: number,
  im: number,
  polarization: Vector3,
): void {
  const stride = field.length / components;
  for (let component = 0; component < components; component++) {
    const share = components === 1 ? 1 : polarization[component];
    field[component * stride + 2 * point] += share * re;
    field[component * stride + 2 * point + 1] += share * im;
  }
}
