import { norm } from '../../linear/dense.ts';
import { fitScore, indexOfLeast, termShares } from './cut-off.ts';
import { neighbourCorrelation } from './noise.ts';
import { expand, type Jet, mostTerms, synthesise, toUnitInterval } from './sample-basis.ts';

/** One expansion has no more terms than this unless the user asks; a record that needs over `CROWDED` is split. */
const MOST_TERMS = 48;
const CROWDED = 30;
/** Each half of a split reaches this share of the record past the middle. */
const OVERLAP = 0.12;
const DEEPEST = 12;
const SHORTEST = 20;
/** Residuals below this share of the data are rounding. */
const ROUNDING = 1e-14;

export interface Samples {
  x: Float64Array;
  y: Float64Array;
  /** Reciprocals of the standard deviations, up to one factor. */
  scales: Float64Array;
}

export interface PiecewiseFit extends Jet {
  /** Of all the pieces together. */
  terms: number;
  pieces: number;
  /** Of the basis; where there are several pieces, that of the first. */
  rate: number;
}

export function scaledResiduals({ y, scales }: Samples, fit: Jet): Float64Array {
  return y.map((value, i) => (value - fit.values[i]) * scales[i]);
}

/** One expansion over all the samples, in the likeliest of the bases, cut off at `terms` or else where it is likeliest. */
export function fitWhole({ x, y, scales }: Samples, rates: number[], terms?: number): PiecewiseFit {
  const { places, halfWidth } = toUnitInterval(x);
  const rounding = (ROUNDING * norm(y.map((value, i) => value * scales[i]))) ** 2;
  const candidates = rates.map((rate) => {
    const expansion = expand(places, y, scales, rate, terms ?? Math.min(MOST_TERMS, mostTerms(x.length)));
    const scores = expansion.leftovers.map((leftover, n) => fitScore(leftover + rounding, n + 1, x.length));
    return { expansion, scores, kept: terms ?? indexOfLeast(scores) + 1 };
  });
  const { expansion, scores, kept } = candidates[indexOfLeast(candidates.map((each) => each.scores[each.kept - 1]))];
  const coefficients = terms
    ? expansion.coefficients
    : termShares(scores).map((share, n) => share * expansion.coefficients[n]);
  return { ...synthesise(places, expansion, coefficients, halfWidth), terms: kept, pieces: 1, rate: expansion.rate };
}

/** Fades from one fit to the other across their overlap, so that the inner ends, where both are poor, count for nothing. */
function blend(left: PiecewiseFit, right: PiecewiseFit, count: number): PiecewiseFit {
  const [from, to] = [count - right.values.length, left.values.length];
  const joined = (part: keyof Jet): Float64Array => {
    const whole = new Float64Array(count);
    whole.set(left[part]);
    for (let i = from; i < count; i++) {
      const share = i < to ? Math.sin((Math.PI * (i - from + 0.5)) / (2 * (to - from))) ** 2 : 1;
      whole[i] += share * (right[part][i - from] - whole[i]);
    }
    return whole;
  };
  const [terms, pieces] = [left.terms + right.terms, left.pieces + right.pieces];
  return { values: joined('values'), first: joined('first'), second: joined('second'), terms, pieces, rate: left.rate };
}

/** Halves a record, with overlap, for as long as one expansion is too few for it and two explain it better. */
export function fitInPieces(samples: Samples, rates: number[], depth = 0): PiecewiseFit {
  const count = samples.x.length;
  const whole = fitWhole(samples, rates);
  const residuals = scaledResiduals(samples, whole);
  const exact = norm(residuals) <= 100 * ROUNDING * norm(samples.y.map((value, i) => value * samples.scales[i]));
  const crowded = whole.terms > Math.min(CROWDED, 0.8 * mostTerms(count));
  const patterned = neighbourCorrelation(residuals) > 2.5 / Math.sqrt(count);
  if (exact || count < SHORTEST || depth === DEEPEST || !(crowded || patterned)) return whole;

  const length = Math.ceil((0.5 + OVERLAP) * count);
  const [left, right] = [0, count - length].map((from) => {
    const [x, y, scales] = [samples.x, samples.y, samples.scales].map((all) => all.subarray(from, from + length));
    return fitInPieces({ x, y, scales }, rates, depth + 1);
  });
  const split = blend(left, right, count);
  // Terms in an overlap are counted by both pieces, but act once.
  split.terms = Math.round(split.terms / (1 + 2 * OVERLAP));
  const scoreOf = (fit: PiecewiseFit): number => fitScore(norm(scaledResiduals(samples, fit)) ** 2, fit.terms, count);
  return scoreOf(split) < scoreOf(whole) ? split : whole;
}
