import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { quietContext } from '../../solver/common/run-context.ts';
import { relativeError } from '../../solver/papers/shared/figures.ts';
import { realArray } from '../../solver/papers/shared/simulation.ts';
import { loadMethod } from '../../solver/methods/registry.ts';
import { Random } from '../../solver/numerics/random.ts';
import { evenNodes } from '../../solver/numerics/grid/stencils.ts';
import { solveArrays } from '../support/array-methods.ts';
import { commandLine } from '../support/command-line.ts';

const curve = (x, f, settings) => solveArrays('differentiate', [realArray('x', x), realArray('f', f)], settings);

function withNoise(values, deviation) {
  const random = new Random(5);
  return values.map((value) => value + deviation * random.normal());
}

test('the first published case is met', async () => {
  const figures = await (await loadMethod('differentiate')).cases[0].run(quietContext());
  expect(figures.map(({ met }) => met)).toEqual([true, true, true, true]);
});

test('a CSV gives the first derivative at its points in map.npy', async () => {
  const [{ folder, json }, x] = [commandLine(), evenNodes(400, 0.01, 2)];
  const f = withNoise(x.map(Math.sin), 0.01);
  writeFileSync(
    join(folder, 'curve.csv'),
    `time,height\n${Array.from(x, (place, at) => `${place},${f[at]}`).join('\n')}\n`,
  );
  await json('solve', 'differentiate', 'curve.csv', '--out', 'out');
  const map = new Float32Array(
    Uint8Array.from(readFileSync(join(folder, 'out/map.npy')).subarray(-4 * x.length)).buffer,
  );
  expect(relativeError(map, x.map(Math.cos))).toBeLessThan(0.02);
});

test('uneven places in any order keep their order, and the unit of x does not matter', async () => {
  const random = new Random(2);
  const x = Float64Array.from({ length: 500 }, () => random.uniform(1e9, 3e9));
  const found = await curve(
    x,
    withNoise(
      x.map((place) => Math.exp(place / 1e9)),
      0.02,
    ),
  );
  expect(
    relativeError(
      found.map,
      x.map((place) => Math.exp(place / 1e9) / 1e9),
    ),
  ).toBeLessThan(0.01);
  expect(found.warnings).toHaveLength(1);
});

test('a record of a hundred periods is fitted in pieces', async () => {
  const x = evenNodes(4000, 0.157);
  const found = await curve(x, withNoise(x.map(Math.sin), 0.01));
  expect(relativeError(found.map, x.map(Math.cos))).toBeLessThan(0.02);
});

test('outliers do not bend the fit', async () => {
  const x = evenNodes(600, 0.005);
  const f = withNoise(x.map(Math.sin), 0.005).map((value, at) => value + (at % 50 === 20 ? 0.5 : 0));
  expect(relativeError((await curve(x, f)).map, x.map(Math.cos))).toBeLessThan(0.02);
});

test('a surface gives every derivative', async () => {
  const on = (f) => Float64Array.from({ length: 60 * 90 }, (_, at) => f((at % 90) / 30, Math.floor(at / 90) / 30));
  const table = realArray(
    'table',
    withNoise(
      on((x, y) => Math.sin(x) * Math.exp(y)),
      0.01,
    ),
    [60, 90],
  );
  const found = await solveArrays('differentiate', [table], { spacing: 1 / 30, derivative: 'y' });
  expect(
    relativeError(
      found.map,
      on((x, y) => Math.sin(x) * Math.exp(y)),
    ),
  ).toBeLessThan(0.01);
  expect(
    relativeError(
      found.others.dxy,
      on((x, y) => Math.cos(x) * Math.exp(y)),
    ),
  ).toBeLessThan(0.03);
  expect(Object.keys(found.others)).toEqual(['smoothed', 'dx', 'dxx', 'dyy', 'dxy']);
});

test('a cut-off that is too low is doubted', async () => {
  const x = evenNodes(300, 0.05);
  expect((await curve(x, withNoise(x.map(Math.sin), 0.01), { terms: 3 })).verdict).toBe('doubtful');
});

test('a curve with too few places, or a derivative by y, is refused', async () => {
  await expect(curve([1, 1, 2, 2], [1, 2, 3, 4])).rejects.toThrow(/4 different places/);
  await expect(curve([1, 2, 3, 4], [1, 2, 3, 4], { derivative: 'y' })).rejects.toThrow(/a curve has no y/);
});
