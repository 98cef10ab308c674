/** What a model leaves of the observations, and how much of that is more than noise. */
import { innerProduct, withoutPatterns } from '../common/complex.ts';
import { times } from '../numerics/arrays.ts';
import { norm } from '../numerics/linear/dense.ts';
import { quantile, rootMeanSquare, sum } from '../numerics/statistics.ts';
import type { FrequencyData, Observations } from './observations.ts';
import { ERRORS } from './policy.ts';

/** Observations with the field that a model gives at each of their frequencies. */
export interface Compared {
  observations: Observations;
  modelled: ArrayLike<number>[];
}

/** What says which part of a field a fit sees. */
export type Blindness = Pick<FrequencyData, 'mask' | 'ignored'>;

/** The field without the lost samples, and without its part along any pattern that the data ignore. */
export function visible<Field extends ArrayLike<number>>(
  { mask, ignored }: Blindness,
  field: Field,
): Field | Float64Array {
  const measured = mask ? times(mask, Float64Array.from(field)) : field;
  return ignored ? withoutPatterns(measured, ignored) : measured;
}

/** modelled − measured, in units of the frequency's level. */
export function residualOf(data: FrequencyData, modelled: ArrayLike<number>): Float64Array {
  const { field, level } = data;
  const residual = new Float64Array(field.length);
  for (let at = 0; at < field.length; at++) residual[at] = (modelled[at] - field[at]) / level;
  return visible(data, residual);
}

/**
 * One frequency's cost for a squared misfit, and the derivative of that: Cauchy's likelihood. It grows as a logarithm
 * beyond `outlier`, so that a null, a sharp resonance or interference cannot pull the fit from the other frequencies.
 */
export function robustCost(squared: number, outlier: number): { cost: number; weight: number } {
  return { cost: outlier ** 2 * Math.log1p(squared / outlier ** 2), weight: 1 / (1 + squared / outlier ** 2) };
}

/** The observations less a modelled field. Levels stay, so that costs can still be compared. */
export function unexplained({ observations, modelled }: Compared): Observations {
  const sweep = observations.sweep.map((data, rank) => ({
    ...data,
    field: data.field.map((part, at) => part - modelled[rank][at]),
  }));
  return { ...observations, sweep };
}

export function misfitsOf({ observations, modelled }: Compared): number[] {
  return observations.sweep.map((data, rank) => norm(residualOf(data, modelled[rank])));
}

/** Only the frequencies that pass the test. */
export function comparedWhere({ observations, modelled }: Compared, test: (data: FrequencyData) => boolean): Compared {
  const { sweep } = observations;
  return {
    observations: { ...observations, sweep: sweep.filter(test) },
    modelled: modelled.filter((_, rank) => test(sweep[rank])),
  };
}

const knownNoise = ({ noise }: FrequencyData): number => (noise !== null && noise < ERRORS.mostNoise ? noise : 0);

/** With `margin`, the noise is taken as that share larger in power. */
export function misfitBeyondNoise(compared: Compared, margin = 0): number {
  const squares = misfitsOf(compared).map(
    (misfit, rank) => misfit ** 2 - (1 + margin) * knownNoise(compared.observations.sweep[rank]) ** 2,
  );
  return Math.sqrt(Math.max(0, quantile(squares, ERRORS.quantile)));
}

/** The squared error of gain at a typical frequency, beyond what noise makes. It shows far below the noise, being one number. */
function gainErrorPower({ observations, modelled }: Compared): number {
  const squares = observations.sweep.map((data, rank) => {
    const field = visible(data, modelled[rank]);
    const along = innerProduct(field, residualOf(data, modelled[rank])).abs() / (norm(field) || 1);
    // The calibration scan has left about as much noise in the gain as this scan has.
    return along ** 2 - (2 * knownNoise(data) ** 2) / observations.channels.length;
  });
  return Math.max(0, quantile(squares, ERRORS.quantile));
}

/** The mean squared noise, counting the frequencies where it is unknown as free of it. */
export function noisePower({ sweep }: Observations): number {
  return sum(sweep.map(({ noise }) => Math.min(ERRORS.mostNoiseCompared, noise ?? 0) ** 2)) / sweep.length;
}

/** Whether `richer` leaves at most `share` of the squared misfit beyond the noise, at frequencies that both have. */
export function improves(
  richer: Compared,
  simpler: Compared,
  share: number,
  where: 'fitted' | 'held out' = 'fitted',
): boolean {
  const leftBy = (own: Compared, other: Compared): number => {
    const shared = comparedWhere(
      own,
      ({ index, fitted }) =>
        fitted === (where === 'fitted') && other.observations.sweep.some((data) => data.index === index),
    );
    return Math.max(
      ERRORS.leastDifference ** 2,
      rootMeanSquare(misfitsOf(shared)) ** 2 - noisePower(shared.observations),
    );
  };
  return leftBy(richer, simpler) < share * leftBy(simpler, richer);
}

/**
 * How many frequencies share one error: 1 for noise, and up to all of them for an error in each antenna's position,
 * which looks like noise across the channels but turns every frequency's phase the same way.
 */
function sharedErrors({ observations, modelled }: Compared): number {
  const together = new Float64Array(observations.channels.length);
  let apart = 0;
  observations.sweep.forEach((data, rank) => {
    const [residual, field] = [residualOf(data, modelled[rank]), modelled[rank]];
    for (let at = 0; at < residual.length; at += 2) {
      const turn = (field[at] * residual[at + 1] - field[at + 1] * residual[at]) / data.level;
      together[at / 2] += turn;
      apart += turn * turn;
    }
  });
  return Math.max(1, norm(together) ** 2 / apart || 1);
}

/**
 * The variance by which a mean squared misfit is divided to give χ². Noise averages out over the samples that are fitted. What is
 * left beyond it does not, and nor does the model's own error.
 */
export function errorVariance(
  compared: Compared,
  model: keyof typeof ERRORS.model,
  { sweep, channels } = compared.observations,
): number {
  const samples = (2 * sweep.length * channels.length) / sharedErrors(compared);
  // Both the noise and the misfit are estimates, and their difference is no error until it is beyond their scatter.
  const scatter = Math.sqrt(ERRORS.noiseScatter ** 2 + 1 / compared.observations.channels.length);
  const measured = Math.max(misfitBeyondNoise(compared, scatter) ** 2, gainErrorPower(compared));
  const { misfit, independent } = ERRORS.model[model];
  return noisePower(compared.observations) / samples + (measured + misfit ** 2) / independent;
}
