import { expect, test } from 'vitest';
import { quietContext } from '../../../solver/common/run-context.ts';
import { relativeError } from '../../../solver/papers/shared/figures.ts';
import { realArray } from '../../../solver/papers/shared/simulation.ts';
import { cases } from '../../../solver/papers/line-backscatter/wave-1d/cases.ts';
import { traceModel } from '../../../solver/papers/line-backscatter/wave-1d/lattice.ts';
import { wave1d } from '../../../solver/papers/line-backscatter/wave-1d/method.ts';
import { simulate } from '../../../solver/papers/line-backscatter/wave-1d/simulate.ts';
import { evenNodes } from '../../../solver/numerics/grid/stencils.ts';
import { solveArrays } from '../../support/array-methods.ts';
import { changed, exampleOf, missed } from './support.ts';

/** u(0, t) = I₁(√a t) / (√a t) where the potential is a for all x > 0. */
function exactTrace(a: number, t: number) {
  let [term, sum] = [0.5, 0];
  for (let m = 1; m < 30; m++) [sum, term] = [sum + term, (term * a * t * t) / (4 * m * (m + 1))];
  return sum;
}

test('the lattice gives the exact response of a constant potential', () => {
  const times = evenNodes(41, 0.05);
  const [trace] = traceModel(times, 201)(new Float64Array(201).fill(4));
  expect(
    relativeError(
      trace,
      times.map((t) => exactTrace(4, t)),
      0.5,
    ),
  ).toBeLessThan(1e-4);
});

test('meets the published error of test 2, and of test 1 even before the refinement', async () => {
  for (const [name, refine] of [
    ['test-2', true],
    ['test-1', false],
  ] as const) {
    const { arrays, truth } = await exampleOf(wave1d, name);
    expect(missed(cases, name, await solveArrays(wave1d.id, arrays, { refine }), truth)).toEqual([]);
  }
});

test('works from f0 alone, over a record of any length', async () => {
  const times = evenNodes(200, 0.03);
  const arrays = [
    realArray('t', times),
    realArray(
      'f0',
      times.map((t) => exactTrace(0.5, t)),
    ),
  ];
  const { map, grid, verdict } = await solveArrays(wave1d.id, arrays, { nodes: 41 });
  expect(grid.spacing[0] * 40).toBeCloseTo(2.985);
  expect(
    relativeError(
      map,
      map.map(() => 0.5),
    ),
  ).toBeLessThan(0.01);
  expect(verdict).toBe('trusted');
});

test('finds a potential of both signs', async () => {
  const { arrays, truth } = simulate((x) => 3 * Math.sin(2 * Math.PI * x), 0.02)(1);
  expect(relativeError((await solveArrays(wave1d.id, arrays)).map, truth.map)).toBeLessThan(0.1);
});

test('doubts traces that contradict each other, and refuses one on another scale', async () => {
  const { arrays } = await exampleOf(wave1d, 'lambda-2');
  expect((await solveArrays(wave1d.id, changed(arrays, { f1: (value) => -value }), { nodes: 31 })).verdict).toBe(
    'doubtful',
  );
  await expect(solveArrays(wave1d.id, changed(arrays, { f0: (value) => 10 * value }))).rejects.toThrow(
    /test.npz, array f0: it starts at 5/,
  );
});

test('stops when it is cancelled', async () => {
  const { arrays } = await exampleOf(wave1d, 'test-1');
  const controller = new AbortController();
  const context = { ...quietContext(), signal: controller.signal, progress: () => controller.abort(new Error('stop')) };
  await expect(solveArrays(wave1d.id, arrays, {}, context)).rejects.toThrow('stop');
});
