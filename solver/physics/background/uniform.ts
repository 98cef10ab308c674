/** One medium everywhere. A unit source's field is g = exp(ikr)/4πr or (i/4)H₀(kr), and a dipole's (1 + ∇∇/k²) g p. */
import { Complex } from '../../common/complex.ts';
import type { Grid, Vector3 } from '../../common/grid.ts';
import { hankel } from '../../numerics/bessel.ts';
import { dot3, minus3, unit3 } from '../../numerics/vector3.ts';
import { Arena, floatsAt, kernels } from '../../runtime/heap.ts';
import { NUMBERS_PER_DIPOLE, type Antenna, type Placement } from '../antenna/placement.ts';
import { componentsOf } from '../medium.ts';
import { dimensionsOf, type Physics, type Triples } from '../rig.ts';
import { addWave, type Background, type RaySink } from './background.ts';
import { greenConvolution } from './green-kernel.ts';

/** From this kr on, Hankel's expansion to the third order is good to 10⁻⁵. */
const FAR = 12;

export class Uniform implements Background {
  readonly physics: Physics;
  readonly k: Complex;

  constructor(physics: Physics, k: Complex) {
    this.physics = physics;
    this.k = k;
  }

  fieldAt(antenna: Antenna, points: Triples): Float32Array {
    const components = componentsOf(this.physics);
    const field = new Float32Array((2 * components * points.length) / 3);
    const [{ k }, dimensions] = [this, dimensionsOf(this.physics)];
    if (antenna.planeWave) addPlaneWave(field, components, k, antenna, points);
    else if (!writeDipoleFields(field, dimensions, k, antenna, points))
      addNearLineSources(field, components, k, antenna, points);
    return field;
  }

  raysTo({ planeWave, at, polarization, dipoles }: Antenna, point: Vector3, sink: RaySink): Vector3 {
    const { k } = this;
    if (planeWave) {
      const { re, im } = k.scaled(dot3(at, point)).timesI().exp();
      sink(-at[0], -at[1], -at[2], 0, 0, re, im);
      return polarization;
    }
    const squared = k.re * k.re + k.im * k.im;
    for (let dipole = 0; dipole < dipoles.length; dipole += NUMBERS_PER_DIPOLE) {
      const x = at[0] + dipoles[dipole] - point[0];
      const y = at[1] + dipoles[dipole + 1] - point[1];
      const z = at[2] + dipoles[dipole + 2] - point[2];
      const r = Math.sqrt(x * x + y * y + z * z);
      const inverse = 1 / r;
      const size = ((k.im === 0 ? 1 : Math.exp(-k.im * r)) * inverse) / (4 * Math.PI);
      const cos = size * Math.cos(k.re * r);
      const sin = size * Math.sin(k.re * r);
      const re = dipoles[dipole + 3] * cos - dipoles[dipole + 4] * sin;
      const im = dipoles[dipole + 3] * sin + dipoles[dipole + 4] * cos;
      sink(x * inverse, y * inverse, z * inverse, (k.re * inverse) / squared, (-k.im * inverse) / squared, re, im);
    }
    return polarization;
  }

  directionAt({ planeWave, at }: Placement, point: Vector3): Vector3 {
    return planeWave ? at : unit3(minus3(point, at));
  }

  convolutions(arena: Arena, grid: Grid): ReturnType<Background['convolutions']> {
    return { direct: greenConvolution(arena, this, grid) };
  }
}

function addPlaneWave(field: Float32Array, components: number, k: Complex, antenna: Antenna, points: Triples): void {
  const [x, y, z] = antenna.at;
  for (let at = 0; at < points.length; at += 3) {
    const way = x * points[at] + y * points[at + 1] + z * points[at + 2];
    const size = k.im === 0 ? 1 : Math.exp(-k.im * way);
    addWave(field, components, at / 3, size * Math.cos(k.re * way), size * Math.sin(k.re * way), antenna.polarization);
  }
}

/** By the kernel. False, with nothing written, where a point is too near a line source for that. */
function writeDipoleFields(
  field: Float32Array,
  dimensions: number,
  k: Complex,
  antenna: Antenna,
  points: Triples,
): boolean {
  using arena = new Arena();
  const { at, dipoles, polarization } = antenna;
  const [count, blocks] = [points.length / 3, Math.ceil(points.length / 12)];
  const components = field.length / (2 * count);
  const [dipolesAt, outAt] = [12 * blocks, 12 * blocks + dipoles.length];
  const address = arena.scratch(4 * (outAt + 24 * blocks));
  const floats = floatsAt(address, outAt + 24 * blocks);
  floats.set(points);
  for (let spare = points.length; spare < dipolesAt; spare++) floats[spare] = points[spare % 3];
  const unit = dimensions === 3 ? new Complex(1 / (4 * Math.PI)) : Complex.I.over(k.scaled(8 * Math.PI)).sqrt();
  for (let first = 0; first < dipoles.length; first += NUMBERS_PER_DIPOLE) {
    for (let axis = 0; axis < 3; axis++) floats[dipolesAt + first + axis] = at[axis] + dipoles[first + axis];
    floats[dipolesAt + first + 3] = unit.re * dipoles[first + 3] - unit.im * dipoles[first + 4];
    floats[dipolesAt + first + 4] = unit.re * dipoles[first + 4] + unit.im * dipoles[first + 3];
  }
  const [sources, out, total] = [address + 4 * dipolesAt, address + 4 * outAt, dipoles.length / NUMBERS_PER_DIPOLE];
  const nearest = kernels().dipoleFields(
    out,
    address,
    blocks,
    sources,
    total,
    k.re,
    k.im,
    ...polarization,
    components,
    dimensions,
  );
  if (dimensions === 2 && k.abs() * nearest < FAR) return false;
  for (let component = 0; component < components; component++) {
    const first = outAt + 8 * blocks * component;
    field.set(floats.subarray(first, first + 2 * count), 2 * count * component);
  }
  return true;
}

function addNearLineSources(
  field: Float32Array,
  components: number,
  k: Complex,
  antenna: Antenna,
  points: Triples,
): void {
  const { at, dipoles, polarization } = antenna;
  const offset: Vector3 = [0, 0, 0];
  for (let dipole = 0; dipole < dipoles.length; dipole += NUMBERS_PER_DIPOLE) {
    const moment = new Complex(dipoles[dipole + 3], dipoles[dipole + 4]);
    for (let point = 0; 3 * point < points.length; point++) {
      for (let axis = 0; axis < 2; axis++) offset[axis] = points[3 * point + axis] - at[axis] - dipoles[dipole + axis];
      const squared = offset[0] ** 2 + offset[1] ** 2;
      const z = k.scaled(Math.sqrt(squared));
      const g = hankel(0, z).times(moment).timesI().scaled(0.25);
      // By Helmholtz's equation, ∇∇g/k² = s·1 − (g + 2s) r̂r̂, with s = g′/(k²r).
      const s = components === 1 ? Complex.ZERO : hankel(1, z).over(z).times(moment).timesI().scaled(-0.25);
      addWave(field, components, point, g.re + s.re, g.im + s.im, polarization);
      if (components === 1) continue;
      const lean = -dot3(polarization, offset) / squared;
      addWave(field, components, point, lean * (g.re + 2 * s.re), lean * (g.im + 2 * s.im), offset);
    }
  }
}
