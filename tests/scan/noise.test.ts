import { describe, expect, it } from 'vitest';
import { Complex } from '../../solver/common/complex.ts';
import { directField } from '../../solver/physics/direct-field.ts';
import { rigInAir, ring, squarePlane } from '../../solver/physics/layouts.ts';
import { beamFitter } from '../../solver/scan/beam.ts';
import { estimateNoise, evenRuns } from '../../solver/scan/noise.ts';
import { simulateSphereScan } from '../../solver/scan/simulate.ts';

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

  it('is left open where receivers are too few', () => {
    expect(estimate(squarePlane(1, 5, -1.2), 0.03)).toBeNull();
  });
});

describe('the fit of a beam', () => {
  const rig = rigInAir('tm-2d', ring(4, 0.7), ring(180, 0.8));
  const emptyScene = (factorAt) =>
    Array.from(rig.channels.source, (source, channel) => {
      const turn = 2 * Math.PI * (rig.channels.receiver[channel] / 180 - source / 4);
      const angle = Math.atan2(0.8 * Math.sin(turn), 0.7 - 0.8 * Math.cos(turn));
      const { re, im } = directField(rig)(channel, 5e9).times(factorAt(angle));
      return [re, im];
    }).flat();

  it('finds the taper of a Gaussian lobe', () => {
    const { taper } = beamFitter(rig, [0, 0, 0])(
      5e9,
      emptyScene((angle) => new Complex(-12, -3).scaled(angle ** 2).exp()),
    );
    expect([taper.re, taper.im]).toEqual([expect.closeTo(12, 0.7), expect.closeTo(3, 0.7)]);
  });

  it('gives none where the empty scene is not the direct field', () => {
    expect(
      beamFitter(rig, [0, 0, 0])(
        5e9,
        emptyScene(() => new Complex(0.05)),
      ),
    ).toBeUndefined();
  });
});
