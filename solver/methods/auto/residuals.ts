/** What a model leaves of the evidence. */
import { addMultiple, innerProduct, withoutPatterns } from '../../common/complex.ts';
import { norm } from '../../numerics/linear/dense.ts';
import { quantile } from '../../numerics/statistics.ts';
import type { Evidence, Tone } from './evidence.ts';

/** A field rougher than this may only be sampled too sparsely, so its roughness excuses no misfit. */
const MOST_NOISE = 0.6;
/** Real numbers in a tone, and the share of the empty scene, within which drift can be told from a wrong model. */
const [FEWEST_FOR_DRIFT, LARGEST_DRIFT] = [40, 0.05];

/** modelled − measured, in units of the tone's level. */
export function residualOf(tone: Tone, modelled: ArrayLike<number>): ArrayLike<number> {
  const { field, level } = tone;
  const residual = new Float64Array(field.length);
  for (let at = 0; at < field.length; at++) residual[at] = (modelled[at] - field[at]) / level;
  return visible(tone, residual);
}

/** The part of a field that is not along a pattern which the tone ignores. */
export function visible({ ignored }: Tone, field: ArrayLike<number>): ArrayLike<number> {
  return ignored ? withoutPatterns(field, ignored) : field;
}

/**
 * A tone's cost for a squared misfit, and the slope of that. It grows as a logarithm beyond `knee`, so that a null, a
 * sharp resonance or interference at one frequency cannot pull the fit away from all the others.
 */
export function robustCost(squared: number, knee: number): { cost: number; weight: number } {
  return { cost: knee ** 2 * Math.log1p(squared / knee ** 2), weight: 1 / (1 + squared / knee ** 2) };
}

/** The evidence less a modelled field at each tone. Levels stay, so that costs can still be compared. */
export function lessFields(evidence: Evidence, fields: ArrayLike<number>[]): Evidence {
  const tones = evidence.tones.map((tone, rank) => ({
    ...tone,
    field: tone.field.map((part, at) => part - fields[rank][at]),
  }));
  return { ...evidence, tones };
}

export function misfitsOf({ tones }: Evidence, fields: ArrayLike<number>[]): number[] {
  return tones.map((tone, rank) => norm(residualOf(tone, fields[rank])));
}

/** The misfit that noise does not account for, at a tone worse than most. A few outliers do not move it. */
export function excessOf(tones: Tone[], misfits: number[]): number {
  const excesses = tones.map(
    ({ noise }, rank) => misfits[rank] ** 2 - (noise !== null && noise < MOST_NOISE ? noise ** 2 : 0),
  );
  return Math.sqrt(Math.max(0, quantile(excesses, 0.7)));
}

/** The instrument drifts between scans, which leaves a trace of the empty scene. It shows once the target is modelled. */
export function lessDrift(evidence: Evidence, fields: ArrayLike<number>[]): Evidence {
  const tones = evidence.tones.map((tone, rank) => {
    const { empty, level } = tone;
    if (!empty || empty.length < FEWEST_FOR_DRIFT || norm(empty) === 0) return tone;
    const drift = innerProduct(empty, residualOf(tone, fields[rank])).scaled(level / norm(empty) ** 2);
    const field = tone.field.slice();
    if (drift.abs() < LARGEST_DRIFT) addMultiple(field, drift, empty);
    const left = norm(field) || level;
    return { ...tone, field, level: left, noise: tone.noise && (tone.noise * level) / left };
  });
  return { ...evidence, tones };
}
