import { cellCentre, cellCount, type Grid } from '../../../common/grid.ts';
import { normalisedCarlemanWeights, radialPhase } from '../../carleman/carleman-weights.ts';
import { extents, innerNodes, sidesOf, type Side } from '../../../numerics/grid/node-grid.ts';
import { SparseMatrix, type WeightedRows } from '../../../numerics/linear/sparse.ts';
import { Differences, type Term } from './operators.ts';
import type { EllipticProblem } from './problem.ts';

/** The rows for f and g outweigh those of the equation by this factor, so the data hold almost exactly. */
const FIRMNESS = 100;
/** The flux sets the error for exact data, so its stencil is of a higher order than the equation's. */
const FLUX_ACCURACY = 3;

/** Rows whose residual is `matrix · u − target`. */
export interface Condition extends WeightedRows {
  target: Float64Array;
}

const even = (matrix: SparseMatrix, weight: number): WeightedRows => ({
  matrix,
  weights: new Float64Array(matrix.rows).fill(weight),
});

/** u = f and flux = g. `size` is that of the equation's coefficients, in the units of A. */
export function cauchyConditions(problem: EllipticProblem, size: number): Condition[] {
  const { grid, flux, values, fluxes } = problem;
  const differences = new Differences(grid, FLUX_ACCURACY);
  const condition = (terms: (side: Side) => Term[], target: Float64Array): Condition => {
    const matrix = sidesOf(grid).reduce(
      (all, side) => differences.rows(terms(side), side.nodes, all),
      new SparseMatrix(cellCount(grid)),
    );
    const equationNorm = size / Math.min(...grid.spacing) ** 2;
    return { ...even(matrix, FIRMNESS * (equationNorm / matrix.typicalNorm()) ** 2), target };
  };
  return [condition(() => [[1, 0, 0]], values), condition(flux, fluxes)];
}

/** weight · (u_xx² + u_yy²). With the Cauchy data fixed, that bounds the whole H² norm. */
export function bendingPenalty(grid: Grid, crude: Differences, weight: number): Condition {
  const interior = innerNodes(grid);
  const matrix = crude.rows([[1, 0, 2]], interior, crude.rows([[1, 2, 0]], interior));
  return { ...even(matrix, weight), target: new Float64Array(matrix.rows) };
}

/** exp(2λ|x − x₀|⁻²) at the interior nodes, with x₀ one width left of the domain and the exponent spanning 2λ. */
export function carlemanWeights(grid: Grid, lambda: number): Float64Array {
  const [[left, bottom], [width, height]] = [grid.origin, extents(grid)];
  const phase = radialPhase([left - width, bottom + height / 2], -2, width);
  const points = innerNodes(grid).map((node) => cellCentre(grid, node));
  return normalisedCarlemanWeights(phase, lambda / (1 - phase([left + width, bottom])), points);
}
