import { Complex } from './common/complex.ts';
import { evenlySpaced, rigInAir, ring, squarePlane } from './physics/layouts.ts';
import { dimensionsOf } from './physics/rig.ts';
import type { Sphere } from './physics/mie/series.ts';
import type { Scan } from './scan/scan.ts';
import { simulateSphereScan, type Simulation } from './scan/simulate.ts';

/** A simulated scan to try the program on, with what it was made from. */
export interface Sample {
  id: string;
  title: string;
  description: string;
  truth: { centre: number[]; size: number[]; permittivity: number; lossTangent: number };
  simulate(): Scan;
}

type Dielectric = Sphere & { material: Complex };
type Setup = Omit<Simulation, 'name'>;

function sample(id: string, title: string, description: string, setup: () => Setup, sphere: Dielectric): Sample {
  const centre = sphere.centre.slice(0, dimensionsOf(setup().rig.physics));
  const { re, im } = sphere.material;
  return {
    id,
    title,
    description,
    truth: { centre, size: centre.map(() => 2 * sphere.radius), permittivity: re, lossTangent: im / re },
    simulate: () => simulateSphereScan({ ...setup(), name: title }, sphere),
  };
}

const planarScanner = (): Setup => ({
  rig: rigInAir('vector-3d', { kind: 'points', positions: Float64Array.of(0.05, 0, -0.7) }, squarePlane(0.8, 33, -0.9)),
  frequencies: evenlySpaced(1e9, 6e9, 21),
  region: { min: [-0.3, -0.3, -0.15], max: [0.3, 0.3, 0.15] },
  noise: 0.03,
  seed: 1,
});

const turntable = (): Setup => ({
  rig: rigInAir('tm-2d', ring(12, 0.8), ring(60, 0.85)),
  frequencies: evenlySpaced(2e9, 8e9, 7),
  region: { min: [-0.1, -0.1, 0], max: [0.1, 0.1, 0] },
  noise: 0.03,
  seed: 2,
});

export const SAMPLES: readonly Sample[] = [
  sample(
    'sphere',
    'Wooden ball (simulated)',
    'A 70 mm ball in front of a planar scanner, 1 to 6 GHz, from the exact series with 3% noise.',
    planarScanner,
    { centre: [0.04, -0.025, -0.02], radius: 0.035, material: new Complex(4.2) },
  ),
  sample(
    'wet-sphere',
    'Wet ball (simulated)',
    'A lossy 56 mm ball in front of a planar scanner, 1 to 6 GHz, from the exact series with 3% noise.',
    planarScanner,
    { centre: [-0.06, 0.03, 0.01], radius: 0.028, material: new Complex(15, 2.4) },
  ),
  sample(
    'rod',
    'Plastic rod (simulated)',
    'A 40 mm rod inside a ring of antennas, 2 to 8 GHz, from the exact series with 3% noise.',
    turntable,
    { centre: [-0.02, 0.015, 0], radius: 0.02, material: new Complex(2.6) },
  ),
];
