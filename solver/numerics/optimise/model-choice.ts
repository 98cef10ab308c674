/** How many unknowns the data bear out, and how well they fix each. */
import { solveLinear } from '../linear/dense.ts';
import type { NormalEquations } from './levenberg-marquardt.ts';

export interface FitSummary {
  /** The sums of squares of the residuals and of the data. */
  cost: number;
  energy: number;
  samples: number;
  unknowns: number;
}

/**
 * Schwarz's criterion, lower for the likelier model. Each unknown pays for the factor by which the data narrow it,
 * ln(energy / σ²), so the score compares with minus twice the logarithm of a marginal likelihood.
 */
export function informationScore({ cost, energy, samples, unknowns }: FitSummary): number {
  if (unknowns >= samples) return Infinity;
  return samples * Math.log(cost) + (unknowns && unknowns * Math.log((samples * energy) / cost));
}

/** Of each unknown that `isFree`, with the noise taken from the cost; infinite where the data do not fix it. */
export function standardErrors(
  { cost, gradient, curvature }: NormalEquations,
  samples: number,
  isFree: (unknown: number) => boolean,
): number[] {
  const size = gradient.length;
  const free = [...gradient.keys()].filter((at) => isFree(at) && curvature[at * (size + 1)] > 0);
  const matrix = free.flatMap((row) => free.map((column) => curvature[row * size + column]));
  return Array.from(gradient, (_, unknown) => {
    if (!free.includes(unknown)) return isFree(unknown) ? Infinity : 0;
    const variance = solveLinear(
      matrix,
      free.map((at) => Number(at === unknown)),
    )[free.indexOf(unknown)];
    return variance > 0 ? Math.sqrt((variance * cost) / Math.max(1, samples - free.length)) : Infinity;
  });
}
