import { expect, test } from 'vitest';
import { cellCentre } from '../../../solver/common/grid.ts';
import { quietContext } from '../../../solver/common/run-context.ts';
import { cases } from '../../../solver/papers/backscatter-2d/cases.ts';
import { backscatter2d } from '../../../solver/papers/backscatter-2d/method.ts';
import { scatter } from '../../../solver/papers/backscatter-2d/scattering.ts';
import { simulate } from '../../../solver/papers/backscatter-2d/simulate.ts';
import { relativeError } from '../../../solver/papers/shared/figures.ts';
import { Complex } from '../../../solver/common/complex.ts';
import { averaged, nodeGrid } from '../../../solver/numerics/grid/node-grid.ts';
import { sphereField } from '../../../solver/physics/mie/series.ts';
import { solveArrays } from '../../support/array-methods.ts';
import { changed, exampleOf, missed, randomValues } from './support.ts';

const disc =
  (centre: number, radius: number, value: number) =>
  ([x, y]) =>
    Math.hypot(x - centre, y - 0.45) < radius ? value : 0;
const grid = nodeGrid([-0.2, 0.25], [0.2, 0.65], [17, 17]);
const contrast = averaged(grid, disc(0, 0.2, 3), 16);
const centres = [...contrast.keys()].map((cell) => cellCentre(grid, cell));
const cells = { size: 0.025, x: centres.map(([x]) => x), y: centres.map(([, y]) => y) };
const line = { x: Float64Array.of(-0.7, 0, 0.3), y: 0.8 };

test('the scattered field and its slope are those of the exact series', () => {
  const exactAt = (y: number) =>
    sphereField(
      {
        physics: 'tm-2d',
        sources: { kind: 'plane-waves', directions: Float64Array.of(0, -1, 0) },
        receivers: { kind: 'points', positions: Float64Array.from([...line.x].flatMap((x) => [x, y, 0])) },
        channels: { source: new Int32Array(3), receiver: Int32Array.of(0, 1, 2) },
        background: { permittivity: 1 },
      },
      (2 * 299_792_458) / (2 * Math.PI),
      { centre: [0, 0.45, 0], radius: 0.2, material: new Complex(4) },
    );
  const [above, below] = [0.801, 0.799].map(exactAt);
  const [field] = scatter(cells, contrast, line, 2);
  expect(relativeError(field.subarray(0, 6), exactAt(0.8))).toBeLessThan(0.005);
  expect(
    relativeError(
      field.subarray(6),
      above.map((value, at) => (value - below[at]) / 0.002),
    ),
  ).toBeLessThan(0.005);
});

test('the derivative of the field matches a finite difference', () => {
  const change = randomValues(contrast.length, 1, 0, 1);
  const [ahead, behind] = [0.05, -0.05].map(
    (step) =>
      scatter(
        cells,
        contrast.map((value, at) => value + step * change[at]),
        line,
        2,
      )[0],
  );
  const [, slope] = scatter(cells, contrast, line, 2, [change]);
  expect(
    relativeError(
      slope,
      ahead.map((value, at) => (value - behind[at]) / 0.1),
    ),
  ).toBeLessThan(0.002);
});

test('finds the disc of figure 2, in other units of length too', async () => {
  const { arrays, truth } = await exampleOf(backscatter2d, 'figure-2');
  const result = await solveArrays(
    backscatter2d.id,
    changed(arrays, { x: (x) => x / 10, k: (k) => 10 * k, g1: (slope) => 10 * slope }),
  );
  expect(missed(cases, 'figure-2', result, truth)).toEqual([]);
  expect(result).toMatchObject({
    verdict: 'trusted',
    objects: [{ centre: [expect.closeTo(0, 2), expect.closeTo(0.045, 2)] }],
  });
});

test('gives two targets their own sizes when the data are clean enough', async () => {
  const [small, large] = [disc(-0.4, 0.12, 4), disc(0.35, 0.25, 1)];
  const { arrays, truth } = (await simulate((point) => small(point) + large(point), 0.001, quietContext()))(1);
  expect(relativeError((await solveArrays(backscatter2d.id, arrays)).map, truth.map)).toBeLessThan(0.25);
});

test('refuses a band too high for its grids', async () => {
  const { arrays } = await exampleOf(backscatter2d, 'figure-2');
  await expect(solveArrays(backscatter2d.id, changed(arrays, { k: (k) => 10 * k }))).rejects.toThrow(
    /array k: .*up to 7.5/,
  );
});
