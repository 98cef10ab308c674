import type { FoundObject } from '../../../common/found-object.ts';
import { complexAt } from '../../../common/complex.ts';
import { norm } from '../../../numerics/linear/dense.ts';
import { fft } from '../../../numerics/signal/fft.ts';
import { median } from '../../../numerics/statistics.ts';
import type { StackFit } from './fit.ts';
import { residualsOf, type Layer, type Reflection } from './stack.ts';

/** Of a map against depth. */
export const CELLS = 1000;
/** A layer whose permittivity is less certain than this share casts doubt. */
export const UNCERTAIN = 0.15;

/** Noise is the floor of a sweep over all delays, above which echoes stand out; a few frequencies cannot tell. */
export function noiseNorm(values: Float64Array): number {
  const echoes = values.slice();
  fft(echoes, 1);
  const sizes = Array.from({ length: values.length / 2 }, (_, delay) => complexAt(echoes, delay).abs());
  return sizes.length < 8 ? 0 : median(sizes) / Math.sqrt(Math.LN2);
}

export function agreement(residuals: Float64Array, data: Reflection): { misfit: number; noise: number } {
  const signal = norm(residualsOf([], data)) || 1;
  return { misfit: norm(residuals) / signal, noise: noiseNorm(residuals) / signal };
}

/** The layers behind the front one that are denser than air, up to `depth`, and what the data leave open about them. */
export function describeLayers(
  layers: Layer[],
  { errors }: StackFit,
  depth: number,
): { objects: FoundObject[]; doubts: string[] } {
  const found = layers
    .slice(1)
    .map((layer, at) => ({ ...layer, to: Math.min(layer.to, depth), spread: Math.exp(Math.min(5, 4 * errors[at])) }))
    .filter(({ from, to, permittivity }) => to > from && permittivity > 1.05)
    .sort((a, b) => b.permittivity - a.permittivity);
  const objects = found.map(({ from, to, permittivity, lossTangent, spread }): FoundObject => ({
    centre: [(from + to) / 2],
    size: [to - from],
    permittivity,
    interval: [Math.max(1, permittivity / spread), permittivity * spread],
    lossTangent,
    metal: false,
  }));
  const vague = found.find(({ spread }) => spread > 1 + UNCERTAIN);
  const doubt =
    vague &&
    `The data do not fix the permittivity of the layer at ${vague.from.toPrecision(3)}: a thinner and denser one fits as well. Measure at higher frequencies.`;
  return { objects, doubts: doubt ? [doubt] : [] };
}
