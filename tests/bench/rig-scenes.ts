/** Seeded random laboratories with a known answer: a rig, its horns, its faults, and a target. All are simulated. */
import { Random } from '../../solver/numerics/random.ts';
import { evenlySpaced } from '../../solver/physics/layouts.ts';
import { wavelengthIn } from '../../solver/physics/medium.ts';
import { roundBody } from '../../solver/physics/shapes/body.ts';
import { CALIBRATION_BALL, laboratoryScan, realHorn, RIGS } from '../support/laboratory.ts';

export const LAYOUTS = ['scanner', 'pair', 'near scanner', 'probe', 'scanner'];
/** Of every eight scenes. The two cycles have no common factor, so every rig meets every target. */
const TARGETS = ['sphere', 'sphere', 'solid', 'sphere', 'sphere', 'sphere', 'buried', 'sphere'];
const ROUNDINGS = { box: [0, 0, 0], cylinder: [1, 1, 0], ellipsoid: [1, 1, 1] };
/** A fit uses nine at most, so the data come from three times as many cells. */
const CELLS_PER_WAVELENGTH = 13;

function drawHorn(random, scale) {
  const width = scale * random.uniform(0.06, 0.15);
  const length = width * random.uniform(1, 2.5);
  return {
    aperture: [width, width * random.uniform(0.65, 0.95)],
    length,
    eLength: length * random.uniform(0.8, 1.1),
    ridge: random.uniform() < 0.4 ? random.uniform(0.3, 1.2) : 0,
    modes: [random.uniform(0, 0.2), random.uniform(0, 0.2), random.uniform(0, 0.05)],
    magnetic: random.uniform(0, 0.5),
    squint: [0.02 * random.normal(), 0.02 * random.normal()],
  };
}

export function drawFaults(random) {
  const sometimes = (share, fault) => (random.uniform() < share ? fault : undefined);
  const normals = (count, deviation) => Array.from({ length: count }, () => deviation * random.normal());
  const drift = () => ({
    delay: 3e-12 * random.normal(),
    gain: 0.01 * random.normal(),
    ripple: 0.001,
    creep: 3e-14 * random.normal(),
  });
  return {
    leakage: random.uniform(5, 30),
    drift: sometimes(0.7, [drift(), drift()]),
    ballOffset: sometimes(0.6, normals(3, 0.005)),
    radiusError: 0.002 * random.normal(),
    stage: sometimes(0.5, { tilt: normals(2, 0.0015), bow: normals(2, 0.001), ripple: 1e-4 }),
    jitter: sometimes(0.5, random.uniform(0, 3e-4)),
    mismatch: random.uniform(0, 0.02),
  };
}

export function drawRig(random, layout, frequencies, coarse) {
  const horn = drawHorn(random, coarse ? 1.2 : 1);
  const real = realHorn(frequencies, horn);
  const count = coarse ? 19 : 28;
  if (layout === 'probe') {
    const rig = RIGS.probe({ count: count + 5 });
    // Half of the owners state their horn, as a rule measures it.
    const aperture = horn.aperture.map((side) => side * (1 + 0.02 * random.normal()));
    const stated = random.uniform() < 0.5 && { antenna: { kind: 'horn', aperture, length: 0.85 * horn.length } };
    return { rig: { ...rig, sources: { ...rig.sources, ...stated } }, antennas: { sources: real } };
  }
  const z = layout === 'near scanner' && !coarse ? random.uniform(-0.38, -0.32) : random.uniform(-0.65, -0.5);
  if (layout !== 'pair') return { rig: RIGS.scanner({ count, z }), antennas: { receivers: real } };
  const second = realHorn(frequencies, { ...horn, squint: [0.02 * random.normal(), 0.02 * random.normal()] });
  return { rig: RIGS.pair({ count, z, gap: horn.aperture[0] + 0.04 }), antennas: { sources: real, receivers: second } };
}

export async function randomLaboratory(seed, threads = 1) {
  const random = new Random(104_729 * seed);
  const [layout, kind] = [LAYOUTS[seed % LAYOUTS.length], TARGETS[seed % TARGETS.length]];
  const frequencies = kind === 'sphere' ? evenlySpaced(1e9, random.uniform(5e9, 8e9), 25) : evenlySpaced(1e9, 4e9, 13);
  const { rig, antennas } = drawRig(random, layout, frequencies, kind !== 'sphere');
  const ground = kind === 'buried' ? { permittivity: random.uniform(3, 6), surfaceZ: -0.17 } : undefined;
  let permittivity;
  do permittivity = Math.exp(random.uniform(Math.log(1.5), Math.log(kind === 'sphere' ? 25 : 12)));
  while (Math.abs(Math.log(permittivity / (ground?.permittivity ?? 1))) < 0.3);
  const lossTangent = permittivity > 10 ? random.uniform(0.03, 0.2) : random.uniform(0, 0.04);
  const material = { kind: 'dielectric', permittivity, lossTangent };
  const centre = [random.uniform(-0.09, 0.09), random.uniform(-0.09, 0.09), random.uniform(-0.12, -0.08)];
  const ball = ground && { ...CALIBRATION_BALL, centre: [0, 0, -0.22] };
  const faults = { ...drawFaults(random), antennas, ball };
  const common = { rig: { ...rig, ground }, frequencies, faults, noise: random.uniform(0.01, 0.05), seed, threads };
  const truth = { rig: layout, buried: Boolean(ground), permittivity, centre };
  if (kind === 'sphere') {
    const bodies = [roundBody(centre, random.uniform(0.02, 0.05), material)];
    return { scan: await laboratoryScan({ ...common, bodies }), truth: { ...truth, shape: 'sphere' } };
  }

  const shape = Object.keys(ROUNDINGS)[Math.floor(random.uniform(0, 3))];
  const scale = Math.min(1, Math.sqrt(4 / Math.max(permittivity, ground?.permittivity ?? 1)));
  const half = [random.uniform(0.022, 0.04), random.uniform(0.022, 0.04), random.uniform(0.015, 0.025)].map(
    (length) => scale * length,
  );
  const rotation = [random.uniform(-0.1, 0.1), random.uniform(-0.1, 0.1), random.uniform(-0.8, 0.8)];
  const bodies = [{ centre, half, rotation, shape: { kind: 'solid', rounding: ROUNDINGS[shape] }, material }];
  const spacing = Math.min(
    wavelengthIn(common.rig, permittivity, 4e9) / CELLS_PER_WAVELENGTH,
    Math.cbrt(half[0] * half[1] * half[2]) / 10.5,
  );
  return { scan: await laboratoryScan({ ...common, bodies, spacing }), truth: { ...truth, shape } };
}
