import { Complex, type ComplexValue } from '../../common/complex.ts';
import { LOGARITHMIC, ofProperty, scalar } from '../../common/parameter.ts';
import { LARGEST_PERMITTIVITY, type MaterialKind } from './material-kind.ts';

/** A material whose permittivity and loss tangent are the same at every frequency. */
export interface Dielectric {
  kind: 'dielectric';
  permittivity: number;
  lossTangent: number;
}

/** Beyond this a material reflects much as metal does, which is a kind of its own. */
const LARGEST_LOSS_TANGENT = 1.15;

export const PERMITTIVITY = scalar(
  'permittivity',
  { step: 0.25, lower: 0, upper: Math.log(LARGEST_PERMITTIVITY) },
  LOGARITHMIC,
);
export const LOSS_TANGENT = scalar('loss tangent', { step: 0.08, lower: 0, upper: LARGEST_LOSS_TANGENT });

export function dielectricOf({ re, im }: ComplexValue): Dielectric {
  return { kind: 'dielectric', permittivity: re, lossTangent: im / re };
}

export const dielectric: MaterialKind<Dielectric> = {
  permittivityAt: ({ permittivity, lossTangent }) => new Complex(permittivity, permittivity * lossTangent),
  parameters: [
    ...ofProperty<Dielectric, 'permittivity'>('permittivity', [PERMITTIVITY]),
    ...ofProperty<Dielectric, 'lossTangent'>('lossTangent', [LOSS_TANGENT]),
  ],
};
