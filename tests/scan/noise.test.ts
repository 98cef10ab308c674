import { describe, expect, it } from 'vitest';
import { Complex } from '../../solver/common/complex.ts';
import { rigInAir, squarePlane } from '../../solver/physics/layouts.ts';
import { estimateNoise, evenRuns } from '../../solver/scan/noise.ts';
import { simulateSphereScan } from '../../solver/scan/simulate.ts';
import { RIGS } from '../support/laboratory.ts';

describe('the estimate of noise', () => {
  const estimate = (receivers, noise) => {
    const rig = rigInAir('vector-3d', { kind: 'points', positions: Float64Array.of(0, 0, -0.7) }, receivers);
    const scene = { name: 'simulated', rig, frequencies: [8e9], region: undefined, noise, seed: 1 };
    const { samples } = simulateSphereScan(scene, { centre: [0.3, 0.1, 0], radius: 0.04, material: new Complex(4) });
    return estimateNoise(samples, evenRuns(rig));
  };

  it.each([0.005, 0.03, 0.2])('finds a share of %f under a field whose phase turns quickly', (noise) => {
    expect(Math.abs(estimate(squarePlane(1, 41, -1.2), noise) / noise - 1)).toBeLessThan(0.12);
  });

  it('follows a source that rides with its receiver', () => {
    const rig = RIGS.pair({ count: 30 });
    const scene = { name: 'simulated', rig, frequencies: [5e9], region: undefined, noise: 0.03, seed: 1 };
    const { samples } = simulateSphereScan(scene, { centre: [0, 0, 0], radius: 0.04, material: new Complex(4) });
    expect(estimateNoise(samples, evenRuns(rig))).toBeCloseTo(0.03, 2);
  });

  it('is left open where receivers are too few', () => {
    expect(estimate(squarePlane(1, 5, -1.2), 0.03)).toBeNull();
  });
});
