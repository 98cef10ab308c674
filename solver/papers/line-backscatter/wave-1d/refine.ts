import { within, type RunContext } from '../../../common/run-context.ts';
import { concatenate, difference, times } from '../../../numerics/arrays.ts';
import { fitSmoothProfile, type ResidualFunction, type SmoothFit } from '../shared/smooth-fit.ts';
import { noiseModel } from '../../../numerics/signal/smoothing/noise.ts';
import { largestMagnitude, meanOf, rootMeanSquare } from '../../../numerics/statistics.ts';

/** Where multiplicative noise stops falling with the signal, as shares of the signal's RMS. */
const FLOORS = [0.3, 0.1, 0.03, 0.01];
/** No trace counts as more exact than this share of its RMS, which is about the lattice's error. */
const MODEL_ERROR = 1e-4;
/** Noise of density ∝ exp(−|r/a|ᵖ): each p with Γ(1 + 1/p). The higher ones suit noise that has a bound. */
const POWERS = [
  [2, 0.88623],
  [4, 0.9064],
  [8, 0.94174],
  [16, 0.96758],
];
/** A root of zero has no slope, so it starts at the root of this share of the peak at least. */
const LEAST_SHARE = 0.02;

/** The measured traces that a potential would give. */
type Model = (potential: Float64Array) => Float64Array[];

/** Reciprocals of the samples' standard deviations, judged from how they scatter about `smooth`. */
function sampleWeights(measured: Float64Array[], smooth: Float64Array[]): Float64Array {
  const weights = smooth.map((trace, index) => {
    const { deviation } = noiseModel(trace, difference(measured[index], trace), FLOORS);
    const least = MODEL_ERROR * (rootMeanSquare(trace) || 1);
    return trace.map((value) => 1 / Math.hypot(deviation(value), least));
  });
  return concatenate(weights);
}

/** The likeliest a for noise of that power, and the logarithm of the likelihood for each sample. */
function powerNoise(residuals: Float64Array, [power, gamma]: number[]): { width: number; likelihood: number } {
  const width = (power * meanOf(residuals.map((residual) => Math.abs(residual) ** power))) ** (1 / power);
  return { width, likelihood: -Math.log(width * gamma) - 1 / power };
}

/** Refits under ever higher powers of the residuals, for as long as those describe the noise better. */
async function underBoundedNoise(
  residuals: ResidualFunction,
  start: SmoothFit,
  context: RunContext,
): Promise<SmoothFit> {
  let fit = start;
  for (let index = 1; index < POWERS.length; index++) {
    const left = residuals(fit.profile);
    const [lower, higher] = [index - 1, index].map((at) => powerNoise(left, POWERS[at]));
    if (!(higher.likelihood > lower.likelihood)) break;
    // Scaled so that the prior, which is relative to the noise's variance, keeps its strength.
    const [scale, half] = [Math.SQRT2 * rootMeanSquare(left), POWERS[index][0] / 2];
    const raised: ResidualFunction = (profile) => {
      const values = residuals(profile);
      for (let at = 0; at < values.length; at++) {
        let raisedResidual = values[at] / higher.width;
        for (let power = 1; power < half; power *= 2) raisedResidual *= Math.abs(raisedResidual);
        values[at] = scale * raisedResidual;
      }
      return values;
    };
    fit = await fitSmoothProfile(raised, fit, within(context, (index - 1) / POWERS.length, index / POWERS.length));
  }
  return fit;
}

/**
 * Fits the traces with the forward model, each sample weighted by its own noise. The potential is the square of a
 * smooth function, as the paper's a ≥ 0 suggests, unless the data find one of both signs likelier.
 */
export async function refinedPotential(
  model: Model,
  measured: Float64Array[],
  smooth: Float64Array[],
  start: Float64Array,
  context: RunContext,
): Promise<Float64Array> {
  const data = concatenate(measured);
  const residualsAbout = (traces: Float64Array[]): ResidualFunction => {
    const weights = sampleWeights(measured, traces);
    return (potential) => times(difference(concatenate(model(potential)), data), weights);
  };
  const { profile: first } = await fitSmoothProfile(residualsAbout(smooth), start, within(context, 0, 0.2));
  const residuals = residualsAbout(model(first));
  const signed = await fitSmoothProfile(residuals, first, within(context, 0.2, 0.4));

  const top = largestMagnitude(first) || 1;
  const squared = (root: Float64Array): Float64Array => times(times(root, root), top);
  const residualsOfRoot: ResidualFunction = (root) => residuals(squared(root));
  const firstRoot = first.map((value) => Math.sqrt(Math.max(value / top, LEAST_SHARE)));
  const root = await fitSmoothProfile(residualsOfRoot, firstRoot, within(context, 0.4, 0.6));

  const last = within(context, 0.6, 1);
  return root.score < signed.score
    ? squared((await underBoundedNoise(residualsOfRoot, root, last)).profile)
    : (await underBoundedNoise(residuals, signed, last)).profile;
}
