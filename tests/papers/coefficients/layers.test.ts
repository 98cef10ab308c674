import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadArrays } from '../../../solver/formats/load-arrays.ts';
import { helmholtz1d } from '../../../solver/papers/line-backscatter/helmholtz-1d/method.ts';
import { complexArray, realArray } from '../../../solver/papers/shared/simulation.ts';
import { reconstruct } from '../../../solver/methods/reconstruct.ts';
import { wave1d } from '../../../solver/papers/line-backscatter/wave-1d/method.ts';
import { Complex } from '../../../solver/common/complex.ts';
import { evenNodes } from '../../../solver/numerics/grid/stencils.ts';
import { solveArrays } from '../../support/array-methods.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { changed, randomValues } from './support.ts';

const LIGHT = 299_792_458;

/** S11 of [permittivity, thickness, loss tangent] layers before a load, by transforming the impedance along a line. */
function s11(frequency: number, layers: number[][], load = 1) {
  const impedance = layers.reduceRight((behind, [permittivity, thickness, loss = 0]) => {
    const index = new Complex(permittivity, -permittivity * loss).sqrt();
    const turn = index
      .timesI()
      .scaled((4 * Math.PI * frequency * thickness) / LIGHT)
      .exp();
    const [own, tangent] = [index.inverse(), turn.shifted(-1).over(turn.shifted(1))];
    return own.times(behind.plus(own.times(tangent))).over(own.plus(behind.times(tangent)));
  }, new Complex(load));
  return impedance.shifted(-1).over(impedance.shifted(1));
}

function sweep(from: number, to: number, layers: number[][], load = 1) {
  const [frequencies, noise] = [evenNodes(101, (to - from) / 100, from), randomValues(202, 1, -0.01, 0.01)];
  const values = [...frequencies].map((frequency) => s11(frequency, layers, load)).flatMap(({ re, im }) => [re, im]);
  return [
    realArray('frequency', frequencies),
    complexArray(
      'S',
      values.map((value, at) => value + noise[at]),
    ),
  ];
}

const layer = (permittivity: number, from: number, to: number) => ({
  permittivity: expect.closeTo(permittivity, 0.7),
  centre: [expect.closeTo((from + to) / 2, 2.7)],
  size: [expect.closeTo(to - from, 2.7)],
});

test.each([wave1d, helmholtz1d])('$id turns a Touchstone sweep into permittivity against metres', async (method) => {
  const file = join(scratchFolder(), 'slab.s1p');
  const lines = [...evenNodes(91, 0.1, 1)].map((gigahertz) => {
    const { re, im } = s11(1e9 * gigahertz, [
      [1, 0.1],
      [4, 0.03],
    ]);
    return `${gigahertz} ${re} ${im}\n`;
  });
  writeFileSync(file, `# GHz S RI R 50\n${lines.join('')}`);
  const { map, grid, objects, verdict, lengthUnit } = await solveArrays(method.id, (await loadArrays(file)).arrays);
  const at = (depth: number) => map[Math.round((depth - grid.origin[0]) / grid.spacing[0])];
  expect([0.09, 0.115, 0.14].map(at)).toEqual([1, 4, 1].map((value) => expect.closeTo(value, 2)));
  expect({ objects, verdict, lengthUnit }).toMatchObject({
    objects: [layer(4, 0.1, 0.13)],
    verdict: 'trusted',
    lengthUnit: undefined,
  });
});

test.each([
  ['slab.s2p', '# Hz S RI R 50', ' 0.5 0 0.5 0 0.1 0', [expect.stringMatching(/only S11/)]],
  ['slab.csv', 'f re im', '', []],
])('reads the sweep in %s', async (name, header, otherPorts, warnings) => {
  const file = join(scratchFolder(), name);
  const lines = [...evenNodes(46, 2e8, 1e9)].map((frequency) => {
    const { re, im } = s11(frequency, [
      [1, 0.1],
      [4, 0.03],
    ]);
    return `${frequency} ${re} ${im}${otherPorts}\n`;
  });
  writeFileSync(file, `${header}\n${lines.join('')}`);
  const result = await reconstruct(await loadArrays(file), { method: 'helmholtz-1d' });
  expect(result).toMatchObject({ objects: [layer(4, 0.1, 0.13)], warnings });
});

test("passes on the reader's warnings", async () => {
  const input = { name: 'a.s1p', arrays: sweep(1e9, 10e9, [[4, 0.03]]), warnings: ['A guess.'] };
  expect((await reconstruct(input, { method: 'helmholtz-1d' })).warnings).toEqual(['A guess.']);
});

test('separates three layers, and finds which is lossy', async () => {
  const { objects } = await solveArrays(
    helmholtz1d.id,
    sweep(1e9, 10e9, [
      [1, 0.05],
      [2.5, 0.04],
      [9, 0.02, 0.05],
      [4, 0.05],
    ]),
  );
  expect(objects).toMatchObject([layer(9, 0.09, 0.11), layer(4, 0.11, 0.16), layer(2.5, 0.05, 0.09)]);
  expect(objects.map(({ lossTangent }) => lossTangent)).toEqual([0.05, 0, 0].map((loss) => expect.closeTo(loss, 2)));
});

test('is not caught half a cycle off by a narrow band', async () => {
  const { objects } = await solveArrays(
    helmholtz1d.id,
    sweep(8.2e9, 12.4e9, [
      [1, 0.15],
      [2.54, 0.025],
    ]),
  );
  expect(objects).toMatchObject([layer(2.54, 0.15, 0.175)]);
});

test('ends the profile at metal, and doubts an open end', async () => {
  const backed = await solveArrays(
    helmholtz1d.id,
    sweep(
      1e9,
      6e9,
      [
        [1, 0.2],
        [6, 0.06, 0.05],
      ],
      0,
    ),
  );
  expect(backed.objects).toMatchObject([{ metal: true, centre: [expect.closeTo(0.26, 2.7)] }, layer(6, 0.2, 0.26)]);
  const open = await solveArrays(helmholtz1d.id, sweep(1e8, 1e9, [[1, 0.4]], 1e6));
  expect([open.verdict, open.explanation]).toEqual(['doubtful', expect.stringMatching(/0\.400 m .* open end/)]);
});

const TIMES = evenNodes(512, 4e-11);
const ricker = (delay: number) =>
  TIMES.map((t) => (Math.PI * 1e9 * (t - 2e-9 - delay)) ** 2).map((a) => (1 - 2 * a) * Math.exp(-a));
/** A slab of permittivity 4 from 0.6 m to 0.8 m: its front echo, then each bounce inside it. */
const ECHOES = [-1 / 3, 8 / 27, 8 / 243, 8 / 2187]
  .map((size, bounce) => ricker((1.2 + 0.8 * bounce) / LIGHT).map((value) => size * value))
  .reduce((sum, echo) => sum.map((value, at) => value + echo[at]));
const TOTAL = ricker(0).map((value, at) => value + ECHOES[at]);

test('takes the first pulse of a radar trace as the incident one, and says so', async () => {
  const result = await solveArrays(wave1d.id, [
    realArray('time', TIMES),
    realArray(
      'trace',
      TOTAL.map((value) => 300 * value + 7),
    ),
  ]);
  expect([result.objects[0], result.verdict]).toMatchObject([layer(4, 0.6, 0.8), 'uncalibrated']);
});

test.each([
  ['with', TOTAL],
  ['without', ECHOES],
])('trusts a trace %s the direct wave, given the pulse', async (_, trace) => {
  const result = await solveArrays(wave1d.id, [
    realArray('time', TIMES),
    realArray('trace', trace),
    realArray('incident', ricker(0)),
  ]);
  expect([result.objects[0], result.verdict]).toMatchObject([layer(4, 0.6, 0.8), 'trusted']);
});

test('picks one trace of a radar line', async () => {
  const line = [realArray('time', TIMES), realArray('traces', [...TOTAL, ...ricker(0), ...ricker(0)], [3, 512])];
  expect((await solveArrays(helmholtz1d.id, line, { trace: 1 })).objects[0]).toMatchObject(layer(4, 0.6, 0.8));
  await expect(solveArrays(helmholtz1d.id, line, { trace: 4 })).rejects.toThrow(
    'parameter trace: the line has only 3 traces',
  );
});

test('refuses axes that are not in seconds or hertz, and a trace with no pulse', async () => {
  const trace = [realArray('time', TIMES), realArray('trace', TOTAL)];
  await expect(solveArrays(wave1d.id, changed(trace, { time: (t) => 1e9 * t }))).rejects.toThrow(
    /array time: .*seconds/,
  );
  await expect(solveArrays(wave1d.id, changed(trace, { trace: () => 0 }))).rejects.toThrow(
    /array trace: .*no short pulse/,
  );
  await expect(solveArrays(wave1d.id, sweep(1, 10, []))).rejects.toThrow(/array frequency: .*hertz/);
});
