import { beforeAll, expect, test } from 'vitest';
import { cellCentre } from '../../../solver/common/grid.ts';
import { CheckedArrays } from '../../../solver/papers/shared/checked-arrays.ts';
import { relativeError } from '../../../solver/papers/shared/figures.ts';
import { axisArrays, realArray } from '../../../solver/papers/shared/simulation.ts';
import { cases } from '../../../solver/papers/wave-coefficient/wave-potential-3d/cases.ts';
import { wavePotential3d } from '../../../solver/papers/wave-coefficient/wave-potential-3d/method.ts';
import { problemFrom } from '../../../solver/papers/wave-coefficient/wave-potential-3d/problem.ts';
import { referenceWave } from '../../../solver/papers/wave-coefficient/wave-potential-3d/reference.ts';
import { swapped } from '../../../solver/papers/wave-coefficient/shared/traces.ts';
import { nodeGrid, sampled, sidesOf } from '../../../solver/numerics/grid/node-grid.ts';
import { evenNodes } from '../../../solver/numerics/grid/stencils.ts';
import { solveArrays } from '../../support/array-methods.ts';
import { changed, exampleOf, missed } from './support.ts';

let example;
beforeAll(async () => (example = await exampleOf(wavePotential3d, 'test-2')));

test('finds the noisy letter Ω, in other units', async () => {
  const half = (value) => value / 2;
  const result = await solveArrays(
    wavePotential3d.id,
    changed(example.arrays, { x: half, y: half, z: half, t: half, p: (slope) => 2 * slope }),
  );
  expect(missed(cases, 'test-2', result, example.truth)).toEqual([]);
  expect(result.verdict).toBe('trusted');
});

test('the wave of c = 1 follows any state and boundary values, and a short record is doubted', () => {
  const [grid, times] = [nodeGrid([0, 0, 0], [1, 1, 1], [21, 21, 21]), evenNodes(21, 0.025)];
  const u = ([x, y, z], t) => Math.exp(x + y / 2 - z) * Math.cosh(1.5 * t);
  const records = (factor) =>
    sidesOf(grid).flatMap((side) =>
      side.nodes.flatMap((node) => [...times].map((t) => factor(side) * u(cellCentre(grid, node), t))),
    );
  const arrays = [
    ...axisArrays(grid),
    realArray('t', times),
    realArray(
      'f',
      sampled(grid, (point) => u(point, 0)),
      grid.shape,
    ),
    realArray(
      's',
      records(() => 1),
      [6, 21, 21, 21],
    ),
    realArray(
      'p',
      records(({ axis, sign }) => sign * [1, 0.5, -1][axis]),
      [6, 21, 21, 21],
    ),
  ];
  const problem = problemFrom(new CheckedArrays({ name: 'exact', arrays }, wavePotential3d.layouts));
  expect(
    relativeError(
      swapped(
        referenceWave(problem, grid, times, () => undefined),
        21,
      ),
      problem.normalDerivatives,
    ),
  ).toBeLessThan(0.01);
  expect(problem.doubts).toEqual([expect.stringMatching(/end at 0.500/)]);
});

test('refuses a state that sets nothing in motion, and times that start late', async () => {
  await expect(solveArrays(wavePotential3d.id, changed(example.arrays, { f: () => 1 }))).rejects.toThrow(
    /array f: its Laplacian/,
  );
  await expect(solveArrays(wavePotential3d.id, changed(example.arrays, { t: (t) => t + 0.1 }))).rejects.toThrow(
    /array t: .*start at 0/,
  );
});
