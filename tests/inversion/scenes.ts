import { quietContext } from '../../solver/common/run-context.ts';
import { auto } from '../../solver/methods/auto/method.ts';
import { Complex } from '../../solver/common/complex.ts';
import { evenlySpaced, rigInAir, squarePlane } from '../../solver/physics/layouts.ts';
import { simulateSphereScan } from '../../solver/scan/simulate.ts';

export const invert = (scan, settings = {}, context = quietContext()) =>
  auto.run(scan, auto.parameters.parse(settings), context);

export const SOURCE = { kind: 'points', positions: Float64Array.of(0.1, 0, -0.7) };

/** A planar scanner. Its physics is scalar unless a test needs more, since that is three times as quick. */
export const planar = (changes = {}) => ({
  name: 'simulated',
  rig: rigInAir('scalar-3d', SOURCE, squarePlane(0.8, 21, -0.9)),
  frequencies: evenlySpaced(1e9, 4e9, 13),
  region: { min: [-0.25, -0.25, -0.12], max: [0.25, 0.25, 0.12] },
  noise: 0.03,
  seed: 3,
  ...changes,
});

export const BALL = { centre: [0.05, -0.03, -0.02], radius: 0.035, material: new Complex(3.5) };

export const ballScan = (changes = {}, ball = BALL) => simulateSphereScan(planar(changes), ball);

export { distance } from '../support/point-echoes.ts';

export const relativeError = (value, truth) => Math.abs(value / truth - 1);
