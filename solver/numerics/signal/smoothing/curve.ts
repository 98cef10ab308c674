import { RATES } from './cut-off.ts';
import { efficientResiduals, neighbourCorrelation, noiseModel } from './noise.ts';
import { fitInPieces, fitWhole, type PiecewiseFit, type Samples, scaledResiduals } from './pieces.ts';

/** Where multiplicative noise stops falling with the signal, as shares of the signal's RMS. */
const FLOORS = [1, 0.3, 0.1, 0.03];
const WEIGHTING_ROUNDS = 2;
const LOSS_ROUNDS = 8;

export interface CurveOptions {
  /** The cut-off of one expansion over the whole record. */
  terms?: number;
  /** The basis is uⁿ exp(rate · u), with u from −1 to 1 along the record. */
  rate?: number;
}

export interface CurveFit extends PiecewiseFit {
  /** Of neighbouring residuals; near 0 when only noise is left. */
  correlation: number;
  /** Whether the noise was found to grow with the signal. */
  multiplicative: boolean;
}

/**
 * A smooth curve through noisy samples at rising `x` (four or more), with its first two derivatives.
 * The cut-off, the weights and the loss all come from the residuals.
 */
export function fitCurve(x: Float64Array, y: Float64Array, { terms, rate }: CurveOptions = {}): CurveFit {
  const rates = rate === undefined ? RATES : [rate];
  const fitTo = (data: Samples): PiecewiseFit => (terms ? fitWhole(data, rates, terms) : fitInPieces(data, rates));
  const samples: Samples = { x, y, scales: new Float64Array(x.length).fill(1) };
  let fit = fitTo(samples);
  let multiplicative = false;

  for (let round = 0; round < WEIGHTING_ROUNDS; round++) {
    const residuals = y.map((value, i) => value - fit.values[i]);
    const noise = noiseModel(fit.values, residuals, FLOORS);
    if (!noise.multiplicative) break;
    [samples.scales, multiplicative] = [fit.values.map((value) => 1 / noise.deviation(value)), true];
    fit = fitTo(samples);
  }

  let pseudoData = y;
  for (let round = 0; round < LOSS_ROUNDS; round++) {
    const residuals = efficientResiduals(scaledResiduals(samples, fit), x.length / fit.terms);
    if (!residuals) break;
    // Later steps are halved: at the ends, where a few samples decide the fit, a full one overshoots.
    const step = round === 0 ? 1 : 0.5;
    pseudoData = pseudoData.map((old, i) => old + step * (fit.values[i] + residuals[i] / samples.scales[i] - old));
    fit = fitTo({ ...samples, y: pseudoData });
  }
  return { ...fit, multiplicative, correlation: neighbourCorrelation(scaledResiduals(samples, fit)) };
}
