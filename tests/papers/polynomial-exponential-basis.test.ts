import { describe, expect, it } from 'vitest';
import { dot } from '../../solver/numerics/linear/dense.ts';
import { PolynomialExponentialBasis } from '../../solver/papers/carleman/polynomial-exponential-basis.ts';
import { gaussLegendre, trapezoidWeights } from '../../solver/numerics/grid/quadrature.ts';
import { rampValues } from '../../solver/numerics/grid/ramp.ts';

describe('quadrature', () => {
  it('is exact up to the degree that Gauss promises', () => {
    const { nodes, weights } = gaussLegendre(4, 1, 3);
    expect(
      dot(
        weights,
        nodes.map((x) => x ** 7),
      ),
    ).toBeCloseTo((3 ** 8 - 1) / 8, 10);
  });

  it('integrates a line over uneven nodes', () => {
    expect(dot(trapezoidWeights([0, 1, 4]), [0, 1, 4])).toBe(8);
  });
});

describe('the polynomial-exponential basis', () => {
  it('has the derivative matrix worked out by hand for three functions on [0, 1]', () => {
    const expected = [1, 3.8074, 2.6044, 0, 1, 7.6602, 0, 0, 1];
    new PolynomialExponentialBasis(0, 1, 3)
      .matrix(1)
      .forEach((entry, at) => expect(entry).toBeCloseTo(expected[at], 3));
  });

  it('stays orthonormal at a size where Gram-Schmidt on monomials fails', () => {
    const { nodes, weights } = gaussLegendre(300, -3, 3);
    const rows = new PolynomialExponentialBasis(-3, 3, 40).sampled(nodes);
    rows.forEach((row, m) => {
      const weighted = row.map((value, node) => value * weights[node]);
      rows.forEach((other, n) => expect(dot(weighted, other)).toBeCloseTo(m === n ? 1 : 0, 9));
    });
  });

  it('recovers two derivatives from even samples', () => {
    const basis = new PolynomialExponentialBasis(-1, 2, 20);
    const points = rampValues({ start: -1, step: 0.05, count: 61 });
    const coefficients = basis.projection(points).map((row) => dot(row, points.map(Math.sin)));
    expect(dot(coefficients, basis.at(0.7, 1))).toBeCloseTo(Math.cos(0.7), 8);
    expect(dot(coefficients, basis.at(0.7, 2))).toBeCloseTo(-Math.sin(0.7), 7);
  });

  it("becomes Legendre's polynomials times the exponential under the weight exp(−2x)", () => {
    const basis = new PolynomialExponentialBasis(0, 2, 3, { weight: (x) => Math.exp(-2 * x) });
    expect(basis.at(1.5)[2]).toBeCloseTo((Math.exp(1.5) * Math.sqrt(5 / 2) * (3 * 0.25 - 1)) / 2, 12);
  });

  it('puts the derivative on the last index of a triple product', () => {
    const basis = new PolynomialExponentialBasis(0.1, 0.6, 3);
    const { nodes, weights } = gaussLegendre(30, 0.1, 0.6);
    const integrand = nodes.map((x) => basis.at(x)[1] * basis.at(x)[0] * basis.at(x, 1)[2]);
    expect(basis.tripleProducts(1)[9 + 0 + 2]).toBeCloseTo(dot(weights, integrand), 10);
  });
});
