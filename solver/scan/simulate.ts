import type { Box } from '../common/grid.ts';
import { addMultiple, Complex } from '../common/complex.ts';
import { norm } from '../numerics/linear/dense.ts';
import { Random } from '../numerics/random.ts';
import type { Rig } from '../physics/rig.ts';
import { sphereField, type Sphere } from '../physics/mie/series.ts';
import type { Scan } from './scan.ts';

export interface Simulation {
  name: string;
  rig: Rig;
  frequencies: ArrayLike<number>;
  region: Box;
  /** Complex Gaussian noise, as a share of each frequency's RMS field. */
  noise: number;
  seed: number;
}

/** A calibrated scan of spheres (cylinders in 2D) from the exact series. Several spheres do not see each other. */
export function simulateSphereScan(simulation: Simulation, ...spheres: Sphere[]): Scan {
  const { rig } = simulation;
  return simulatedScan(simulation, (frequency) => {
    const field = new Float64Array(2 * rig.channels.source.length);
    for (const sphere of spheres) addMultiple(field, Complex.ONE, sphereField(rig, frequency, sphere));
    return field;
  });
}

/** A calibrated scan of any scattered field, with seeded noise. */
export function simulatedScan(
  { name, rig, frequencies, region, noise, seed }: Simulation,
  fieldAt: (frequency: number, index: number) => ArrayLike<number>,
): Scan {
  const values = Float64Array.from(frequencies);
  const width = 2 * rig.channels.source.length;
  const samples = new Float32Array(values.length * width);
  const random = new Random(seed);
  values.forEach((frequency, index) => {
    const field = fieldAt(frequency, index);
    const deviation = (noise * norm(field)) / Math.sqrt(width);
    for (let at = 0; at < width; at++) samples[index * width + at] = field[at] + deviation * random.normal();
  });
  const sweep = { domain: 'frequency', values, convention: 'exp(-iwt)' } as const;
  return { ...rig, name, sweep, samples, calibration: { kind: 'absolute' }, region, warnings: [] };
}
