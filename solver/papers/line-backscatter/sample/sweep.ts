/** The calibrated S-parameters that a sample is fitted to. */

export const SWEEP_NAMES = ['S11', 'S21', 'S12', 'S22'] as const;
export type SweepName = (typeof SWEEP_NAMES)[number];

export const transmits = (name: SweepName): boolean => name === 'S21' || name === 'S12';

export interface Channel {
  name: SweepName;
  /** Interleaved, for exp(+iωt). */
  values: Float64Array;
  /** Reciprocal to the error of each value, and 1 for a reflection. */
  weights: Float64Array;
}

export interface Sweep {
  /** In vacuum, rising and above 0. */
  wavenumbers: Float64Array;
  /** S11 first. */
  channels: Channel[];
  /** The refractive index of the empty line. */
  lineIndex: number;
  /** The distance between the reference planes of the transmission, if known. Dividing by the empty line's makes it 0. */
  span?: number;
  /** The wavenumber below which a hollow waveguide carries nothing. */
  cutoff?: number;
}

export interface Band {
  lowest: number;
  middle: number;
  highest: number;
}

export function bandOf({ wavenumbers }: Sweep): Band {
  const [lowest, highest] = [wavenumbers[0], wavenumbers[wavenumbers.length - 1]];
  return { lowest, middle: (lowest + highest) / 2, highest };
}

/** The points of a sweep that `keep` accepts. */
export function pointsOf(sweep: Sweep, keep: (point: number) => boolean): Sweep {
  const channels = sweep.channels.map(({ name, values, weights }) => ({
    name,
    values: values.filter((_, at) => keep(at >> 1)),
    weights: weights.filter((_, at) => keep(at)),
  }));
  return { ...sweep, wavenumbers: sweep.wavenumbers.filter((_, at) => keep(at)), channels };
}

export function thinned(sweep: Sweep, most: number): Sweep {
  const stride = Math.ceil(sweep.wavenumbers.length / most);
  return pointsOf(sweep, (point) => point % stride === 0);
}
