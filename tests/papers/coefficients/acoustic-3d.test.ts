import { beforeAll, expect, test } from 'vitest';
import { cases } from '../../../solver/papers/wave-coefficient/acoustic-3d/cases.ts';
import { acoustic3d } from '../../../solver/papers/wave-coefficient/acoustic-3d/method.ts';
import { problemFrom } from '../../../solver/papers/wave-coefficient/acoustic-3d/problem.ts';
import { paperWave } from '../../../solver/papers/wave-coefficient/acoustic-3d/simulate.ts';
import { CheckedArrays } from '../../../solver/papers/shared/checked-arrays.ts';
import { relativeError } from '../../../solver/papers/shared/figures.ts';
import { evenNodes } from '../../../solver/numerics/grid/stencils.ts';
import { solveArrays } from '../../support/array-methods.ts';
import { changed, exampleOf, missed } from './support.ts';

let example;
beforeAll(async () => (example = await exampleOf(acoustic3d, 'test-1')));

test('reads the pulse of the source from the records', () => {
  const { wave } = problemFrom(new CheckedArrays({ name: 'ball', arrays: example.arrays }, acoustic3d.layouts));
  const [found, sent] = [wave, paperWave()].map((each) => each.records(Float64Array.of(5), evenNodes(200, 0.005, 4.7)));
  expect(relativeError(found, sent)).toBeLessThan(0.01);
});

test('beats the published peak of test 1, in other units and with no f1', async () => {
  const larger = (value) => 20 * value;
  const arrays = changed(example.arrays, {
    x: larger,
    y: larger,
    z: larger,
    t: larger,
    source: larger,
    f0: (u) => -1e4 * u,
  });
  const result = await solveArrays(
    acoustic3d.id,
    arrays.filter(({ name }) => name !== 'f1'),
  );
  expect(missed(cases, 'test-1', result, example.truth)).toEqual([]);
  expect(result.verdict).toBe('trusted');
  expect(result.objects).toMatchObject([{ centre: [0, 0, 10].map((place) => expect.closeTo(place, 0)) }]);
});

test('refuses a source in the box, and records that miss the front', async () => {
  await expect(solveArrays(acoustic3d.id, changed(example.arrays, { source: () => 0.2 }))).rejects.toThrow(
    /array source: .*below the box/,
  );
  await expect(solveArrays(acoustic3d.id, changed(example.arrays, { t: (t) => t - 4.8 }))).rejects.toThrow(
    /array t: .*front's passage/,
  );
});
