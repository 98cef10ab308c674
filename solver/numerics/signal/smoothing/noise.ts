import { norm } from '../../linear/dense.ts';
import { rootMeanSquare } from '../../statistics.ts';

/** How much likelier, as twice the logarithm, noise that follows the signal must be than even noise. */
const LOG_LIKELIHOOD_RATIO = 15;
/** A score other than least squares must promise to cut the variance to this share. */
const WORTHWHILE = 0.75;
/** The half-width of uniform noise, in standard deviations, and a margin. */
const BOUND = 1.1 * Math.sqrt(3);

/** Fourth differences of even samples, scaled to the size of their noise. A smooth signal leaves almost nothing. */
export function roughness(y: Float64Array): Float64Array {
  return y.subarray(4).map((last, i) => (y[i] - 4 * y[i + 1] + 6 * y[i + 2] - 4 * y[i + 3] + last) / Math.sqrt(70));
}

/** The noise's standard deviation where the signal has a given value. */
export interface NoiseModel {
  deviation(signal: number): number;
  multiplicative: boolean;
}

/** The likeliest of σ² ∝ signal² + (floor · RMS of the signal)² over `floors`, or even noise unless that is far likelier. */
export function noiseModel(signal: Float64Array, residuals: Float64Array, floors: number[]): NoiseModel {
  const [level, even] = [rootMeanSquare(signal), rootMeanSquare(residuals)];
  let best: NoiseModel = { deviation: () => even, multiplicative: false };
  let least = 2 * signal.length * Math.log(even) - LOG_LIKELIHOOD_RATIO;
  for (const floor of floors) {
    const shape = (value: number): number => Math.sqrt((value / level) ** 2 + floor * floor);
    const spread = rootMeanSquare(residuals.map((residual, i) => residual / shape(signal[i])));
    const score = 2 * signal.reduce((sum, value) => sum + Math.log(spread * shape(value)), 0);
    if (score < least) [best, least] = [{ deviation: (value) => spread * shape(value), multiplicative: true }, score];
  }
  return best;
}

/** The derivative ψ of a loss, and its own slope, at a residual in units of the residuals' RMS. */
type Score = (residual: number) => [value: number, slope: number];

/** The loss |r|^power, which suits noise that has a bound. It turns quadratic past the bound. */
function powerScore(power: number): Score {
  return (residual) => {
    const inner = Math.min(Math.abs(residual), BOUND);
    const steep = inner ** (power - 2);
    const slope = (power - 1) * steep;
    return [Math.sign(residual) * (steep * inner + slope * (Math.abs(residual) - inner)), slope];
  };
}

/** Huber's loss, which suits noise with outliers. */
function clippedScore(limit: number): Score {
  return (residual) => (Math.abs(residual) < limit ? [residual, 1] : [Math.sign(residual) * limit, 0]);
}

/**
 * Huber's pseudo-residuals ψ(r) / mean ψ′ for the loss that suits the noise best: least squares on them is a step
 * towards the fit under that loss. Undefined where least squares is about as good, as it is for Gaussian noise.
 */
export function efficientResiduals(residuals: Float64Array, samplesPerTerm: number): Float64Array | undefined {
  const spread = rootMeanSquare(residuals);
  const typical = residuals.map(Math.abs).sort()[residuals.length >> 1] / spread;
  // A high power listens to few samples, so it needs many for each term.
  const powers = [4, 8, 12].filter((power) => samplesPerTerm >= power * power);
  let best: Float64Array | undefined;
  let least = Math.sqrt(WORTHWHILE) * spread;
  for (const score of [clippedScore(3 * typical), ...powers.map(powerScore)]) {
    let totalSlope = 0;
    const scores = residuals.map((residual) => {
      const [value, slope] = score(residual / spread);
      totalSlope += slope;
      return value;
    });
    const candidate = scores.map((value) => (value * spread * residuals.length) / totalSlope);
    if (rootMeanSquare(candidate) < least) [best, least] = [candidate, rootMeanSquare(candidate)];
  }
  return best;
}

/** The correlation of neighbouring residuals: near 0 for noise, near 1 where a fit has missed part of the signal. */
export function neighbourCorrelation(residuals: Float64Array): number {
  let sum = 0;
  for (let i = 1; i < residuals.length; i++) sum += residuals[i] * residuals[i - 1];
  return sum / (norm(residuals) ** 2 || 1);
}
