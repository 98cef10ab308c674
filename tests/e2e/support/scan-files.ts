import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeNpy } from '../../../solver/formats/npy.ts';
import { Complex } from '../../../solver/common/complex.ts';
import { evenlySpaced, rigInAir, squarePlane } from '../../../solver/physics/layouts.ts';
import { simulateSphereScan } from '../../../solver/scan/simulate.ts';

export const BALL = { centre: [0.06, -0.03, 0], radius: 0.008, material: new Complex(3) };
export const SOURCE = [0.02, 0, -0.3];

/** A small ball 0.4 m from a plane of 21 × 21 points, 0.4 m wide; 2 to 6 GHz in 17 steps. */
export const ballScan = simulateSphereScan(
  {
    name: 'Ball',
    rig: rigInAir('scalar-3d', { kind: 'points', positions: Float64Array.from(SOURCE) }, squarePlane(0.4, 21, -0.4)),
    frequencies: evenlySpaced(2e9, 6e9, 17),
    region: { min: [-0.15, -0.15, -0.1], max: [0.15, 0.15, 0.1] },
    noise: 0,
    seed: 1,
  },
  BALL,
);

/** The ball's samples as a bare array, `[frequency][y][x]`. */
export function writeBallArray(folder: string, name: string, gain = 1) {
  const values = ballScan.samples.map((value) => gain * value);
  writeFileSync(join(folder, name), encodeNpy({ shape: [17, 21, 21], complex: true, values }));
  return join(folder, name);
}
