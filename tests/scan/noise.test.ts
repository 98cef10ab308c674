import { describe, expect, it } from 'vitest';
import { Complex } from '../../solver/common/complex.ts';
import { rigInAir, ring, squarePlane } from '../../solver/physics/layouts.ts';
import { noiseEstimator } from '../../solver/scan/noise.ts';
import { simulateSphereScan } from '../../solver/scan/simulate.ts';
import { RIGS } from '../support/laboratory.ts';

describe('the estimate of noise', () => {
  const estimate = (receivers, noise) => {
    const rig = rigInAir('vector-3d', { kind: 'points', positions: Float64Array.of(0, 0, -0.7) }, receivers);
    const scene = { name: 'simulated', rig, frequencies: [8e9], region: undefined, noise, seed: 1 };
    const { samples } = simulateSphereScan(scene, { centre: [0.3, 0.1, 0], radius: 0.04, material: new Complex(4) });
    return noiseEstimator(rig)(samples);
  };

  it.each([0.005, 0.03, 0.2])('finds a share of %f under a field whose phase turns quickly', (noise) => {
    expect(Math.abs(estimate(squarePlane(1, 41, -1.2), noise) / noise - 1)).toBeLessThan(0.12);
  });

  it('follows a source that rides with its receiver', () => {
    const rig = RIGS.pair({ count: 30 });
    const scene = { name: 'simulated', rig, frequencies: [5e9], region: undefined, noise: 0.03, seed: 1 };
    const { samples } = simulateSphereScan(scene, { centre: [0, 0, 0], radius: 0.04, material: new Complex(4) });
    expect(noiseEstimator(rig)(samples)).toBeCloseTo(0.03, 2);
  });

  it('takes it from reciprocity in an array too sparse to be smooth', () => {
    const rig = rigInAir('vector-3d', ring(24, 0.2), ring(24, 0.2));
    const scene = { name: 'simulated', rig, frequencies: [2e10], region: undefined, noise: 0.03, seed: 1 };
    const { samples } = simulateSphereScan(scene, { centre: [0.03, 0, 0], radius: 0.06, material: new Complex(4) });
    expect(noiseEstimator(rig)(samples)).toBeCloseTo(0.03, 2);
    expect(noiseEstimator(rig)(samples.fill(0, 2, 4), [1])).toBeCloseTo(0.03, 2);
  });

  it('is left open where receivers are too few', () => {
    expect(estimate(squarePlane(1, 5, -1.2), 0.03)).toBeNull();
  });
});
