/**
 * The one objective of every fit of a few parameters: over the scans, the robust mean squared misfit divided by its
 * variance; plus the priors. Spectral parameters are solved for and eliminated at each frequency (Schur's complement).
 */
import { Complex, complexAt } from '../common/complex.ts';
import { valueAt } from '../common/per-frequency.ts';
import type { RunContext } from '../common/run-context.ts';
import { Cholesky } from '../numerics/linear/cholesky.ts';
import { addScaled, dot } from '../numerics/linear/dense.ts';
import type { NormalEquations } from '../numerics/optimise/levenberg-marquardt.ts';
import type { BlockParameter, ParameterBlock, SpectralParameter, Unknowns } from './blocks/block.ts';
import { linearised, nudged, nudgedEverywhere, type Linearised, type Simulation } from './jacobian.ts';
import { residualOf, robustCost } from './misfit.ts';
import { frequenciesOf } from './observations.ts';

/** An inversion: its scans, each with the variance of its misfit, and its unknowns. */
export interface Problem {
  terms: (Simulation & { variance: number })[];
  blocks: ParameterBlock[];
  /** The misfit beyond which a frequency counts less. */
  outlier: number;
  /** The share of a parameter's step that a finite difference takes. */
  difference: number;
}

/** One scan's plain least squares at one frequency, over the parameters and then each spectral one's two parts. */
interface Piece extends NormalEquations {
  term: number;
}

/** A problem linearised at some unknowns. It holds no model, and can be weighed anew without one. */
export interface Linearisation {
  unknowns: Unknowns;
  blocks: ParameterBlock[];
  outlier: number;
  /** For each term, what was predicted, and how many frequencies it has. */
  predictions: Omit<Linearised, 'columnsAt'>[];
  pieces: Map<number, Piece[]>;
}

/** The objective and its normal equations over the parameters, with the spectral ones at their best. */
export interface Posterior extends NormalEquations {
  /** The unknowns with the parameters at `values`, and the spectral ones following to first order. */
  movedTo(values: ArrayLike<number>): Unknowns;
}

export const parametersOf = (blocks: ParameterBlock[]): BlockParameter[] =>
  blocks.flatMap(({ parameters }) => parameters);

const spectralOf = (blocks: ParameterBlock[]): SpectralParameter[] => blocks.flatMap(({ spectral = [] }) => spectral);

/** The column of a spectral parameter's imaginary part is i times that of its real part. */
function timesI(column: Float64Array): Float64Array {
  const turned = new Float64Array(column.length);
  for (let at = 0; at < column.length; at += 2) {
    turned[at] = -column[at + 1];
    turned[at + 1] = column[at];
  }
  return turned;
}

function pieceOf(term: number, residual: Float64Array, columns: (Float64Array | undefined)[]): Piece {
  const size = columns.length;
  const [gradient, curvature] = [new Float64Array(size), new Float64Array(size * size)];
  columns.forEach((own, row) => {
    if (!own) return;
    gradient[row] = dot(own, residual);
    for (let column = 0; column <= row; column++) {
      const other = columns[column];
      if (other) curvature[row * size + column] = curvature[column * size + row] = dot(own, other);
    }
  });
  return { term, cost: dot(residual, residual), gradient, curvature };
}

export async function linearise(problem: Problem, unknowns: Unknowns, context: RunContext): Promise<Linearisation> {
  const { terms, blocks, outlier, difference } = problem;
  const parameters = parametersOf(blocks);
  const frequencies = [...new Set(terms.flatMap(({ observations }) => frequenciesOf(observations)))];
  const nudges = [
    ...parameters.map((parameter) => nudged(unknowns, parameter, difference)),
    ...spectralOf(blocks).map((parameter) => nudgedEverywhere(unknowns, parameter, frequencies, difference)),
  ];
  const pieces = new Map(frequencies.map((frequency) => [frequency, [] as Piece[]]));
  const predictions: Linearisation['predictions'] = [];
  for (const [term, simulation] of terms.entries()) {
    const { columnsAt, ...prediction } = await linearised(simulation, unknowns, nudges, context);
    predictions.push(prediction);
    simulation.observations.sweep.forEach((data, rank) => {
      const columns = columnsAt(rank).flatMap((column, row) =>
        row < parameters.length ? [column] : [column, column && timesI(column)],
      );
      pieces.get(data.frequency)?.push(pieceOf(term, residualOf(data, prediction.readings[rank]), columns));
    });
  }
  return { unknowns, blocks, outlier, predictions, pieces };
}

/** One frequency's share of the posterior, and how its spectral values change: by `step` − `coupling` · (change of the parameters). */
interface Eliminated extends NormalEquations {
  step: Float64Array;
  coupling: Float64Array[];
}

function eliminated(
  pieces: Piece[],
  shares: number[],
  outlier: number,
  values: Float64Array,
  precisions: number[],
): Eliminated {
  const size = pieces[0].gradient.length;
  const kept = size - values.length;
  const [gradient, curvature] = [new Float64Array(size), new Float64Array(size * size)];
  const rowOf = (matrix: Float64Array, row: number): Float64Array =>
    matrix.subarray(row * size + kept, (row + 1) * size);
  let step: Float64Array = new Float64Array(values.length);
  const squaredOf = (piece: Piece): number =>
    Math.max(
      0,
      step.reduce(
        (sum, change, own) =>
          sum + change * (2 * piece.gradient[kept + own] + dot(rowOf(piece.curvature, kept + own), step)),
        piece.cost,
      ),
    );
  let factor: Cholesky | undefined;
  // A frequency's weight follows from its misfit with the spectral values at their best, so they are found twice.
  for (let pass = values.length > 0 ? 0 : 1; pass < 2; pass++) {
    gradient.fill(0);
    curvature.fill(0);
    for (const piece of pieces) {
      const weight = shares[piece.term] * (pass === 0 ? 1 : robustCost(squaredOf(piece), outlier).weight);
      addScaled(gradient, weight, piece.gradient);
      addScaled(curvature, weight, piece.curvature);
    }
    factor = new Cholesky(
      values.length,
      (row, column) => rowOf(curvature, kept + row)[column] + (row === column ? precisions[row] : 0),
    );
    step = factor.solve(values.map((value, own) => -gradient[kept + own] - precisions[own] * value));
  }
  const cost =
    pieces.reduce((sum, piece) => sum + shares[piece.term] * robustCost(squaredOf(piece), outlier).cost, 0) +
    values.reduce((sum, value, own) => sum + precisions[own] * (value + step[own]) ** 2, 0);
  if (!factor || values.length === 0) return { cost, gradient, curvature, step, coupling: [] };
  const rows = Array.from({ length: kept }, (_, row) => rowOf(curvature, row));
  const coupling = rows.map((row) => factor.solve(row));
  return {
    cost,
    gradient: Float64Array.from(rows, (row, at) => gradient[at] + dot(row, step)),
    curvature: new Float64Array(kept * kept).map((_, at) => {
      const [row, column] = [Math.floor(at / kept), at % kept];
      return curvature[row * size + column] - dot(rows[row], coupling[column]);
    }),
    step,
    coupling,
  };
}

/** `variances` are those of the terms' misfits. */
export function posteriorOf(
  { unknowns, blocks, outlier, predictions, pieces }: Linearisation,
  variances: number[],
): Posterior {
  const [parameters, spectral] = [parametersOf(blocks), spectralOf(blocks)];
  const size = parameters.length;
  const shares = variances.map((variance, term) => 1 / (variance * predictions[term].fields.length));
  const precisions = spectral.flatMap(({ deviation }) => [deviation ** -2, deviation ** -2]);
  const spectra = spectral.map((parameter) => parameter.read(unknowns));
  const parts = [...pieces].map(([frequency, own]) => {
    const values = spectra.map((spectrum) => valueAt(spectrum, frequency)).flatMap(({ re, im }) => [re, im]);
    return { frequency, ...eliminated(own, shares, outlier, Float64Array.from(values), precisions) };
  });
  const [gradient, curvature] = [new Float64Array(size), new Float64Array(size * size)];
  let cost = 0;
  for (const part of parts) {
    cost += part.cost;
    addScaled(gradient, 1, part.gradient);
    addScaled(curvature, 1, part.curvature);
  }
  const here = parameters.map((parameter) => parameter.read(unknowns));
  parameters.forEach(({ prior }, at) => {
    if (!prior) return;
    cost += ((here[at] - prior.mean) / prior.deviation) ** 2;
    gradient[at] += (here[at] - prior.mean) / prior.deviation ** 2;
    curvature[at * (size + 1)] += prior.deviation ** -2;
  });

  const movedTo = (values: ArrayLike<number>): Unknowns => {
    const followed = spectra.map((spectrum) => new Map(spectrum));
    for (const { frequency, step, coupling } of spectral.length > 0 ? parts : []) {
      const following = new Float64Array(step.length);
      coupling.forEach((column, at) => addScaled(following, here[at] - values[at], column));
      followed.forEach((spectrum, own) => {
        const solved = complexAt(step, own);
        const factor = solved.shifted(1);
        const change = spectral[own].logarithmic ? new Complex(Math.log(factor.abs() || 1), factor.arg()) : solved;
        spectrum.set(frequency, change.plus(complexAt(following, own)).plus(valueAt(spectrum, frequency)));
      });
    }
    const placed = parameters.reduce(
      (whole, parameter, at) => (values[at] === here[at] ? whole : parameter.write(whole, values[at])),
      unknowns,
    );
    return spectral.reduce((whole, parameter, own) => parameter.write(whole, followed[own]), placed);
  };
  return { cost, gradient, curvature, movedTo };
}
