import { describe, expect, it } from 'vitest';
import { Complex } from '../../solver/common/complex.ts';
import { directBeam } from '../../solver/inversion/rig/direct-beam.ts';
import { beamOf } from '../../solver/physics/antenna/beam.ts';
import { directField } from '../../solver/physics/direct-field.ts';
import { rigInAir, ring } from '../../solver/physics/layouts.ts';
import { wavenumber } from '../../solver/physics/rig.ts';

describe('the beam that the empty scene shows', () => {
  const rig = rigInAir('tm-2d', ring(4, 0.7), ring(180, 0.8));
  const region = { min: [-0.1, -0.1, 0], max: [0.1, 0.1, 0] };
  function fitted(factorAt) {
    const empty = Array.from(rig.channels.source, (source, channel) => {
      const turn = 2 * Math.PI * (rig.channels.receiver[channel] / 180 - source / 4);
      const angle = Math.atan2(0.8 * Math.sin(turn), 0.7 - 0.8 * Math.cos(turn));
      const { re, im } = directField(rig, 5e9)(channel).times(factorAt(angle));
      return [re, im];
    }).flat();
    return directBeam({ rig, region, sweep: [{ frequency: 5e9, empty }] });
  }

  it('has the width and the phase centre of a Gaussian lobe', () => {
    const antenna = fitted((angle) => new Complex(-12, -3).scaled(angle ** 2).exp());
    const { width, phaseCentre } = beamOf({ ...rig, sources: { ...rig.sources, antenna } }, 'sources', 5e9);
    // The power is half where 2·taper·θ² = ln 2, and a source p behind bends the phase by −kp·θ²/2.
    expect(width[0] / ((180 / Math.PI) * Math.sqrt((2 * Math.LN2) / 12))).toBeCloseTo(1, 1);
    expect(phaseCentre / (6 / wavenumber(5e9))).toBeCloseTo(1, 1);
  });

  it('is not found where the empty scene is not the direct field', () => {
    expect(fitted(() => new Complex(0.05))).toBeUndefined();
  });
});
