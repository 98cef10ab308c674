import { checkpoint, type RunContext } from '../../../common/run-context.ts';
import { concatenate, difference, times } from '../../../numerics/arrays.ts';
import { BandedMatrix } from '../../../numerics/linear/banded.ts';
import { dot } from '../../../numerics/linear/dense.ts';
import { alongAxis, matrixOf, product, transposed, type Matrix } from '../../../numerics/linear/matrix.ts';
import { halvedSteps, type Iterate } from '../../../numerics/optimise/gauss-newton.ts';
import { largestMagnitude } from '../../../numerics/statistics.ts';

/** The cosines span this many times the profile's length, so that they do not force its ends flat. */
const EXTENT = 1.3;
/** Matérn priors: the correlation lengths, as shares of the profile, and the orders of smoothness tried. */
const LENGTHS = [0.02, 0.035, 0.06, 0.1, 0.17, 0.3, 0.5];
const ORDERS = [1, 3, 30];
const STEPS = 12;
const STEP_LENGTHS = 7;
/** The prior is chosen anew in this many of the steps, and then kept. */
const CHOOSING_STEPS = 3;

/** A quick forward model less its data, weighted so that the noise is even. */
export type ResidualFunction = (profile: Float64Array) => Float64Array;

interface Linearised {
  curvature: Float64Array;
  rightSide: Float64Array;
  energy: number;
  samples: number;
}

interface Posterior {
  /** Minus twice the logarithm of the marginal likelihood, up to a constant that depends on the data alone. */
  score: number;
  modes: Float64Array;
  /** Of each mode's prior, relative to the noise's. */
  variances: Float64Array;
}

export interface SmoothFit extends Posterior {
  profile: Float64Array;
}

/** The likeliest modes under one prior, and its marginal likelihood with the noise level at its own likeliest. */
function posterior({ curvature, rightSide, energy, samples }: Linearised, variances: Float64Array): Posterior {
  const [size, spreads] = [variances.length, variances.map(Math.sqrt)];
  const matrix = new BandedMatrix(size, size - 1);
  for (let row = 0; row < size; row++) {
    matrix.add(row, row, 1);
    for (let column = 0; column <= row; column++) {
      matrix.add(row, column, spreads[row] * spreads[column] * curvature[row * size + column]);
    }
  }
  if (!matrix.factor()) return { score: Infinity, modes: new Float64Array(size), variances };
  const modes = matrix.solve(rightSide.map((value, m) => value * spreads[m])).map((value, m) => value * spreads[m]);
  const leftover = Math.max(energy - dot(modes, rightSide), 1e-12 * energy, Number.MIN_VALUE);
  return { score: samples * Math.log(leftover) + matrix.logDeterminant(), modes, variances };
}

function likeliestPosterior(problem: Linearised): Posterior {
  const size = problem.rightSide.length;
  let best = posterior(problem, new Float64Array(size).fill(Number.MIN_VALUE));
  // Scores are close to unimodal in the prior's size, so each shape walks on from the size that suited the last.
  let scale = 1e3 / (problem.curvature[0] || 1);
  for (const order of ORDERS) {
    for (const length of LENGTHS) {
      const spectrum = (m: number): number =>
        (1 + ((Math.PI * m * length) / EXTENT) ** 2 / (2 * order)) ** -(order + 0.5);
      const under = (factor: number): Posterior =>
        posterior(
          problem,
          Float64Array.from({ length: size }, (_, m) => factor * spectrum(m)),
        );
      let here = under(scale);
      for (const ratio of [3, 1 / 3]) {
        for (let next = under(scale * ratio); next.score < here.score - 0.1; next = under(scale * ratio)) {
          [here, scale] = [next, scale * ratio];
        }
      }
      if (here.score < best.score) best = here;
    }
  }
  return best;
}

/** The Jacobian by forward differences, as `[node][sample]`. */
function jacobianColumns(residualsOf: ResidualFunction, profile: Float64Array, base: Float64Array): Matrix {
  const step = 1e-6 * Math.max(1, largestMagnitude(profile));
  const columns = Array.from(profile, (value, node) => difference(residualsOf(profile.with(node, value + step)), base));
  return { rows: profile.length, columns: base.length, values: times(concatenate(columns), 1 / step) };
}

/**
 * Gauss-Newton for a profile on even nodes, under the Gaussian prior of smoothness that the data find likeliest.
 * From an earlier fit, it keeps that fit's prior.
 */
export async function fitSmoothProfile(
  residualsOf: ResidualFunction,
  start: Float64Array | SmoothFit,
  context: RunContext,
): Promise<SmoothFit> {
  const resumed = 'profile' in start;
  let profile = resumed ? start.profile : start;
  const size = Math.round(EXTENT * profile.length);
  const cosines = matrixOf(
    size,
    profile.length,
    (m, node) =>
      Math.cos((Math.PI * m * (node / (profile.length - 1) + (EXTENT - 1) / 2)) / EXTENT) *
      (m === 0 ? Math.SQRT1_2 : 1),
  );
  const synthesis = transposed(cosines);
  let modes = resumed ? start.modes : new Float64Array(size);
  let fit: Posterior = resumed ? start : { score: Infinity, modes, variances: modes };

  for (let step = 0; step < STEPS; step++) {
    const residual = residualsOf(profile);
    const columns = jacobianColumns(residualsOf, profile, residual);
    const jacobian = transposed(columns);
    // The data as the linearised model sees them.
    const data = difference(alongAxis(jacobian, profile, 1), residual);
    const problem = {
      curvature: product(product(cosines, product(columns, jacobian)), synthesis).values,
      rightSide: alongAxis(cosines, alongAxis(columns, data, 1), 1),
      energy: dot(data, data),
      samples: data.length,
    };
    const choosing = !resumed && step < CHOOSING_STEPS;
    fit = choosing ? likeliestPosterior(problem) : posterior(problem, fit.variances);

    const { variances, modes: aim } = fit;
    const cost = (left: Float64Array, at: Float64Array): number =>
      at.reduce((sum, value, m) => sum + value ** 2 / (variances[m] || 1), dot(left, left));
    // A bare profile has no modes, and so no cost to beat.
    const before = step === 0 && !resumed ? Infinity : cost(residual, modes);
    const evaluate = (point: Float64Array): Iterate & { profile: Float64Array } => {
      const moved = alongAxis(synthesis, point, 1);
      return { point, profile: moved, cost: cost(residualsOf(moved), point) };
    };
    // The halving goes on for as long as it lowers the cost further.
    let after = before;
    for (const trial of halvedSteps(evaluate, modes, difference(aim, modes), STEP_LENGTHS)) {
      if (trial.cost < after) [profile, modes, after] = [trial.profile, trial.point, trial.cost];
      else if (after < before) break;
      if (before === Infinity && after < before) break;
    }
    context.progress({ stage: 'refinement', fraction: (step + 1) / STEPS });
    await checkpoint(context);
    if (!choosing && !(after < (1 - 1e-4) * before)) break;
  }
  return { ...fit, modes, profile };
}
