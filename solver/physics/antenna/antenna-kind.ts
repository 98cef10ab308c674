import type { Parameter } from '../../common/parameter.ts';
import { gaussLegendre, type Quadrature } from '../../numerics/grid/quadrature.ts';

/**
 * One of the small parallel dipoles that an antenna is made of. Its offsets from the antenna's position are in metres:
 * across the polarization, along it, and along the boresight.
 */
export interface Element {
  across: number;
  along: number;
  ahead: number;
  /** Its complex moment. Far along its boresight, a unit antenna whose dipoles are in phase equals a unit dipole. */
  re: number;
  im: number;
}

/** The wave that an antenna sends: hertz, and its real wavenumber around the antenna. */
export interface Wave {
  frequency: number;
  wavenumber: number;
}

/** Lengths in metres that a scan description gives: one, or a list of `count`. */
export interface Dimension {
  count: 1 | 2;
  description: string;
}

/** All that the solver knows of one kind of antenna. `Model` is its plain data. */
export interface AntennaKind<Model> {
  /** In a word or two, for people. */
  title: string;
  /** The keys of its entry in a scan description. A kind without them is only ever found by a fit, or made in code. */
  dimensions?: Record<string, Dimension>;
  elements(model: Model, wave: Wave): Element[];
  /** What a fit may refine, with priors around `stated`. `wavelength` is the shortest of the band. */
  parameters(stated: Model, wavelength: number): Parameter<Model>[];
}

/** Sines of angles off the boresight up to this are radiated accurately. */
const WIDEST_SINE = 0.9;

const rules: Quadrature[] = [];

/**
 * Gauss-Legendre on [−1, 1] for an aperture that reaches `half` metres from its centre, and whose own field turns by up
 * to `turn` radians on the way. The error is about J₂ₙ(total turn), near 10⁻³ at the widest angle.
 */
export function apertureRule(half: number, { wavenumber }: Wave, turn: number): Quadrature {
  const count = half === 0 ? 1 : Math.ceil((WIDEST_SINE * wavenumber * half + turn) / 2 + 1.8);
  return (rules[count] ??= gaussLegendre(count, -1, 1));
}

/** A sheet of dipoles scaled to a unit antenna. */
export function normalised(elements: Element[]): Element[] {
  const total = elements.reduce((sum, { re, im }) => sum + Math.hypot(re, im), 0);
  return elements.map((element) => ({ ...element, re: element.re / total, im: element.im / total }));
}

/** Radians between the two layers that make an aperture lean forwards. Their difference is then a derivative to 1%. */
const LAYER_GAP = 0.5;

/**
 * A sheet of dipoles radiates backwards as much as forwards, and a real aperture does not. This makes two layers of it,
 * whose field is the sheet's times (1 + obliquity · cos θ)/(1 + obliquity). At 1, that is Kirchhoff's obliquity factor.
 */
export function leaningForwards(sheet: Element[], obliquity: number, { wavenumber }: Wave): Element[] {
  if (obliquity === 0) return sheet;
  const [even, odd] = [1 / Math.cos(LAYER_GAP / 2), obliquity / Math.sin(LAYER_GAP / 2)].map(
    (share) => share / (2 + 2 * obliquity),
  );
  return [1, -1].flatMap((side) =>
    sheet.map(({ across, along, re, im }) => ({
      across,
      along,
      ahead: (side * LAYER_GAP) / (2 * wavenumber),
      re: even * re - side * odd * im,
      im: even * im + side * odd * re,
    })),
  );
}
