import { describe, expect, test } from 'vitest';
import { quietContext } from '../../../solver/common/run-context.ts';
import { relativeError } from '../../../solver/papers/shared/figures.ts';
import { contract, convexify } from '../../../solver/papers/carleman/convexification.ts';
import { dot } from '../../../solver/numerics/linear/dense.ts';
import { derivativeAlong, identity, laplacian } from '../../../solver/numerics/grid/grid-operators.ts';
import { resample } from '../../../solver/numerics/grid/interpolation.ts';
import { innerNodes, nodeGrid, nodesWhere, sampled } from '../../../solver/numerics/grid/node-grid.ts';
import { roundedVariation } from '../../../solver/papers/wave-coefficient/shared/rounded-variation.ts';
import { Functional } from '../../../solver/papers/carleman/weighted-system.ts';
import { expectGradient, randomValues } from './support.ts';

describe('Δu = u² + source, from Cauchy data on the left and values on the top and bottom', () => {
  const grid = nodeGrid([0, 0], [0.5, 1], [11, 21]);
  const truth = sampled(grid, ([x, y]) => 1 + x * x + x * y);
  const nodes = innerNodes(grid);
  const fixed = nodesWhere(grid, ([x, y]) => x === 0 || y % 20 === 0);
  const start = truth.map((value, node) => (fixed.includes(node) ? value : 0));
  const left = nodesWhere(grid, ([x]) => x === 0);
  const system = {
    components: 1,
    operators: [identity, laplacian(grid)],
    residual: ([[u], [curvature]], node) => [curvature - u * u - (2 - truth[node] ** 2)],
    nodes,
    weights: nodes.map(() => 1),
    fixed,
    conditions: [
      { operator: derivativeAlong(grid, 0), nodes: left, weight: 1e3, target: (node) => [node / 220] },
      { operator: derivativeAlong(grid, 1, 2), nodes: nodesWhere(grid, () => true), weight: 1e-3, target: () => [0] },
    ],
  };

  test('Gauss-Newton finds the solution from zero', async () => {
    const { field } = await convexify(system, start, { steps: 10 }, quietContext());
    expect(relativeError(field, truth)).toBeLessThan(1e-4);
  });

  test('the contraction finds it with one matrix', async () => {
    let last = start;
    const residual = ([, [curvature]], node) => [curvature - last[node] ** 2 - (2 - truth[node] ** 2)];
    const { field } = await contract(
      { ...system, residual, lag: (next) => (last = next) },
      start,
      { steps: 20 },
      quietContext(),
    );
    expect(relativeError(field, truth)).toBeLessThan(1e-4);
  });

  test('the Jacobian gives the gradient of the functional', () => {
    const functional = new Functional(system, start);
    const matrix = functional.jacobian(start);
    const gradient = matrix.adjoint(functional.residuals(start)).map((slope) => 2 * slope);
    const valueAt = (step) => {
      const residuals = functional.residuals(functional.onField(step).map((change, at) => start[at] + change));
      return dot(residuals, residuals);
    };
    expectGradient(valueAt, new Float64Array(matrix.columns), gradient, 1e-5, 1e-5);
  });
});

test('the rounded variation has the gradient that it reports', () => {
  const grid = nodeGrid([0, 0, 0], [1, 2, 3], [4, 5, 6]);
  const [values, gradient] = [randomValues(120, 1), new Float64Array(120)];
  roundedVariation(values, grid, 0.1, gradient);
  expectGradient((point) => roundedVariation(point, grid, 0.1, new Float64Array(120)), values, gradient, 1e-6, 1e-6);
});

test('cubic resampling is exact for a cubic', () => {
  const [from, to] = [
    [6, 5],
    [9, 8],
  ].map((shape) => nodeGrid([0, -1], [2, 1], shape));
  const cubic = ([x, y]) => x ** 3 - 2 * x * y ** 3;
  expect(relativeError(resample(sampled(from, cubic), from, to, 4), sampled(to, cubic))).toBeLessThan(1e-12);
});
