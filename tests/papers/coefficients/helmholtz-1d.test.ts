import { expect, test } from 'vitest';
import { cases } from '../../../solver/papers/line-backscatter/helmholtz-1d/cases.ts';
import { helmholtz1d } from '../../../solver/papers/line-backscatter/helmholtz-1d/method.ts';
import { fieldRatio, simulate } from '../../../solver/papers/line-backscatter/helmholtz-1d/simulate.ts';
import { relativeError } from '../../../solver/papers/shared/figures.ts';
import { reflectionOf } from '../../../solver/papers/line-backscatter/layers/stack.ts';
import { evenNodes } from '../../../solver/numerics/grid/stencils.ts';
import { solveArrays } from '../../support/array-methods.ts';
import { changed, exampleOf, missed, randomValues } from './support.ts';

test('the marching simulator and the recursion over layers agree', () => {
  const marched = fieldRatio((x) => (x > 0.2 && x < 0.5 ? 4 : 1), 7);
  const stack = [
    { path: 0.2, loss: 0, logIndex: Math.LN2 },
    { path: 0.6, loss: 0, logIndex: 0 },
  ];
  const [re, im] = reflectionOf(stack, Float64Array.of(7), 0);
  expect(Math.hypot(1 + re - marched.re, im - marched.im)).toBeLessThan(1e-5);
});

test('finds the slab whose place the thesis reports', async () => {
  const { arrays, truth } = await exampleOf(helmholtz1d, 'slab-6-at-0.4');
  const result = await solveArrays(helmholtz1d.id, arrays);
  expect(missed(cases, 'slab-6-at-0.4', result, truth)).toEqual([]);
  expect(result.objects).toMatchObject([{ permittivity: expect.closeTo(6, 2), size: [expect.closeTo(0.1, 3)] }]);
  expect(result.verdict).toBe('trusted');
});

test('finds a smooth medium from a wider band', async () => {
  const { arrays, truth } = simulate((x) => 1 + 2 * Math.exp(-60 * (x - 0.4) ** 2), [...evenNodes(20, 0.7, 0.5)])();
  expect(relativeError((await solveArrays(helmholtz1d.id, arrays)).map, truth.map, 1)).toBeLessThan(0.02);
});

test('does not trust a height that three noisy wavenumbers cannot fix', async () => {
  const { arrays } = await exampleOf(helmholtz1d, 'slab-4-at-0.3');
  const noise = randomValues(6, 1, -0.01, 0.01);
  const { verdict, explanation } = await solveArrays(
    helmholtz1d.id,
    changed(arrays, { g0: (value, at) => value + noise[at] }),
  );
  expect(verdict).toBe('doubtful');
  expect(explanation).toMatch(/higher/);
});

test('refuses frequencies in place of wavenumbers', async () => {
  const { arrays } = await exampleOf(helmholtz1d, 'slab-3-at-0.1');
  await expect(solveArrays(helmholtz1d.id, changed(arrays, { k: (k) => 1e9 * k }))).rejects.toThrow(/array k: .*hertz/);
});
