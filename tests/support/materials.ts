import { Complex } from '../../solver/common/complex.ts';
import { roundBody } from '../../solver/physics/shapes/body.ts';

export const constant = (permittivity, lossTangent = 0) => ({ kind: 'dielectric', permittivity, lossTangent });

/** The textbook's ε∞ + Δε/(1 − i f/f_r) + iσ/ωε₀, with σ in S/m. */
export const relaxing =
  ({ infinite, step, relaxation, conductivity = 0 }) =>
  (hertz) =>
    new Complex(step)
      .over(new Complex(1, -hertz / relaxation))
      .plus(new Complex(infinite, conductivity / (2 * Math.PI * hertz * 8.8541878e-12)));

/** That material as the product holds it. */
export function debye(textbook) {
  const [frequency, { re, im }] = [3e9, relaxing(textbook)(3e9)];
  const relaxationLoss = relaxing({ ...textbook, conductivity: 0 })(frequency).im / re;
  return {
    kind: 'debye',
    frequency,
    permittivity: re,
    relaxationLoss,
    conductionLoss: im / re - relaxationLoss,
    relaxation: textbook.relaxation / frequency,
  };
}

export const WATER = { infinite: 5.2, step: 75, relaxation: 17e9 };

/** Radii in metres. */
export const layeredBall = (centre, [inner, core], [outer, material]) => ({
  ...roundBody(centre, outer, core),
  shell: { thickness: 1 - inner / outer, material },
});
