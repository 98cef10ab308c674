import type { Vector3 } from '../common/grid.ts';
import { hankel } from '../numerics/bessel.ts';
import { Complex } from '../common/complex.ts';
import type { Antenna } from './antennas.ts';
import { localWave } from './local-wave.ts';
import { componentsOf, type Medium } from './medium.ts';
import { dimensionsOf, tripleAt, type Triples } from './rig.ts';

/**
 * The field of one unit antenna in the empty scene, as interleaved complex `[component][point]`:
 * g = exp(ikr)/4πr or (i/4)H₀(kr) for a scalar source, (1 + ∇∇/k²) g p for a dipole p.
 */
export function incidentField(medium: Medium, antenna: Antenna, points: Triples): Float32Array {
  const components = componentsOf(medium.physics);
  const count = points.length / 3;
  const field = new Float32Array(2 * components * count);
  const add = (point: number, re: number, im: number, direction: Vector3): void => {
    for (let component = 0; component < components; component++) {
      const share = components === 1 ? 1 : direction[component];
      field[2 * (component * count + point)] += share * re;
      field[2 * (component * count + point) + 1] += share * im;
    }
  };
  if (antenna.planeWave || medium.surface) {
    for (let point = 0; point < count; point++) {
      const { amplitude, polarization } = localWave(medium, antenna, tripleAt(points, point));
      add(point, amplitude.re, amplitude.im, polarization);
    }
    return field;
  }

  const k = Complex.from(medium.k);
  const green = dimensionsOf(medium.physics) === 2 ? lineSource : pointSource;
  const { at, polarization } = antenna;
  const offset: Vector3 = [0, 0, 0];
  const g: Green = new Float64Array(4);
  for (let point = 0; point < count; point++) {
    for (let axis = 0; axis < 3; axis++) offset[axis] = points[3 * point + axis] - at[axis];
    const squared = offset[0] ** 2 + offset[1] ** 2 + offset[2] ** 2;
    green(g, k, Math.sqrt(squared), components > 1);
    add(point, g[0] + g[2], g[1] + g[3], polarization);
    if (components === 1) continue;
    // By Helmholtz's equation, ∇∇g/k² = s·1 − (g + d·s) r̂r̂ in d dimensions, with s = g′/(k²r).
    const lean = -(polarization[0] * offset[0] + polarization[1] * offset[1] + polarization[2] * offset[2]) / squared;
    add(point, lean * (g[0] + components * g[2]), lean * (g[1] + components * g[3]), offset);
  }
  return field;
}

/** The real and imaginary parts of g, then of g′/(k²r) if that was asked for. It is filled for every cell and antenna. */
type Green = Float64Array;

/** From this kr on, Hankel's expansion to the third order is good to 10⁻⁵. */
const FAR = 12;

function pointSource(g: Green, k: Complex, r: number, withSlope: boolean): void {
  const size = Math.exp(-k.im * r) / (4 * Math.PI * r);
  g[0] = size * Math.cos(k.re * r);
  g[1] = size * Math.sin(k.re * r);
  if (!withSlope) return;
  // With u = 1/kr the slope is g·u·(i − u).
  const uRe = k.re / ((k.re * k.re + k.im * k.im) * r);
  const uIm = (-uRe * k.im) / k.re;
  const re = -uIm - uRe * uRe + uIm * uIm;
  const im = uRe - 2 * uRe * uIm;
  g[2] = g[0] * re - g[1] * im;
  g[3] = g[0] * im + g[1] * re;
}

function lineSource(g: Green, k: Complex, r: number, withSlope: boolean): void {
  const x = k.re * r;
  if (k.im === 0 && x > FAR && !withSlope) {
    // H₀ in modulus and phase.
    const size = (1 - 1 / (16 * x * x)) / Math.sqrt(8 * Math.PI * x);
    const phase = x + Math.PI / 4 - 1 / (8 * x) + 25 / (384 * x * x * x);
    g[0] = size * Math.cos(phase);
    g[1] = size * Math.sin(phase);
    return;
  }
  const z = k.scaled(r);
  const value = hankel(0, z).timesI().scaled(0.25);
  const slope = withSlope ? hankel(1, z).over(z).timesI().scaled(-0.25) : Complex.ZERO;
  g.set([value.re, value.im, slope.re, slope.im]);
}
