import { expect, test } from 'vitest';
import { cases as contractionCases } from '../../../solver/papers/elliptic/elliptic-contraction/cases.ts';
import { cases as newtonCases } from '../../../solver/papers/elliptic/elliptic-newton/cases.ts';
import { CONTRACTION, NEWTON } from '../../../solver/papers/elliptic/shared/declaration.ts';
import { manufacture } from '../../../solver/papers/elliptic/shared/manufactured.ts';
import { relativeError } from '../../../solver/papers/shared/figures.ts';
import { missedFigures, solveArrays } from '../../support/array-methods.ts';

const PROBLEM = { solution: 'sin(2*x + y) + y^2', F: 's + sqrt(abs(p1))', nodes: 40, matrix: [2, 0.5, 1], noise: 0 };
const SETTINGS = { F: PROBLEM.F, a11: 2, a12: 0.5, a22: 1 };
const METHODS = [
  ['elliptic-contraction', CONTRACTION],
  ['elliptic-newton', NEWTON],
];

test.each([
  ['elliptic-contraction', 'test-1-noise-0', contractionCases],
  ['elliptic-newton', 'quasi-linear-2', newtonCases],
  ['elliptic-newton', 'hamilton-jacobi-5', newtonCases],
])('%s meets the published figures of %s', async (id, name, cases) => {
  expect(await missedFigures(id, cases, name)).toEqual([]);
});

test.each(METHODS)(
  '%s leaves less error than noise, with a full matrix A and a Carleman weight',
  async (id, convention) => {
    const { arrays, truth } = manufacture({ ...PROBLEM, noise: 0.05 }, convention)(1);
    const found = await solveArrays(id, arrays, { ...SETTINGS, lambda: 1 });
    expect(relativeError(found.map, truth.map)).toBeLessThan(0.02);
    expect(found.verdict).toBe('trusted');
  },
);

test.each(METHODS)('%s doubts data that belong to another equation', async (id, convention) => {
  const { arrays } = manufacture(PROBLEM, convention)(1);
  expect((await solveArrays(id, arrays, { ...SETTINGS, F: '8*s' })).verdict).toBe('doubtful');
});

test('a coefficient that varies is differentiated for the user', async () => {
  const { arrays, truth } = manufacture({ ...PROBLEM, solution: 'x^2 + y^2', matrix: [1, 0, 1] }, NEWTON)(1);
  const settings = { a11: 'exp(x)', a22: '2 + y', source: '-2*exp(x)*(1 + x) - 4*(1 + y)' };
  const found = await solveArrays(
    'elliptic-newton',
    arrays.filter(({ name }) => name !== 'source'),
    settings,
  );
  expect(relativeError(found.map, truth.map)).toBeLessThan(1e-4);
});

test.each([
  [{ F: 's + q' }, /parameter F, character 5: unknown name "q"/],
  [{ F: 'log(s - 9)' }, /parameter F: it gives NaN at x = /],
  [{ a12: 3 }, /positive definite/],
  [{ source: 'x' }, /array source: the parameter source is set as well/],
])('%j is refused with its place', async (settings, message) => {
  const { arrays } = manufacture(PROBLEM, CONTRACTION)(1);
  await expect(solveArrays('elliptic-contraction', arrays, settings)).rejects.toThrow(message);
});
