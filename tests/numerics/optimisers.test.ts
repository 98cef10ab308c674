import { describe, expect, it } from 'vitest';
import { difference, times } from '../../solver/numerics/arrays.ts';
import { ConjugateGradients } from '../../solver/numerics/linear/conjugate-gradients.ts';
import { norm, solveLinear } from '../../solver/numerics/linear/dense.ts';
import { gaussNewton } from '../../solver/numerics/optimise/gauss-newton.ts';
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

describe('conjugate gradients', () => {
  const apply = (x) => x.map((value, i) => (3 + i) * value - (x[i - 1] ?? 0) - (x[i + 1] ?? 0));
  const solver = () => new ConjugateGradients(apply, (x) => x.map((value, i) => value / (3 + i)));
  const exact = Float64Array.of(1, -2, 0.5, 3, -1);

  it('solves for n unknowns in n steps, even one to a call', () => {
    const [solution, residual, resumed] = [new Float64Array(5), apply(exact), solver()];
    for (let call = 0; call < 5; call++) resumed.improve(solution, residual, 1);
    expect(norm(difference(solution, exact))).toBeLessThan(1e-12);
  });

  it('follows a right side that changes between calls', () => {
    const [solution, moved, resumed] = [new Float64Array(5), exact.with(2, 4), solver()];
    resumed.improve(solution, apply(exact), 2);
    resumed.improve(solution, apply(difference(moved, solution)), 100, 1e-12);
    expect(norm(difference(solution, moved))).toBeLessThan(1e-10);
  });

  it('leaves zero alone when the right side is zero', () => {
    const solution = new Float64Array(5);
    solver().improve(solution, new Float64Array(5), 5);
    expect(norm(solution)).toBe(0);
  });
});

describe('Gauss-Newton', () => {
  it('shortens the steps that would raise the cost, and ends at the minimum', () => {
    const evaluate = (point) => ({ point, ...linearisedRosenbrock(point) });
    const step = ({ curvature, gradient }) => solveLinear(curvature, times(gradient, -1));
    const iterates = [evaluate(Float64Array.of(-1.2, 1))];
    iterates.push(...gaussNewton({ evaluate, step }, iterates[0]));
    iterates.slice(1).forEach(({ cost }, before) => expect(cost).toBeLessThan(iterates[before].cost));
    expect([...iterates.at(-1).point]).toEqual([expect.closeTo(1, 10), expect.closeTo(1, 10)]);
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
