import { times } from '../../../numerics/arrays.ts';
import { alongAxis, type Matrix } from '../../../numerics/linear/matrix.ts';
import { Random } from '../../../numerics/random.ts';
import { noiseModel, roughness } from '../../../numerics/signal/smoothing/noise.ts';
import { meanOf, rootMeanSquare } from '../../../numerics/statistics.ts';
import type { CauchyData } from './cauchy-data.ts';
import type { ForwardModel } from './forward.ts';

/** Where multiplicative noise stops falling with the signal, as shares of the signal's RMS. */
const FLOORS = [1, 0.3, 0.1, 0.03, 0.01, 0.003];
/** The noise is judged from about this many samples. */
const JUDGED = 20_000;
const BLUR_PASSES = 2;
/** Large values come from detail near the boundary, which the grid serves worst: by this factor. */
export const NEAR_FIELD = 2;

/** The boundary values as they are fitted: averaged over windows in time, each with the weight of its variance. */
export interface Observation {
  /** [component][side][point][window]. */
  values: Float64Array;
  weights: Float64Array;
  /** The RMS of the noise in `values`, with what that of the flux adds to a model of them, as a share of theirs. */
  noise: number;
  /** The least error that any of `values` is taken to have. */
  leastError: number;
}

/** A light blur along each side, of values that lie `stride` apart. */
function blurred(values: Float64Array, length: number, stride: number): Float64Array {
  let current = values;
  for (let pass = 0; pass < BLUR_PASSES; pass++) {
    const next = new Float64Array(values.length);
    for (let line = 0; line * stride < next.length; line++) {
      const before = line % length > 0 ? stride : 0;
      const after = (line + 1) % length > 0 ? stride : 0;
      for (let at = line * stride; at < (line + 1) * stride; at++)
        next[at] = (current[at - before] + current[at] + current[at + after]) / 3;
    }
    current = next;
  }
  return current;
}

/** The noise of each sample. It follows a blurred copy, since weights that follow a sample's own noise bias the fit. */
function deviationsOf(values: Float64Array, { samples, grid }: CauchyData): Float64Array {
  const signal = blurred(values, grid.shape[0], samples);
  const [levels, residuals]: number[][] = [[], []];
  const stride = samples * (1 + 2 * Math.floor(values.length / JUDGED / 2));
  for (let start = 0; start < values.length; start += stride) {
    roughness(values.subarray(start, start + samples)).forEach((residual, time) => {
      residuals.push(residual);
      levels.push(signal[start + time + 2]);
    });
  }
  const { deviation } = noiseModel(Float64Array.from(levels), Float64Array.from(residuals), FLOORS);
  for (let at = 0; at < signal.length; at++) signal[at] = deviation(signal[at]);
  return signal;
}

/** For each window, the variance that the flux's noise causes in the model, from one draw of such noise. */
function fluxVariances(data: CauchyData, model: ForwardModel, windows: number): Float64Array {
  const [random, noise] = [new Random(1), deviationsOf(data.fluxes, data)];
  for (let at = 0; at < noise.length; at++) noise[at] *= Math.sign(random.uniform(-1, 1));
  const echo = model.traces(model.state(model.modesOf(noise)));
  return blurred(times(echo, echo), data.grid.shape[0], windows);
}

/** `modelError` is a share of the data's RMS. It bounds the weights where the data are quiet or exact. */
export function observe(data: CauchyData, model: ForwardModel, windows: Matrix, modelError: number): Observation {
  const [values, deviations] = [alongAxis(windows, data.values, 1), deviationsOf(data.values, data)];
  const own = alongAxis(
    { ...windows, values: times(windows.values, windows.values) },
    times(deviations, deviations),
    1,
  );
  const variances = fluxVariances(data, model, windows.rows).map((variance, at) => variance + own[at]);
  const size = rootMeanSquare(values);
  const leastError = modelError * size;
  return {
    values,
    leastError,
    weights: variances.map(
      (variance, at) => 1 / (variance + leastError ** 2 + (NEAR_FIELD * modelError * values[at]) ** 2),
    ),
    noise: Math.sqrt(meanOf(variances)) / size,
  };
}
