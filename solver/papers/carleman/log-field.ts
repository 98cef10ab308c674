/**
 * For Δu + k²(1 + a)u = 0 and an incident wave exp(−iks), v = log(u / u_incident) / k² obeys
 * a = −(Δv + k² ∇v·∇v − 2ik vₛ). Its derivative in k is free of a. With v = Σ Vₙ(x) Ψₙ(k), that is a system for V.
 * V is stored as [node][mode][real, imaginary], and s is the grid's last axis.
 */
import { cellCount, type Grid } from '../../common/grid.ts';
import { sumOf } from '../../numerics/arrays.ts';
import { Complex, complexAt } from '../../common/complex.ts';
import { dot, solveLinear } from '../../numerics/linear/dense.ts';
import { applied, derivativeAlong, laplacian } from '../../numerics/grid/grid-operators.ts';
import { PolynomialExponentialBasis } from './polynomial-exponential-basis.ts';
import type { WeightedSystem } from './weighted-system.ts';

export class LogField {
  private readonly wavenumbers: Float64Array;
  private readonly basis: PolynomialExponentialBasis;
  private readonly projection: Float64Array[];

  constructor(wavenumbers: Float64Array, modes: number) {
    const [from, to] = [wavenumbers[0], wavenumbers[wavenumbers.length - 1]];
    this.wavenumbers = wavenumbers;
    this.basis = new PolynomialExponentialBasis(from, to, Math.min(modes, wavenumbers.length), {
      rate: 1 / (to - from),
    });
    this.projection = this.basis.projection(wavenumbers);
  }

  /** V and Vₛ at a point, from u / u_incident and uₛ / u at each wavenumber. The logarithm is continuous in k. */
  cauchyData(ratios: Complex[], derivatives: Complex[]): [Float64Array, Float64Array] {
    let phase = 0;
    const logs = ratios.map((ratio, at) => {
      phase += ratio.over(ratios[at - 1] ?? Complex.ONE).arg();
      return new Complex(Math.log(ratio.abs()), phase);
    });
    const modesOf = (values: Complex[]): Float64Array => {
      const parts = (['re', 'im'] as const).map((part) =>
        values.map((value, at) => value[part] / this.wavenumbers[at] ** 2),
      );
      return Float64Array.from(this.projection.flatMap((row) => parts.map((part) => dot(row, part))));
    };
    return [modesOf(logs), modesOf(derivatives.map((slope, at) => slope.plus({ re: 0, im: this.wavenumbers[at] })))];
  }

  /**
   * D ΔV + S Vₛ + B ∇V·∇V = 0, where D = ∫ ΨΨ′, S = −2i ∫ Ψ(Ψ + kΨ′) and B = ∫ 2k ΨΨ(Ψ + kΨ′).
   * With `solved`, it is multiplied by D⁻¹.
   */
  equation(grid: Grid, { solved = false } = {}): Pick<WeightedSystem, 'components' | 'operators' | 'residual'> {
    const { basis } = this;
    const { size } = basis;
    const columnsOf = (...terms: Float64Array[]): Float64Array[] => {
      const [whole, columns] = [sumOf(terms), terms[0].length / size];
      const each = Array.from({ length: columns }, (_, column) => whole.filter((_, at) => at % columns === column));
      return solved ? each.map((column) => solveLinear(basis.matrix(1), column)) : each;
    };
    const derivative = columnsOf(basis.matrix(1));
    const drift = columnsOf(
      basis.matrix(0),
      basis.matrix(1, (k) => k),
    );
    const coupling = columnsOf(
      basis.tripleProducts(0, (k) => 2 * k),
      basis.tripleProducts(1, (k) => 2 * k * k),
    );
    return {
      components: 2 * size,
      operators: [laplacian(grid), ...grid.shape.map((_, axis) => derivativeAlong(grid, axis))],
      residual([curvature, ...gradient]) {
        const out = Array.from(curvature, () => 0);
        const add = (column: Float64Array, re: number, im: number): void => {
          for (let m = 0; m < size; m++) {
            out[2 * m] += column[m] * re;
            out[2 * m + 1] += column[m] * im;
          }
        };
        const along = gradient[gradient.length - 1];
        for (let n = 0; n < size; n++) {
          add(derivative[n], curvature[2 * n], curvature[2 * n + 1]);
          add(drift[n], 2 * along[2 * n + 1], -2 * along[2 * n]);
          for (let l = 0; l < size; l++) {
            let [re, im] = [0, 0];
            for (const slope of gradient) {
              re += slope[2 * n] * slope[2 * l] - slope[2 * n + 1] * slope[2 * l + 1];
              im += slope[2 * n] * slope[2 * l + 1] + slope[2 * n + 1] * slope[2 * l];
            }
            add(coupling[n * size + l], re, im);
          }
        }
        return out;
      },
    };
  }

  /** The real part of a, at the lowest wavenumber. */
  contrast(field: Float64Array, grid: Grid): Float64Array {
    const k = this.wavenumbers[0];
    const weights = this.basis.at(k);
    const [real, imaginary] = (['re', 'im'] as const).map((part) =>
      Float64Array.from({ length: cellCount(grid) }, (_, node) =>
        weights.reduce((sum, weight, n) => sum + weight * complexAt(field, node * weights.length + n)[part], 0),
      ),
    );
    const derivatives = grid.shape.map((_, axis) =>
      [real, imaginary].map((part) => applied(derivativeAlong(grid, axis), part)),
    );
    return applied(laplacian(grid), real).map((curvature, node) => {
      const square = derivatives.reduce((sum, [re, im]) => sum + re[node] ** 2 - im[node] ** 2, 0);
      return -(curvature + k * k * square + 2 * k * derivatives[derivatives.length - 1][1][node]);
    });
  }
}
