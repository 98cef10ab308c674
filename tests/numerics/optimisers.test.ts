import { describe, expect, it } from 'vitest';
import { solveLinear } from '../../solver/numerics/linear/dense.ts';
import { minimiseLbfgs } from '../../solver/numerics/optimise/lbfgs.ts';
import { levenbergMarquardt, normalEquations } from '../../solver/numerics/optimise/levenberg-marquardt.ts';

function rosenbrock([x, y], gradient) {
  gradient[0] = -2 * (1 - x) - 400 * x * (y - x * x);
  gradient[1] = 200 * (y - x * x);
  return (1 - x) ** 2 + 100 * (y - x * x) ** 2;
}

const linearisedRosenbrock = ([x, y]) =>
  normalEquations(
    [1 - x, 10 * (y - x * x)],
    [
      [-1, -20 * x],
      [0, 10],
    ],
  );

describe('solveLinear', () => {
  it('pivots past a zero on the diagonal', () => {
    const solution = solveLinear([0, 2, 1, 1, 1, 1, 4, 0, -1], [7, 6, 1]);
    [1, 2, 3].forEach((value, i) => expect(solution[i]).toBeCloseTo(value, 12));
  });
});

describe.each([
  ['L-BFGS', (upper) => minimiseLbfgs(rosenbrock, Float64Array.of(-0.5, 1), { iterations: 300, upper })],
  [
    'Levenberg-Marquardt',
    (upper) =>
      levenbergMarquardt(linearisedRosenbrock, [-0.5, 1], {
        iterations: 100,
        tolerance: 1e-12,
        reach: [1, 1],
        lower: [-9, -9],
        upper,
      }),
  ],
])('%s', (_, minimise) => {
  it('follows a curved valley to its minimum', async () => {
    const { point } = await minimise(Float64Array.of(9, 9));
    expect(point[0]).toBeCloseTo(1, 4);
    expect(point[1]).toBeCloseTo(1, 4);
  });

  it('slides along a bound to the constrained minimum', async () => {
    const { point } = await minimise(Float64Array.of(0.5, 9));
    expect(point[0]).toBeCloseTo(0.5, 6);
    expect(point[1]).toBeCloseTo(0.25, 3);
  });
});
