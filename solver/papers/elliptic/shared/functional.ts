import { cellCount } from '../../../common/grid.ts';
import { difference, sumOf, times } from '../../../numerics/arrays.ts';
import type { BandedMatrix } from '../../../numerics/linear/banded.ts';
import { dot, norm } from '../../../numerics/linear/dense.ts';
import type { Formula } from '../../../numerics/formula/formula.ts';
import { extents, innerNodes } from '../../../numerics/grid/node-grid.ts';
import { normalFactor, type SparseMatrix } from '../../../numerics/linear/sparse.ts';
import type { Iterate } from '../../../numerics/optimise/gauss-newton.ts';
import { nodeCoordinates } from '../../shared/axes.ts';
import { bendingPenalty, carlemanWeights, cauchyConditions, type Condition } from './conditions.ts';
import type { EllipticSettings } from './declaration.ts';
import { Differences, type Term } from './operators.ts';
import type { EllipticProblem } from './problem.ts';

export interface Evaluated extends Iterate {
  residual: Float64Array;
}

/** The functional with its equation replaced by a linear one, factored. */
export interface Linearisation {
  equation: SparseMatrix;
  normal: BandedMatrix;
}

/**
 * J(u) = Σ W (±div(A∇u) + F − source)² + penalty · Σ |D²u|², with firm rows for u = f and for the flux g.
 * Matrices use second-order stencils, which keep the band narrow. Residuals use those of `accuracy`, so the
 * iteration converges to the more accurate solution (deferred correction).
 */
export class Functional {
  private readonly problem: EllipticProblem;
  private readonly crude: Differences;
  private readonly interior: number[];
  private readonly coordinates: Record<string, Float64Array>;
  private readonly principal: SparseMatrix;
  private readonly gradient: SparseMatrix[];
  private readonly weights: Float64Array;
  private readonly conditions: Condition[];

  /** `size` is that of the coefficients of the linearised equation, in the units of A. */
  constructor(problem: EllipticProblem, settings: EllipticSettings, accuracy: number, size: number) {
    const { grid } = problem;
    const fine = new Differences(grid, accuracy);
    const everywhere = Array.from({ length: cellCount(grid) }, (_, node) => node);
    this.problem = problem;
    this.crude = new Differences(grid, 2);
    this.interior = innerNodes(grid);
    this.coordinates = nodeCoordinates(grid);
    this.principal = fine.rows(problem.principal, this.interior);
    this.gradient = [fine.rows([[1, 1, 0]], everywhere), fine.rows([[1, 0, 1]], everywhere)];
    this.weights = carlemanWeights(grid, settings.lambda);
    this.conditions = [
      ...cauchyConditions(problem, size),
      bendingPenalty(grid, this.crude, settings.penalty * size ** 2),
    ];
  }

  /** `formula` of x, y, u and ∇u at every node. */
  evaluate(formula: Formula, u: Float64Array): Float64Array {
    const [p1, p2] = this.gradient.map((matrix) => matrix.apply(u));
    return formula.over({ ...this.coordinates, s: u, p1, p2 }, u.length);
  }

  /** What u leaves of the equation at the interior nodes. */
  private residual(u: Float64Array): Float64Array {
    const lower = difference(this.evaluate(this.problem.nonlinearity, u), this.problem.source);
    return this.principal.apply(u).map((value, row) => value + lower[this.interior[row]]);
  }

  /** u with J(u), and with what it leaves of the equation. */
  at(u: Float64Array): Evaluated {
    const residuals = [
      this.residual(u),
      ...this.conditions.map(({ matrix, target }) => difference(matrix.apply(u), target)),
    ];
    const weights = [this.weights, ...this.conditions.map((condition) => condition.weights)];
    const cost = residuals.reduce((sum, residual, block) => sum + dot(residual, times(residual, weights[block])), 0);
    return { point: u, cost, residual: residuals[0] };
  }

  /** The residual as a share of the terms that should cancel in it. */
  misfit(u: Float64Array): number {
    const { grid, diffusion, nonlinearity, source, principal } = this.problem;
    const terms = principal.map((term) => this.crude.rows([term], this.interior).apply(u));
    // Where every term vanishes, as for a plane, the size of u itself sets the scale.
    const floor = (diffusion * norm(u)) / Math.max(...extents(grid)) ** 2;
    return (
      norm(this.residual(u)) / (Math.hypot(floor, ...[...terms, this.evaluate(nonlinearity, u), source].map(norm)) || 1)
    );
  }

  /** With `lower` terms added to the principal part. Undefined if that leaves no unique minimiser. */
  linearise(lower: Term[]): Linearisation | undefined {
    const equation = this.crude.rows([...this.problem.principal, ...lower], this.interior);
    const normal = normalFactor([{ matrix: equation, weights: this.weights }, ...this.conditions]);
    return normal && { equation, normal };
  }

  /** The change in u that minimises the linearised functional, given what u leaves of the equation. */
  step({ equation, normal }: Linearisation, u: Float64Array, residual: Float64Array): Float64Array {
    const pulls = this.conditions.map(({ matrix, weights, target }) =>
      matrix.adjoint(times(difference(matrix.apply(u), target), weights)),
    );
    return normal.solve(times(sumOf([equation.adjoint(times(residual, this.weights)), ...pulls]), -1));
  }
}
