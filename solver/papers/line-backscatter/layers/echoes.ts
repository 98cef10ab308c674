import { clamp } from '../../../numerics/statistics.ts';
import type { Reflection } from './stack.ts';

/** Places tried in each half wavelength, and in all. */
const PLACES_PER_CYCLE = 16;
const MOST_PLACES = 30_000;

/** An edge reflects r exp(−2ikτ). A sheet, whose thickness times contrast is μ, reflects −(ikμ/2) exp(−2ikτ). */
export type EchoKind = 'edge' | 'sheet';

export interface Echo {
  /** τ, the optical path from the front. */
  path: number;
  /** r or μ. */
  strength: number;
}

/** The single echoes, from no further than `reach`, that would best cancel the weighted `residuals`; best first. */
export function strongestEchoes(
  { wavenumbers, weights }: Reflection,
  residuals: Float64Array,
  kind: EchoKind,
  reach: number,
): Echo[] {
  const cycles = (reach * wavenumbers[wavenumbers.length - 1]) / Math.PI;
  const places = clamp(Math.ceil(PLACES_PER_CYCLE * cycles), 200, MOST_PLACES);
  const step = reach / places;
  const overlaps = new Float64Array(places);
  let energy = 0;
  wavenumbers.forEach((k, point) => {
    const [turnRe, turnIm] = [Math.cos(2 * k * step), -Math.sin(2 * k * step)];
    let re = kind === 'edge' ? weights[point] : 0;
    let im = kind === 'edge' ? 0 : (-k * weights[point]) / 2;
    energy += re * re + im * im;
    for (let place = 0; place < places; place++) {
      overlaps[place] -= re * residuals[2 * point] + im * residuals[2 * point + 1];
      const turned = re * turnRe - im * turnIm;
      im = re * turnIm + im * turnRe;
      re = turned;
    }
  });
  const size = (place: number): number => Math.abs(overlaps[place] ?? 0);
  return [...overlaps.keys()]
    .filter((place) => size(place) > size(place - 1) && size(place) >= size(place + 1))
    .sort((a, b) => size(b) - size(a))
    .map((place) => ({ path: place * step, strength: overlaps[place] / energy }));
}
