import { alongAxes, type Matrix, matrixOf, transposed } from '../../numerics/linear/matrix.ts';
import { indexOfLeast, RATES, TERM_COST, termShares } from '../../numerics/signal/smoothing/cut-off.ts';
import { neighbourCorrelation } from '../../numerics/signal/smoothing/noise.ts';
import { expand, mostTerms, synthesise, toUnitInterval } from '../../numerics/signal/smoothing/sample-basis.ts';

const MOST_TERMS = 160;

export interface SurfaceFit {
  /** The cut-offs along x and y. */
  terms: number[];
  rate: number;
  /** Of residuals that are neighbours along x or y, whichever is greater. */
  correlation: number;
  /** The fit, differentiated that many times (0 to 2) by x and by y. */
  derivative(byX: number, byY: number): Float64Array;
}

/** The basis of one axis and its two derivatives, each as [sample][term]. */
function sampledBasis(x: Float64Array, rate: number, terms: number): Matrix[] {
  const { places, halfWidth } = toUnitInterval(x);
  const ones = new Float64Array(x.length).fill(1);
  const recurrence = expand(places, ones, ones, rate, terms);
  const jets = Array.from({ length: terms }, (_, n) =>
    synthesise(places, recurrence, [...new Float64Array(n), 1], halfWidth),
  );
  return (['values', 'first', 'second'] as const).map((part) => matrixOf(x.length, terms, (i, n) => jets[n][part][i]));
}

const squared = (matrix: Matrix): Matrix => ({ ...matrix, values: matrix.values.map((value) => value * value) });

/** The score of each pair of cut-offs: what its terms cost less what they gain, summed over a rectangle of `gains`. */
function cutOffScores(gains: Float64Array, width: number): number[] {
  const scores: number[] = [];
  let inRow = 0;
  gains.forEach((gain, at) => {
    inRow = (at % width === 0 ? 0 : inRow) + TERM_COST - gain;
    scores.push(inRow + (at >= width ? scores[at - width] : 0));
  });
  return scores;
}

function fitWithRate(
  axes: Float64Array[],
  values: Float64Array,
  rate: number,
  fixed?: number,
): SurfaceFit & { score: number } {
  const bases = axes.map((x) => sampledBasis(x, rate, fixed ?? Math.min(MOST_TERMS, mostTerms(x.length))));
  const [functions, width] = [bases.map(([sampled]) => sampled), bases[0][0].columns];
  const analysis = functions.map(transposed);
  const residualsOf = (kept: Float64Array): Float64Array => alongAxes(functions, kept).map((fit, i) => values[i] - fit);
  const coefficients = alongAxes(analysis, values);

  // Each coefficient is judged by its own variance, since the noise may be greater in one part of the surface.
  const inflation = values.length / Math.max(1, values.length - coefficients.length);
  const variances = alongAxes(
    analysis.map(squared),
    residualsOf(coefficients).map((residual) => inflation * residual ** 2),
  );
  const rounding = 1e-28 * coefficients.reduce((sum, value) => sum + value * value, Number.MIN_VALUE * 1e30);
  const scores = cutOffScores(
    coefficients.map((value, at) => value ** 2 / (variances[at] + rounding)),
    width,
  );
  const best = fixed ? scores.length - 1 : indexOfLeast(scores);
  const [lastX, lastY] = [best % width, Math.floor(best / width)];
  const sharesX = termShares(scores.slice(lastY * width, (lastY + 1) * width));
  const sharesY = termShares(scores.filter((_, at) => at % width === lastX));
  const shareOf = (at: number): number => (sharesX[at % width] ?? 0) * (sharesY[Math.floor(at / width)] ?? 0);
  const kept = fixed ? coefficients : coefficients.map((value, at) => value * shareOf(at));

  const residuals = residualsOf(kept);
  const byColumns = transposed({ rows: axes[1].length, columns: axes[0].length, values: residuals }).values;
  const leftover = residuals.reduce((sum, residual) => sum + residual ** 2, rounding);
  return {
    terms: [lastX + 1, lastY + 1],
    rate,
    correlation: Math.max(neighbourCorrelation(residuals), neighbourCorrelation(byColumns)),
    derivative: (byX, byY) => alongAxes([bases[0][byX], bases[1][byY]], kept),
    score: values.length * Math.log(leftover) + TERM_COST * (lastX + 1) * (lastY + 1),
  };
}

/** A smooth surface through noisy `values`, stored as [y][x], with a cut-off for each axis that the data choose. */
export function fitSurface(
  axes: Float64Array[],
  values: Float64Array,
  options: { terms?: number; rate?: number } = {},
): SurfaceFit {
  const rates = options.rate === undefined ? RATES : [options.rate];
  const fits = rates.map((rate) => fitWithRate(axes, values, rate, options.terms));
  return fits[indexOfLeast(fits.map(({ score }) => score))];
}
