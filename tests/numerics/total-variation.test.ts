import { describe, expect, it } from 'vitest';
import { gridOver } from '../../solver/common/grid.ts';
import { minimiseProximal } from '../../solver/numerics/optimise/proximal-gradient.ts';
import { Random } from '../../solver/numerics/random.ts';
import { regrid } from '../../solver/numerics/grid/regrid.ts';
import { Variation } from '../../solver/numerics/optimise/total-variation.ts';

describe('the proximal step of total variation', () => {
  it.each([[[6, 5]], [[4, 3, 5]]])('reaches a minimum that no small change improves, on %j cells', (shape) => {
    const [random, variation] = [new Random(1), new Variation(shape)];
    const fresh = (value) => Float64Array.from({ length: shape.reduce((a, b) => a * b) }, value);
    const [wanted, steps, out] = [
      fresh(() => random.uniform(-0.5, 2)),
      fresh(() => random.uniform(0.5, 1)),
      fresh(() => 0),
    ];
    // With so far a knee the penalty is plain total variation.
    const cost = (values) =>
      variation.reweigh(values, 0.1, 1e6) +
      values.reduce((total, value, cell) => total + (value - wanted[cell]) ** 2 / (2 * steps[cell]), 0);
    cost(wanted);
    variation.step(out, wanted, steps, [0, 1.5], 3000);
    for (let cell = 0; cell < out.length; cell++) {
      for (const change of [-0.01, 0.01]) {
        const moved = out.with(cell, Math.min(1.5, Math.max(0, out[cell] + change)));
        expect(cost(moved)).toBeGreaterThanOrEqual(cost(out) - 1e-7);
      }
    }
  });
});

describe('proximal gradient descent', () => {
  it('finds the bounded minimum of a stiff quadratic without being told its curvature', async () => {
    const [curvatures, centres] = [
      [1, 30, 100],
      [2, -1, 0.5],
    ];
    const problem = {
      gradientAt: async (point, gradient) =>
        point.forEach((value, i) => (gradient[i] = curvatures[i] * (value - centres[i]))),
      proximalStep: (out, wanted) => out.set(wanted.map((value) => Math.max(0, value))),
      scales: Float64Array.of(1, 1, 1),
    };
    expect([...(await minimiseProximal(problem, new Float64Array(3), 300))]).toEqual([
      expect.closeTo(2, 2),
      0,
      expect.closeTo(0.5, 4),
    ]);
  });
});

describe('moving values to another grid', () => {
  const box = { min: [0, 0, 0], max: [1, 2, 0] };

  it('keeps the integral towards coarser cells', () => {
    const values = Float32Array.from({ length: 70 }, (_, cell) => Math.sin(cell) + 1);
    const mean = (array) => array.reduce((a, b) => a + b) / array.length;
    expect(mean(regrid(values, gridOver(box, [7, 10]), gridOver(box, [3, 4])))).toBeCloseTo(mean(values), 5);
  });

  it('is linear between centres towards finer ones', () => {
    const fine = regrid([1, 3, 1, 3], gridOver(box, [2, 2]), { origin: [0.25, 1], spacing: [0.125, 1], shape: [5, 1] });
    expect([...fine]).toEqual([1, 1.5, 2, 2.5, 3]);
  });
});
