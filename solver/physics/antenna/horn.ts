/** A pyramidal horn: the TE₁₀ mode across its aperture, delayed by the longer way to the rim. */
import { believed, entry, ofProperty, RECIPROCAL, scalar, SQUARED, type Parameter } from '../../common/parameter.ts';
import { apertureRule, leaningForwards, normalised, type AntennaKind } from './antenna-kind.ts';

export interface Horn {
  kind: 'horn';
  /** Width and height in metres. The height lies along the polarization. */
  aperture: [number, number];
  /** Of the flare, from its apex to the aperture. */
  length: number;
  /** How far its field leans forwards; `USUAL_OBLIQUITY` until a fit says more. */
  obliquity?: number;
}

/** A rule's worth of error in a stated size, and in a stated flare, which is measured to a throat and not to an apex. */
const [SIZE_ERROR, FLARE_ERROR] = [0.05, 0.3];
/** In the band's shortest wavelengths: the side of a typical horn and of the largest, and the flare's length likewise. */
const [TYPICAL_SIDE, LARGEST_SIDE, TYPICAL_FLARE, SHORTEST_FLARE, LONGEST_FLARE] = [3, 16, 4, 1, 500];

/** Half-way to Kirchhoff's factor, since the dipoles' own pattern has some of that in the E-plane. */
export const USUAL_OBLIQUITY = 0.5;

export function obliquityParameter<Model extends { obliquity?: number }>({
  obliquity = USUAL_OBLIQUITY,
}: Model): Parameter<Model> {
  return {
    name: 'obliquity',
    ...believed(obliquity, 1, 1, 0, 4),
    read: (model) => model.obliquity ?? obliquity,
    write: (model, value) => ({ ...model, obliquity: value }),
  };
}

/** A horn of which nothing is known. With no aperture it is a dipole, so a fit can start from there. */
export function unknownHorn(wavelength: number): Horn {
  return { kind: 'horn', aperture: [0, 0], length: TYPICAL_FLARE * wavelength, obliquity: 0 };
}

/** The beam narrows in proportion to the square of an aperture's side. A side of zero is one that is not known. */
export function sideParameter(name: string, stated: number, wavelength: number): Parameter<number> {
  const deviation = stated > 0 ? 2 * SIZE_ERROR * stated ** 2 : (TYPICAL_SIDE * wavelength) ** 2;
  const largest = Math.max(2 * stated, LARGEST_SIDE * wavelength);
  return scalar(name, believed(stated ** 2, deviation, 3 * wavelength ** 2, 0, largest ** 2), SQUARED);
}

/** The phase across the aperture is linear in the flare's curvature. */
export function flareParameter(stated: number, wavelength: number, known: boolean): Parameter<number> {
  const [least, most] = [
    1 / Math.max(stated, LONGEST_FLARE * wavelength),
    1 / Math.min(stated, SHORTEST_FLARE * wavelength),
  ];
  return scalar(
    'flare',
    believed(1 / stated, (known ? FLARE_ERROR : 1) / stated, 0.2 / wavelength, least, most),
    RECIPROCAL,
  );
}

/** How much longer than the flare the way is from its apex to a point `offset` from the aperture's centre. */
export function flareDelay(length: number, offset: number): number {
  return offset ** 2 / (2 * length);
}

export const horn: AntennaKind<Horn> = {
  title: 'horn',
  dimensions: {
    aperture: { count: 2, description: 'Width and height of the aperture; the height lies along the polarization' },
    length: { count: 1, description: 'Length of the flare' },
  },

  elements({ aperture, length, obliquity = USUAL_OBLIQUITY }, wave) {
    const [halfWidth, halfHeight] = aperture.map((side) => side / 2);
    const phaseAt = (offset: number): number => wave.wavenumber * flareDelay(length, offset);
    const columns = apertureRule(halfWidth, wave, phaseAt(halfWidth) + Math.PI / 2);
    const rows = apertureRule(halfHeight, wave, phaseAt(halfHeight));
    const sheet = normalised(
      Array.from(rows.nodes).flatMap((v, row) =>
        Array.from(columns.nodes, (u, column) => {
          const [across, along] = [u * halfWidth, v * halfHeight];
          const size = rows.weights[row] * columns.weights[column] * Math.cos((Math.PI * u) / 2);
          const phase = phaseAt(Math.hypot(across, along));
          return { across, along, ahead: 0, re: size * Math.cos(phase), im: size * Math.sin(phase) };
        }),
      ),
    );
    return leaningForwards(sheet, obliquity, wave);
  },

  parameters(stated, wavelength) {
    const { aperture, length } = stated;
    const sides = ['width', 'height'].map((name, side) =>
      entry<Horn['aperture']>(side, sideParameter(name, aperture[side], wavelength)),
    );
    return [
      ...ofProperty<Horn, 'aperture'>('aperture', sides),
      ...ofProperty<Horn, 'length'>('length', [flareParameter(length, wavelength, aperture[0] > 0)]),
      obliquityParameter(stated),
    ];
  },
};
