import { beforeAll, expect, test } from 'vitest';
import { CheckedArrays } from '../../../solver/papers/shared/checked-arrays.ts';
import { peakOf } from '../../../solver/papers/shared/figures.ts';
import { parseParameters } from '../../../solver/method.ts';
import { cases } from '../../../solver/papers/wave-coefficient/nonlinear-wave-potential/cases.ts';
import { nonlinearWavePotential as method } from '../../../solver/papers/wave-coefficient/nonlinear-wave-potential/method.ts';
import { problemFrom } from '../../../solver/papers/wave-coefficient/nonlinear-wave-potential/problem.ts';
import {
  NonlinearWave,
  nonlinearityOf,
} from '../../../solver/papers/wave-coefficient/nonlinear-wave-potential/wave.ts';
import { dot } from '../../../solver/numerics/linear/dense.ts';
import { innerNodes, nodeGrid } from '../../../solver/numerics/grid/node-grid.ts';
import { solveArrays } from '../../support/array-methods.ts';
import { changed, exampleOf, expectGradient, missed, randomValues } from './support.ts';

let example;
beforeAll(async () => (example = await exampleOf(method, 'discs-square')));

test('far from the edges, a uniform potential gives the exact solution of u_tt = 2u³ − u', () => {
  const grid = nodeGrid([-2, -2], [2, 2], [21, 21]);
  const state = new Float64Array(441).fill(1);
  const wave = new NonlinearWave({
    grid,
    nonlinearity: nonlinearityOf('2*u^3 - u'),
    state,
    timeStep: 0.01,
    steps: 80,
    active: innerNodes(grid),
  });
  let centre = 0;
  wave.run(state, (u) => (centre = u[220]));
  expect(centre).toBeCloseTo(1 / Math.cos(0.8), 3);
});

test('the adjoint gives the gradient, through every argument of F', () => {
  const grid = nodeGrid([0, 0], [1, 1.3], [9, 9]);
  const wave = new NonlinearWave({
    grid,
    nonlinearity: nonlinearityOf('1 + x*u^2 + sin(ut) + y*cos(ux*uy)'),
    state: randomValues(81, 1, 0, 0.2),
    timeStep: 0.06,
    steps: 25,
    active: innerNodes(grid),
    flux: randomValues(25 * 36, 2),
  });
  const [potential, adjointSource, gradient] = [randomValues(81, 3), randomValues(26 * 36, 4), new Float64Array(81)];
  wave.record(potential);
  wave.gradient(adjointSource, gradient);
  expectGradient((point) => dot(wave.record(point), adjointSource), potential, gradient, 1e-5, 1e-6);
});

test('finds both discs under 5% noise, in other units', async () => {
  const longer = (value) => 10 * value;
  const arrays = changed(example.arrays, { x: longer, y: longer, t: longer, g: (slope) => slope / 10 });
  const result = await solveArrays(method.id, arrays, { F: 'u^2/100 + ux^2 + uy^2' });
  expect(missed(cases, 'discs-square', result, example.truth)).toEqual([]);
  expect(result).toMatchObject({ verdict: 'trusted', chosen: { freeSpace: true } });
});

test('the contraction alone comes within a quarter of the peak', async () => {
  const result = await solveArrays(method.id, example.arrays, { ...example.settings, refine: false });
  expect(Math.abs(peakOf(result) - 2)).toBeLessThan(0.5);
});

test('keeps the measured f where it is not that of a wave that leaves freely', () => {
  const arrays = changed(example.arrays, { g: (slope) => 0.7 * slope });
  expect(
    problemFrom(new CheckedArrays({ name: 'walled', arrays }, method.layouts), parseParameters(method, {})).freeSpace,
  ).toBe(false);
});

test('refuses a nonlinearity that vanishes at rest, or is not mathematics', async () => {
  await expect(solveArrays(method.id, example.arrays, { F: 'ut' })).rejects.toThrow(/parameter F: it comes near zero/);
  await expect(solveArrays(method.id, example.arrays, { F: 'process.exit()' })).rejects.toThrow(/parameter F/);
});
