import { addScaled } from '../../../numerics/linear/dense.ts';
import { type Matrix, matrixOf, transposed } from '../../../numerics/linear/matrix.ts';
import { PolynomialExponentialBasis } from '../../carleman/polynomial-exponential-basis.ts';
import { gaussLegendre } from '../../../numerics/grid/quadrature.ts';
import { evenNodes, stencilAt } from '../../../numerics/grid/stencils.ts';

/**
 * The expansion in time: Ψₙ = e^{t/T} Qₙ(t) with Qₙ Legendre's polynomials on (0, T), orthonormal under e^{−2t/T}.
 * The papers' eᵗ depends on the unit of time; their span is this one at T = 1.
 */
export class TimeModes {
  readonly duration: number;
  readonly count: number;
  readonly rate: number;
  /** Ψ(0). */
  readonly start: Float64Array;
  /**
   * D = S + Ψ(0)Ψ(0)ᵀ, where S is the papers' matrix of d/dt. The modes of u′ are D U − Ψ(0) u(0): integration by parts
   * gives that with the true u(0), where S U alone has the truncated sum in its place.
   */
  readonly derivative: Matrix;
  private readonly basis: PolynomialExponentialBasis;

  constructor(duration: number, count: number) {
    this.duration = duration;
    this.count = count;
    this.rate = 1 / duration;
    this.basis = new PolynomialExponentialBasis(0, duration, count, { rate: this.rate, weight: (t) => this.weight(t) });
    this.start = this.basis.at(0);
    const plain = this.basis.matrix(1);
    this.derivative = matrixOf(count, count, (m, n) => plain[m * count + n] + this.start[m] * this.start[n]);
  }

  /** [time][mode]. */
  sampled(times: Float64Array): Matrix {
    const rows = Array.from(times, (t) => this.basis.at(t));
    return matrixOf(times.length, this.count, (row, mode) => rows[row][mode]);
  }

  /** Gauss's nodes, and the matrix [mode][node] that takes a function's values there to its modes. */
  quadrature(points: number): { times: Float64Array; projection: Matrix } {
    const { nodes, weights } = gaussLegendre(points, 0, this.duration);
    const { values } = this.sampled(nodes);
    const entry = (mode: number, node: number): number =>
      values[node * this.count + mode] * weights[node] * this.weight(nodes[node]);
    return { times: nodes, projection: matrixOf(this.count, points, entry) };
  }

  modesOf(history: (t: number) => number): Float64Array {
    const { nodes, weights } = this.basis.quadrature;
    const modes = new Float64Array(this.count);
    nodes.forEach((t, node) => addScaled(modes, weights[node] * history(t), this.basis.at(t)));
    return modes;
  }

  /**
   * [mode][sample]: the modes of the cubic interpolant of even samples. The trapezoid rule on Ψₙu is far too coarse,
   * and a least-squares fit is unstable past 2√samples modes; this is neither.
   */
  projection(samples: number): Matrix {
    const times = evenNodes(samples, this.duration / (samples - 1));
    const rule = gaussLegendre(2 + Math.ceil(this.count / Math.sqrt(samples)), 0, times[1]);
    const values = new Float64Array(samples * this.count);
    for (let step = 0; step + 1 < samples; step++) {
      rule.nodes.forEach((offset, node) => {
        const t = times[step] + offset;
        const [{ from, weights }, modes] = [stencilAt(times, t, step - 1, 4, 0), this.basis.at(t)];
        const share = rule.weights[node] * this.weight(t);
        weights.forEach((weight, at) =>
          addScaled(values.subarray((from + at) * this.count, (from + at + 1) * this.count), share * weight, modes),
        );
      });
    }
    return transposed({ rows: samples, columns: this.count, values });
  }

  /** The inverse of D − rate, which integrates a Legendre series from 0: each row's entries below, on and above the diagonal. */
  integration(): number[][] {
    const { count, duration } = this;
    const link = (n: number): number => (n > 0 && n < count ? duration / (2 * Math.sqrt(4 * n * n - 1)) : 0);
    const own = (n: number): number => duration * (Number(n === 0) / 2 + Number(n === count - 1) / (4 * count - 2));
    return Array.from({ length: count }, (_, n) => [link(n), own(n), -link(n + 1)]);
  }

  private weight(t: number): number {
    return Math.exp(-2 * this.rate * t);
  }
}
