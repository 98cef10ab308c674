/** Seeded random scenes with a known answer. All are simulated: free spheres by the series, the rest on a fine grid. */
import { quietContext } from '../../solver/common/run-context.ts';
import { Complex } from '../../solver/common/complex.ts';
import { Random } from '../../solver/numerics/random.ts';
import { bodyField } from '../../solver/physics/volume-integral/forward.ts';
import { evenlySpaced, rigInAir, squarePlane } from '../../solver/physics/layouts.ts';
import { dielectricOf } from '../../solver/physics/material/dielectric.ts';
import { wavelengthIn } from '../../solver/physics/medium.ts';
import { simulatedScan, simulateSphereScan } from '../../solver/scan/simulate.ts';

const REGION = { min: [-0.3, -0.3, -0.2], max: [0.3, 0.3, 0.1] };
const PLANE = squarePlane(1, 25, -1.2);
const PLANE_WAVE = { kind: 'plane-waves', directions: Float64Array.of(0, 0, 1) };
const DIPOLES = { kind: 'points', positions: Float64Array.of(0.1, 0, -0.9, 0.4, 0, -0.9) };
const ROUNDINGS = { box: [0, 0, 0], cylinder: [1, 1, 0], ellipsoid: [1, 1, 1] };
/** A fit uses nine at most, so the data come from nearly five times as many cells. */
const CELLS_PER_WAVELENGTH = 15;
const KINDS = ['sphere', 'solid', 'sphere', 'buried'];

export async function randomScene(seed, threads = 1) {
  const random = new Random(7919 * seed);
  const kind = KINDS[seed % KINDS.length];
  const ground = kind === 'buried' ? { permittivity: random.uniform(3, 6), surfaceZ: -0.2 } : undefined;
  let real;
  do real = Math.exp(random.uniform(Math.log(1.5), Math.log(25)));
  while (Math.abs(Math.log(real / (ground?.permittivity ?? 1))) < 0.25);
  const permittivity = new Complex(real, real * (real > 10 ? random.uniform(0.03, 0.2) : random.uniform(0, 0.04)));
  const noise = random.uniform(0.01, 0.1);
  const centre = [random.uniform(-0.15, 0.15), random.uniform(-0.15, 0.15), random.uniform(-0.13, -0.08)];
  const common = { name: `scene ${seed} (simulated)`, region: REGION, noise, seed };

  if (kind === 'sphere') {
    const rig = rigInAir(seed % 8 === 0 ? 'scalar-3d' : 'vector-3d', seed % 3 ? DIPOLES : PLANE_WAVE, PLANE);
    const sphere = { centre, radius: random.uniform(0.02, 0.055), material: permittivity };
    const scan = simulateSphereScan({ ...common, rig, frequencies: evenlySpaced(1e9, 8e9, 29) }, sphere);
    return { scan, truth: { shape: 'sphere', buried: false, permittivity: real, centre, noise } };
  }

  const shape = Object.keys(ROUNDINGS)[Math.floor(random.uniform(0, 3))];
  const scale = Math.min(1, Math.sqrt(4.5 / Math.max(real, ground?.permittivity ?? 1)));
  const half = [random.uniform(0.025, 0.05), random.uniform(0.025, 0.05), random.uniform(0.015, 0.03)].map(
    (length) => scale * length,
  );
  const rotation = [random.uniform(-0.1, 0.1), random.uniform(-0.1, 0.1), random.uniform(-0.8, 0.8)];
  const body = {
    centre,
    half,
    rotation,
    shape: { kind: 'solid', rounding: ROUNDINGS[shape] },
    material: dielectricOf(permittivity),
  };
  const rig = { ...rigInAir('vector-3d', PLANE_WAVE, PLANE), ground };
  const frequencies = evenlySpaced(1e9, 4e9, 13);
  const spacing = Math.min(
    wavelengthIn(rig, real, 4e9) / CELLS_PER_WAVELENGTH,
    Math.cbrt(half[0] * half[1] * half[2]) / 12,
  );
  const { fields } = await bodyField(rig, [...frequencies], [body], spacing, quietContext(threads));
  const scan = simulatedScan({ ...common, rig, frequencies }, (_, index) => fields[index]);
  return { scan, truth: { shape, buried: Boolean(ground), permittivity: real, centre, noise, body } };
}

/** A ball in the geometry of the moving-source paper: 51 × 51 receivers, six sources, 1 to 10 GHz. */
export function laboratoryBall(frequencyCount) {
  const positions = Float64Array.from([0.1, 0.2, 0.3, 0.4, 0.5, 0.6].flatMap((x) => [x, 0, -0.9]));
  const rig = rigInAir('vector-3d', { kind: 'points', positions }, squarePlane(1, 51, -1.4));
  const region = { min: [-0.5, -0.5, -0.2], max: [0.5, 0.5, 0.2] };
  const scene = {
    name: 'ball (simulated)',
    rig,
    frequencies: evenlySpaced(1e9, 10e9, frequencyCount),
    region,
    noise: 0.03,
    seed: 1,
  };
  return simulateSphereScan(scene, { centre: [0.06, -0.03, -0.15], radius: 0.04, material: new Complex(5.5) });
}
