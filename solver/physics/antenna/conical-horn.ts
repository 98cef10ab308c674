/** A conical horn: the part of the TE₁₁ mode along the polarization, J₀(χρ) − J₂(χρ) cos 2φ, with φ from the H-plane. */
import { ofProperty } from '../../common/parameter.ts';
import { besselJ } from '../../numerics/bessel.ts';
import { apertureRule, leaningForwards, normalised, type AntennaKind } from './antenna-kind.ts';
import { flareDelay, flareParameter, obliquityParameter, sideParameter, USUAL_OBLIQUITY } from './horn.ts';

export interface ConicalHorn {
  kind: 'conical-horn';
  diameter: number;
  length: number;
  obliquity?: number;
}

/** χ, the first zero of J₁′. */
const CUT_OFF = 1.8412;

export const conicalHorn: AntennaKind<ConicalHorn> = {
  title: 'conical horn',
  dimensions: {
    diameter: { count: 1, description: 'Diameter of the aperture' },
    length: { count: 1, description: 'Length of the flare' },
  },

  elements({ diameter, length, obliquity = USUAL_OBLIQUITY }, wave) {
    const radius = diameter / 2;
    // The rings are Gauss's nodes in ρ², over which the field turns half as far as it does across a diameter.
    const rings = apertureRule(radius / 2, wave, (wave.wavenumber * flareDelay(length, radius)) / 2);
    const spokes = 2 * apertureRule(radius, wave, CUT_OFF).nodes.length;
    const sheet = normalised(
      Array.from(rings.nodes).flatMap((node, ring) =>
        Array.from({ length: spokes }, (_, spoke) => {
          const [share, angle] = [Math.sqrt((1 + node) / 2), (2 * Math.PI * spoke) / spokes];
          const x = CUT_OFF * share;
          const mode = besselJ(0, x) - ((2 * besselJ(1, x)) / x - besselJ(0, x)) * Math.cos(2 * angle);
          const [size, phase] = [rings.weights[ring] * mode, wave.wavenumber * flareDelay(length, share * radius)];
          const [across, along] = [Math.cos(angle), Math.sin(angle)].map((part) => part * share * radius);
          return { across, along, ahead: 0, re: size * Math.cos(phase), im: size * Math.sin(phase) };
        }),
      ),
    );
    return leaningForwards(sheet, obliquity, wave);
  },

  parameters: (stated, wavelength) => [
    ...ofProperty<ConicalHorn, 'diameter'>('diameter', [sideParameter('diameter', stated.diameter, wavelength)]),
    ...ofProperty<ConicalHorn, 'length'>('length', [flareParameter(stated.length, wavelength, true)]),
    obliquityParameter(stated),
  ],
};
