/**
 * A material with one relaxation, as water gives to wood, soil or tissue, and with conduction:
 * ε = ε∞ + Δε/(1 − i f/f_r) + iσ/ωε₀. It is held by its values at one frequency in the band, which the data fix well
 * even where the relaxation lies far outside it.
 */
import { Complex } from '../../common/complex.ts';
import { LOGARITHMIC, ofProperty, scalar } from '../../common/parameter.ts';
import { LOSS_TANGENT, PERMITTIVITY } from './dielectric.ts';
import type { MaterialKind } from './material-kind.ts';

export interface Debye {
  kind: 'debye';
  /** Hertz, and ε′ there. */
  frequency: number;
  permittivity: number;
  /** The parts of the loss tangent there that the relaxation and the conduction make. */
  relaxationLoss: number;
  conductionLoss: number;
  /** f_r over `frequency`. */
  relaxation: number;
}

/** Further than this factor from the band, a relaxation looks like conduction, or like a loss that rises in proportion. */
const FARTHEST_RELAXATION = 30;

export const debye: MaterialKind<Debye> = {
  permittivityAt({ frequency, permittivity, relaxationLoss, conductionLoss, relaxation }, hertz) {
    const [there, here] = [1 / relaxation, hertz / (relaxation * frequency)];
    const step = (relaxationLoss * (1 + there * there)) / there;
    const real = 1 + step * (1 / (1 + here * here) - 1 / (1 + there * there));
    return new Complex(real, (step * here) / (1 + here * here) + (conductionLoss * frequency) / hertz).scaled(
      permittivity,
    );
  },
  parameters: [
    ...ofProperty<Debye, 'permittivity'>('permittivity', [PERMITTIVITY]),
    ...ofProperty<Debye, 'relaxationLoss'>('relaxationLoss', [{ ...LOSS_TANGENT, name: 'relaxation loss' }]),
    ...ofProperty<Debye, 'conductionLoss'>('conductionLoss', [{ ...LOSS_TANGENT, name: 'conduction loss' }]),
    ...ofProperty<Debye, 'relaxation'>('relaxation', [
      scalar(
        'relaxation',
        { step: 0.7, lower: -Math.log(FARTHEST_RELAXATION), upper: Math.log(FARTHEST_RELAXATION) },
        LOGARITHMIC,
      ),
    ]),
  ],
};
