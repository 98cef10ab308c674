import fc from 'fast-check';
import { expect, test } from 'vitest';
import { relativeError } from '../../solver/papers/shared/figures.ts';
import { BandedMatrix } from '../../solver/numerics/linear/banded.ts';
import { dot } from '../../solver/numerics/linear/dense.ts';
import { alongAxes, matrixOf } from '../../solver/numerics/linear/matrix.ts';
import { normalFactor, SparseMatrix } from '../../solver/numerics/linear/sparse.ts';
import { axisStencils } from '../../solver/numerics/grid/stencils.ts';
import { normalNoise } from '../support/noise.ts';

const noise = normalNoise(1);
const size = fc.integer({ min: 1, max: 9 });

test('products along two axes agree with plain sums for any ragged sizes', () => {
  const property = fc.property(size, size, size, size, size, (rowsX, nx, rowsY, ny, slabs) => {
    const [alongX, alongY] = [matrixOf(rowsX, nx, () => noise(1)[0]), matrixOf(rowsY, ny, () => noise(1)[0])];
    const values = noise(slabs * ny * nx);
    const plain = Array.from({ length: slabs * rowsY * rowsX }, (_, at) => {
      const [i, j, slab] = [at % rowsX, Math.floor(at / rowsX) % rowsY, Math.floor(at / rowsX / rowsY)];
      const weights = matrixOf(ny, nx, (y, x) => alongY.values[j * ny + y] * alongX.values[i * nx + x]);
      return dot(weights.values, values.subarray(slab * ny * nx));
    });
    return relativeError(alongAxes([alongX, alongY], values), plain) < 1e-12;
  });
  fc.assert(property, { seed: 1 });
});

test('banded least squares finds the solution of consistent rows, and the rows pass the adjoint test', () => {
  const property = fc.property(fc.integer({ min: 1, max: 40 }), size, (width, reach) => {
    const matrix = new SparseMatrix(width);
    for (let row = 0; row < 3 * width; row++) {
      for (let column = row % width; column < Math.min(width, (row % width) + reach); column++)
        matrix.add(column, noise(1)[0]);
      matrix.endRow();
    }
    const [solution, weights] = [noise(width), noise(matrix.rows).map(Math.exp)];
    const weighted = matrix.apply(solution).map((value, row) => value * weights[row]);
    const pull = matrix.adjoint(weighted);
    expect(dot(pull, solution) / dot(weighted, matrix.apply(solution))).toBeCloseTo(1, 12);
    expect(relativeError(normalFactor([{ matrix, weights }]).solve(pull), solution)).toBeLessThan(1e-7);
  });
  fc.assert(property, { seed: 1 });
});

test('an indefinite matrix is not factored', () => {
  const matrix = new BandedMatrix(2, 1);
  matrix.add(0, 0, 1);
  matrix.add(1, 0, 2);
  matrix.add(1, 1, 1);
  expect(matrix.factor()).toBe(false);
});

test('stencils differentiate a quartic exactly on uneven nodes, ends included', () => {
  const nodes = [0, 0.3, 0.5, 1.1, 1.2, 1.9, 2.4];
  const values = nodes.map((x) => x ** 4);
  const bends = axisStencils(nodes, 2, 4).map(({ from, weights }) => dot(weights, values.slice(from)));
  expect(
    relativeError(
      bends,
      nodes.map((x) => 12 * x * x),
    ),
  ).toBeLessThan(1e-12);
});
