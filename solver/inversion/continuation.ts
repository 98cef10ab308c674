/** Frequency continuation: a fit starts low in the band, where the misfit has few false minima, and takes in more. */
import { wavelengthIn } from '../physics/medium.ts';
import { boundsOf, type Body } from '../physics/shapes/body.ts';
import { densestOf } from '../physics/volume-integral/body-contrast.ts';
import { finestSpacing } from '../physics/volume-integral/model-grid.ts';
import { spread, thinned, topOf, type FrequencyData, type Observations } from './observations.ts';
import { BAND } from './policy.ts';

export interface Continuation<Fit> {
  /** The top of the first level, in hertz. */
  first: number;
  /** Fits up to `top`, from the last level's fit if there was one. */
  fit(top: number, level: number, before?: Fit): Promise<Fit>;
  /** The top of the next level, or nothing where this one is the last. */
  next(fit: Fit, top: number, level: number): number | undefined;
}

export async function climbBand<Fit>({ first, fit, next }: Continuation<Fit>): Promise<Fit> {
  let reached: Fit | undefined;
  for (let level = 0, top: number | undefined = first; ; level++) {
    reached = await fit(top, level, reached);
    top = next(reached, top, level);
    if (top === undefined) return reached;
  }
}

/** The observations up to `top` hertz, those held out included; never none. */
export function upTo(observations: Observations, top: number): Observations {
  const sweep = observations.sweep.filter(({ frequency }, rank) => rank === 0 || frequency <= top * (1 + 1e-9));
  return { ...observations, sweep };
}

/** At most `most` of the fitted frequencies up to `top`. */
export function fittedBand(observations: Observations, top = Infinity, most = Infinity): FrequencyData[] {
  return spread(
    upTo(observations, top).sweep.filter(({ fitted }) => fitted),
    most,
  );
}

export function fittedUpTo(
  observations: Observations,
  top: number,
  frequencies: number,
  channels: number,
): Observations {
  return thinned(observations, fittedBand(observations, top, frequencies), channels);
}

/** `wanted`, raised until enough fitted frequencies lie below it, and no higher than the observations reach. */
export function usableTop(observations: Observations, wanted: number): number {
  const lowest = fittedBand(observations).slice(0, BAND.fewestFrequencies);
  return Math.min(topOf(observations), Math.max(wanted, lowest[lowest.length - 1].frequency));
}

/** Where a search for objects ends. */
export function searchTop(observations: Observations): number {
  const wanted = Math.max(BAND.searchRatio * observations.sweep[0].frequency, BAND.searchShare * topOf(observations));
  return usableTop(observations, wanted);
}

/** The highest frequency that cells of `spacing` metres resolve in the body. */
export function resolvedTop({ rig, sweep }: Observations, body: Body, spacing: number): number {
  return wavelengthIn(rig, densestOf(rig, [body], sweep[0].frequency), 1) / (BAND.cellsPerWavelength * spacing);
}

/** The highest frequency at which each of the bodies takes at most `cells` cells. */
export function affordableTop(observations: Observations, bodies: Body[], cells: number): number {
  return Math.min(
    ...bodies.map((body) => resolvedTop(observations, body, finestSpacing(observations.rig, boundsOf([body]), cells))),
  );
}
