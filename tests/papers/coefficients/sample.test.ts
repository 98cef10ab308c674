import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Complex } from '../../../solver/common/complex.ts';
import { loadArrays } from '../../../solver/formats/load-arrays.ts';
import { reconstruct } from '../../../solver/methods/reconstruct.ts';
import { Random } from '../../../solver/numerics/random.ts';
import { solveArrays } from '../../support/array-methods.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { describeWithSharedData, sharedData } from '../../support/shared-data.ts';
import {
  air,
  band,
  debye,
  echo,
  measured,
  networkArrays,
  noisy,
  plain,
  rows,
  through,
  touchstone,
  twoPort,
} from './sample-support.ts';

const WIDE = band(0.5, 12, 101);
const X_BAND = band(8.2, 12.4, 101);
const ROD = [air(0.03), [plain(2.5, 0.01), 0.04], air(0.07)];

const solved = (sections, frequencies, rig = {}, settings = {}) =>
  solveArrays('helmholtz-1d', networkArrays(frequencies, measured(sections, frequencies, rig)), settings);
const solvedFile = async (path, settings = {}) =>
  reconstruct(await loadArrays(path, settings), { method: 'helmholtz-1d' });

function folderOf(files) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

function expectSample({ objects, verdict }, material, length, share = 0.04) {
  expect([verdict, objects.length]).toEqual(['trusted', 1]);
  expect(Math.abs(objects[0].size[0] / length - 1)).toBeLessThan(share / 2);
  for (const { frequency, permittivity, lossTangent, interval, lossInterval } of objects[0].spectrum) {
    const { re, im } = material(frequency);
    expect(Math.abs(permittivity / re - 1)).toBeLessThan(share);
    expect(Math.abs(lossTangent + im / re)).toBeLessThan(0.01 - (0.1 * im) / re);
    expect([interval[0] <= re, re <= interval[1]]).toEqual([true, true]);
    expect([lossInterval[0] <= -im / re, -im / re <= lossInterval[1]]).toEqual([true, true]);
  }
}

describe('a sample in a line', () => {
  test.each([
    ['PTFE through seven half-wave resonances', plain(2.05, 3e-4), 0.04, band(0, 18, 101).with(0, 1e6), 'constant'],
    ['alumina in a narrow band', plain(9.8, 1e-4), 0.012, X_BAND, 'constant'],
    ['wet wood', debye(4.5, 5, 3e9), 0.04, WIDE, 'Debye'],
    ['water', debye(5, 73, 19e9), 0.01, band(0.2, 18, 101), 'Debye'],
    ['salty soil', debye(12, 0, 1e9, 0.1), 0.1, band(0.05, 3, 101), 'conductive'],
  ])('finds %s, and where it lies in its holder', async (_, material, length, frequencies, law) => {
    const result = await solved([air(0.02), [material, length], air(0.055)], frequencies);
    expectSample(result, material, length);
    expect(result.chosen).toMatchObject({
      lineBefore: expect.closeTo(0.02, 2.7),
      lineAfter: expect.closeTo(0.055, 2.7),
    });
    expect(result.stages[0].figures).toMatchObject({ laws: [law] });
    const [{ spectrum, permittivity }] = result.objects;
    const [first, last] = [frequencies[0], frequencies.at(-1)];
    expect([spectrum[0].frequency / first, spectrum.at(-1).frequency / last]).toEqual([
      expect.closeTo(1),
      expect.closeTo(1),
    ]);
    expect(permittivity).toBe(spectrum[20].permittivity);
  });

  test.each([1, 2])('grows no layer out of errors of 0.03, draw %i', async (seed) => {
    expectSample(await solved(ROD, WIDE, { error: 0.03, seed }), ...ROD[1], 0.06);
  });

  test('finds a second layer that is there', async () => {
    const { objects, verdict } = await solved([air(0.03), [plain(2.5), 0.03], [plain(3.2), 0.02], air(0.01)], WIDE);
    expect(verdict).toBe('trusted');
    expect(objects).toMatchObject([
      { permittivity: expect.closeTo(3.2, 0.7), size: [expect.closeTo(0.02, 2.7)] },
      { permittivity: expect.closeTo(2.5, 0.7), size: [expect.closeTo(0.03, 2.7)] },
    ]);
  });

  test('doubts a thin sheet until its lengths are stated', async () => {
    const [sheet, frequencies] = [[air(0.03), [plain(4.3, 0.02), 0.0016], air(0.02)], band(1, 6, 101)];
    expect(await solved(sheet, frequencies)).toMatchObject({
      verdict: 'doubtful',
      explanation: expect.stringMatching(/State sampleLength/),
    });
    const stated = await solved(sheet, frequencies, {}, { sampleLength: 0.0016, lineBefore: 0.03, lineAfter: 0.02 });
    expect([stated.verdict, stated.chosen]).toEqual(['trusted', {}]);
    expect(stated.objects).toMatchObject([
      { permittivity: expect.closeTo(4.3, 0.5), centre: [expect.closeTo(0.0308, 6)] },
    ]);
  });

  test("narrows the interval given the holder's length", async () => {
    const result = await solved(ROD, WIDE, {}, { holderLength: 0.14 });
    expectSample(result, ...ROD[1], 0.01);
    expect(result.objects[0].interval[1] - result.objects[0].interval[0]).toBeLessThan(0.05);
  });

  test('doubts a wrong length, a waveguide and the opposite sign of phase', async () => {
    const conjugated = measured(ROD, WIDE).map((matrix) => matrix.map((s) => s.conjugate()));
    const results = [
      await solved(ROD, WIDE, {}, { sampleLength: 0.03, layers: 2 }),
      await solved([[plain(2.5), 0.005]], X_BAND, { cutoff: 6.557e9 }),
      await solveArrays('helmholtz-1d', networkArrays(WIDE, conjugated), { layers: 2 }),
    ];
    expect(results.map(({ verdict, explanation }) => [verdict, explanation])).toEqual(
      [/stated lengths/, /waveguide explains/, /calibration|exp\(\+iωt\)/].map((reason) => [
        'doubtful',
        expect.stringMatching(reason),
      ]),
    );
  });

  const matrices = measured(ROD, WIDE);
  const oneWay = matrices.map(([s11, , s21]) => [s11, Complex.ZERO, s21, Complex.ZERO]);
  test.each([
    ['both-ways.s2p', touchstone(WIDE, matrices), ['S11', 'S21', 'S12', 'S22']],
    ['one-way.s2p', touchstone(WIDE, oneWay), ['S11', 'S21']],
    [
      'traces.csv',
      `freq[Hz];re:Trc1_S11;im:Trc1_S11;re:Trc2_S21;im:Trc2_S21\n${rows(WIDE, matrices, [0, 2], ';')}`,
      ['S11', 'S21'],
    ],
    ['untitled.csv', rows(WIDE, matrices, [0, 2], ','), ['S11', 'S21']],
  ])('uses what was measured in %s', async (name, text, used) => {
    const result = await solvedFile(join(folderOf({ [name]: text }), name));
    expectSample(result, ...ROD[1]);
    expect(result.stages[0].figures).toMatchObject({ used });
  });
});

describe('a panel between two horns', () => {
  const [material, thickness] = [plain(4.4, 0.02), 0.012];
  const frequencies = band(6, 18, 201);

  /** Uncalibrated horns, 0.3 m from the front face, that each have an echo of their own. */
  function seen(matrixAt, mismatch, seed) {
    const random = new Random(seed);
    const horn = (hertz, cable) => ({
      directivity: echo(mismatch, hertz, 2 * cable),
      match: echo(0.02, hertz, 0.6),
      tracking: echo(0.4 + hertz / 1e11, hertz, cable + 0.3),
    });
    return touchstone(
      frequencies,
      frequencies.map((hertz) => noisy(through(matrixAt(hertz), horn(hertz, 0.5), horn(hertz, 0.8)), 3e-4, random)),
    );
  }
  /** The plate is 3 mm thick, and the panel sits 0.2 mm in front of where it stood. */
  const files = (mismatch) => ({
    'panel.s2p': seen(
      (hertz) => twoPort([air(-2e-4), [material, thickness], air(0.02 - thickness + 2e-4)], hertz),
      mismatch,
      1,
    ),
    'plate.s2p': seen(
      (hertz) => [new Complex(-1), Complex.ZERO, Complex.ZERO, echo(-1, hertz, 2 * 0.017)],
      mismatch,
      2,
    ),
    'empty.s2p': seen((hertz) => twoPort([air(0.02)], hertz), mismatch, 3),
  });
  const plateOnly = (mismatch) => folderOf(Object.fromEntries(Object.entries(files(mismatch)).slice(0, 2)));

  test('is calibrated by a plate and the empty holder', async () => {
    const result = await solvedFile(folderOf(files(0.1)));
    expectSample(result, material, thickness, 0.02);
    expect(result.chosen.lineBefore).toBeCloseTo(-2e-4, 3.7);
  });

  test('is calibrated by a plate alone if the horns have no echo, and doubted if they have', async () => {
    const result = await solvedFile(plateOnly(0.002));
    expectSample(result, material, thickness);
    expect(result.warnings).toEqual([expect.stringMatching(/transmission is not used/)]);
    expect(await solvedFile(plateOnly(0.1))).toMatchObject({
      verdict: 'doubtful',
      explanation: expect.stringMatching(/empty holder/),
    });
  });

  test('names what is wrong with a folder', async () => {
    const all = files(0.1);
    const two = folderOf({ ...all, 'other.s2p': all['panel.s2p'] });
    await expect(loadArrays(two)).rejects.toThrow(/which file is the sample.*other\.s2p, panel\.s2p/);
    expect((await loadArrays(two, { variable: 'other' })).arrays.map(({ name }) => name)).toEqual([
      'frequency',
      'S',
      'empty',
      'plate',
    ]);
    await expect(loadArrays(folderOf({ ...all, 'plate.s2p': touchstone(WIDE, measured(ROD, WIDE)) }))).rejects.toThrow(
      /plate\.s2p: its frequencies are not those of panel\.s2p/,
    );
    await expect(solvedFile(folderOf({ ...all, 'plate.s2p': all['empty.s2p'] }))).rejects.toThrow(
      /array plate: its S11 is 0, or equals/,
    );
    await expect(
      solvedFile(folderOf({ ...all, 'plate.s2p': all['empty.s2p'], 'empty.s2p': all['plate.s2p'] })),
    ).rejects.toThrow(/array plate: .*swapped/);
  });
});

describeWithSharedData('a measured rod of Rexolite', () => {
  test('is one layer of its published permittivity and length', async () => {
    const { objects, verdict } = await solvedFile(sharedData('formats/vna_csv/metas_rexolite_PAL.txt'));
    expect([verdict, objects.length]).toEqual(['trusted', 1]);
    expect(Math.abs(objects[0].permittivity / 2.48 - 1)).toBeLessThan(0.04);
    expect(Math.abs(objects[0].size[0] / 0.14989 - 1)).toBeLessThan(0.02);
  });
});
