import { PolynomialExponentialBasis, type DerivativeOrder } from '../../carleman/polynomial-exponential-basis.ts';

/**
 * The paper's basis with Ψₙ multiplied by gradeⁿ. On a short path the orthonormal modes of a smooth v shrink fast with
 * n, so J all but ignores the higher ones, and the optimiser fills them with whatever lowers the first residual.
 * With the path's spread as the grade, mode n is about the n-th derivative of v by the source's place, and all count.
 * The matrices follow, since the base class forms them from `at`.
 */
export class GradedBasis extends PolynomialExponentialBasis {
  private readonly grade: number;

  constructor(from: number, to: number, size: number, grade: number) {
    super(from, to, size);
    this.grade = grade;
  }

  override at(x: number, order?: DerivativeOrder): Float64Array {
    return super.at(x, order).map((value, n) => value * this.grade ** n);
  }
}
