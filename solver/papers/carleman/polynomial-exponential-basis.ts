import { addScaled, dot } from '../../numerics/linear/dense.ts';
import { gaussLegendre, type Quadrature } from '../../numerics/grid/quadrature.ts';

export type DerivativeOrder = 0 | 1 | 2;

export interface BasisOptions {
  /** The functions span xⁿ exp(rate · x). 1 by default; 0 gives Legendre's polynomials. */
  rate?: number;
  /** They are orthonormal under this weight, 1 by default. exp(−2x) gives Legendre's polynomials times eˣ. */
  weight?(x: number): number;
}

/**
 * Klibanov's basis: the Gram-Schmidt orthonormalisation Ψ₀, Ψ₁, … of xⁿeˣ in L²(from, to). No Ψₙ′ vanishes, so the
 * matrix of d/dx is triangular with a unit diagonal. Built by the Stieltjes recurrence, which stays accurate where
 * orthonormalising the monomials does not. Matrices are stored by rows.
 */
export class PolynomialExponentialBasis {
  readonly size: number;
  /** Integrates products of a few of the functions to rounding. Its weights include the basis's own. */
  readonly quadrature: Quadrature;
  private readonly middle: number;
  private readonly rate: number;
  /** norms[n + 1] Ψₙ₊₁ = (x − middle − shifts[n]) Ψₙ − norms[n] Ψₙ₋₁. */
  private readonly shifts: number[] = [];
  private readonly norms: number[] = [];

  constructor(from: number, to: number, size: number, { rate = 1, weight = () => 1 }: BasisOptions = {}) {
    const { nodes, weights } = gaussLegendre(2 * size + 24 + Math.ceil(2 * Math.abs(rate) * (to - from)), from, to);
    this.size = size;
    this.rate = rate;
    this.middle = (from + to) / 2;
    this.quadrature = { nodes, weights: weights.map((share, node) => share * weight(nodes[node])) };
    const offsets = nodes.map((x) => x - this.middle);
    let previous = new Float64Array(nodes.length);
    let current = offsets.map((x, node) => Math.exp(rate * x) * Math.sqrt(this.quadrature.weights[node]));
    for (let n = 0; n < size; n++) {
      const norm = Math.sqrt(dot(current, current));
      const unit = current.map((value) => value / norm);
      const raised = unit.map((value, node) => value * offsets[node]);
      this.norms.push(norm);
      this.shifts.push(dot(raised, unit));
      addScaled(raised, -this.shifts[n], unit);
      addScaled(raised, -norm, previous);
      [previous, current] = [unit, raised];
    }
  }

  /** Ψₙ(x), or its derivative of that `order`, for each n. */
  at(x: number, order: DerivativeOrder = 0): Float64Array {
    const { size, norms, shifts, rate } = this;
    const offset = x - this.middle;
    let lower = new Float64Array(size);
    for (let derivative = 0; derivative <= order; derivative++) {
      const values = new Float64Array(size);
      values[0] = (rate ** derivative * Math.exp(rate * offset)) / norms[0];
      for (let n = 0; n + 1 < size; n++) {
        const before = n > 0 ? norms[n] * values[n - 1] : 0;
        values[n + 1] = ((offset - shifts[n]) * values[n] + derivative * lower[n] - before) / norms[n + 1];
      }
      lower = values;
    }
    return lower;
  }

  /** `[n][point]`. */
  sampled(points: ArrayLike<number>, order: DerivativeOrder = 0): Float64Array[] {
    const columns = Array.from(points, (x) => this.at(x, order));
    return Array.from({ length: this.size }, (_, n) => Float64Array.from(columns, (column) => column[n]));
  }

  /** `[m][n]` = ∫ Ψₘ Ψₙ⁽ᵒʳᵈᵉʳ⁾ · factor. */
  matrix(order: DerivativeOrder, factor: (x: number) => number = () => 1): Float64Array {
    const { size, quadrature } = this;
    const matrix = new Float64Array(size * size);
    quadrature.nodes.forEach((x, node) => {
      const [right, share] = [this.at(x, order), quadrature.weights[node] * factor(x)];
      this.at(x).forEach((left, m) => addScaled(matrix.subarray(m * size, (m + 1) * size), share * left, right));
    });
    return matrix;
  }

  /** `[m][n][l]` = ∫ Ψₘ Ψₙ Ψₗ⁽ᵒʳᵈᵉʳ⁾ · factor. */
  tripleProducts(order: DerivativeOrder, factor: (x: number) => number = () => 1): Float64Array {
    const tensor = new Float64Array(this.size ** 3);
    for (let m = 0; m < this.size; m++) {
      tensor.set(
        this.matrix(order, (x) => this.at(x)[m] * factor(x)),
        m * this.size ** 2,
      );
    }
    return tensor;
  }

  /**
   * `[n][point]`: row n, dotted with samples at `points`, gives coefficient n of their least-squares fit.
   * Unlike a quadrature on the samples, this is exact for every function of the span. It needs `size` points or more.
   */
  projection(points: ArrayLike<number>): Float64Array[] {
    const rows = this.sampled(points);
    const triangle = rows.map(() => new Float64Array(this.size));
    rows.forEach((row, n) => {
      // Gram-Schmidt twice over gives Q and R to rounding; the answer is R⁻¹Qᵀ.
      for (let pass = 0; pass < 2 * n; pass++) {
        const overlap = dot(rows[pass % n], row);
        triangle[pass % n][n] += overlap;
        addScaled(row, -overlap, rows[pass % n]);
      }
      triangle[n][n] = Math.sqrt(dot(row, row));
      row.forEach((value, at) => (row[at] = value / triangle[n][n]));
    });
    for (let n = this.size - 1; n >= 0; n--) {
      for (let later = n + 1; later < this.size; later++) addScaled(rows[n], -triangle[n][later], rows[later]);
      rows[n] = rows[n].map((value) => value / triangle[n][n]);
    }
    return rows;
  }
}
