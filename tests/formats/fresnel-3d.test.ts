import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Complex, complexAt } from '../../solver/common/complex.ts';
import { loadScan } from '../../solver/formats/load-scan.ts';
import { recognise } from '../../solver/formats/recognise.ts';
import { rigInAir } from '../../solver/physics/layouts.ts';
import { sphereField, type Sphere } from '../../solver/physics/mie/series.ts';
import { wavenumber } from '../../solver/physics/rig.ts';
import { relativeMisfit } from '../../solver/scan/misfit.ts';
import type { Scan } from '../../solver/scan/scan.ts';
import { prepared } from '../support/point-echoes.ts';
import { describeWithSharedData, sharedData } from '../support/shared-data.ts';
import { expectRefusal, firstOf, folderOf, plain } from './support/files.ts';

const BALL: Sphere = { centre: [0.021, -0.013, 0.017], radius: 0.025, material: new Complex(2.6, 0.1) };
const [C30, C45] = [Math.sqrt(3) / 2, Math.SQRT1_2];
/** Worked out by hand from the published description, so that they share no formula with the reader. */
const SOURCES = [
  { angles: [0, 90], travel: [-1, 0, 0], PP: [0, 0, 1], TP: [0, 1, 0] },
  { angles: [90, 30], travel: [0, -0.5, -C30], PP: [0, -C30, 0.5], TP: [-1, 0, 0] },
  { angles: [225, 135], travel: [0.5, 0.5, C45], PP: [-0.5, -0.5, C45], TP: [C45, -C45, 0] },
];
const RECEIVERS = [
  { azimuth: 0, place: [1, 0, 0] },
  { azimuth: 60, place: [0.5, C30, 0] },
  { azimuth: 150, place: [-C30, 0.5, 0] },
  { azimuth: 270, place: [0, -1, 0] },
];

/** As in the rig, no receiver stands near its source. */
function rowsOf(kind: 'PP' | 'TP') {
  return SOURCES.flatMap(({ angles, travel, [kind]: field }) =>
    RECEIVERS.filter(({ azimuth }) => Math.abs(azimuth - angles[0]) >= 50).flatMap(({ azimuth, place }) =>
      [3, 4.25, 8].map((gigahertz) => {
        const pair = rigInAir(
          'vector-3d',
          {
            kind: 'points',
            positions: Float64Array.from(travel, (part) => -1.796 * part),
            polarizations: Float64Array.from(field),
          },
          { kind: 'points', positions: Float64Array.from(place, (part) => 1.796 * part) },
        );
        const echo = sphereField({ ...pair, polarization: [0, 0, 1] }, 1e9 * gigahertz, BALL);
        // Scaled so that the source's wave is 1 at the origin.
        const { re, im } = complexAt(echo, 0).over(
          Complex.polar(1 / (4 * Math.PI * 1.796), 1.796 * wavenumber(1e9 * gigahertz)),
        );
        const incident = kind === 'PP' ? 1 : 0.002;
        return [...angles, azimuth, gigahertz, incident, 0, incident + re, -im, re, -im];
      }),
    ),
  );
}
const ROWS = { PP: rowsOf('PP'), TP: rowsOf('TP') };

const textOf = (rows: number[][]) =>
  rows.map((row) => `${row.map((cell, at) => (at < 4 ? cell : cell.toExponential(5))).join(' ')}\n`).join('');
const scanOf = (text: string, name = 'ball_PP.exp', settings = {}) => loadScan(firstOf({ [name]: text }), settings);

/** Of the scan as a method receives it, against the series for `ball` on the scan's own rig. */
async function misfitOf(scan: Scan, ball = BALL) {
  const ready = await prepared(scan);
  return relativeMisfit(ready.field[0], sphereField(ready, ready.frequencies[0], ball));
}

describe.each(['PP', 'TP'] as const)('a %s file', (kind) => {
  const [text, name] = [textOf(ROWS[kind]), `ball_${kind}.exp`];

  it('is explained by its ball, on only the pairs that were measured', async () => {
    const scan = await scanOf(text, name);
    expect(await misfitOf(scan)).toBeLessThan(1e-3);
    expect([...scan.channels.source]).toEqual([0, 0, 0, 1, 1, 1, 2, 2, 2]);
    expect([...scan.channels.receiver]).toEqual([1, 2, 3, 0, 2, 3, 0, 1, 2]);
    expect([...scan.sweep.values]).toEqual([3e9, 4.25e9, 8e9]);
    expect(scan).toMatchObject({ physics: 'vector-3d', calibration: { kind: 'absolute' }, warnings: [] });
  });

  it('is not explained by a mirrored ball, another polarization or the other convention', async () => {
    const scan = await scanOf(text, name);
    for (const axis of [0, 1, 2]) {
      const centre = BALL.centre.with(axis, -BALL.centre[axis]);
      expect(await misfitOf(scan, { ...BALL, centre })).toBeGreaterThan(0.3);
    }
    const others = ['PP', 'TP', 'TP-clockwise'].filter((other) => other !== kind);
    for (const settings of [
      ...others.map((sourcePolarization) => ({ sourcePolarization })),
      { timeConvention: 'exp(-iwt)' },
    ])
      expect(await misfitOf(await scanOf(text, name, settings))).toBeGreaterThan(0.3);
  });

  it('is told by its content under another name, with a warning of what was assumed', async () => {
    const scan = await scanOf(`Ball, second try\n10 columns\n${text}`, 'ball.txt');
    expect(await misfitOf(scan)).toBeLessThan(1e-3);
    expect(scan.warnings).toEqual([expect.stringContaining(`-polarised (${kind})`)]);
    expect((await scanOf(text, 'ball.txt', { sourcePolarization: kind })).warnings).toEqual([]);
  });
});

it('reads rows in any order, and takes the radius of the receivers as a setting', async () => {
  const scan = await scanOf(textOf(ROWS.PP.toReversed()), 'ball_PP.exp', { receiverRadius: 2 });
  expect(scan.samples).toEqual((await scanOf(textOf(ROWS.PP))).samples);
  expect(plain(scan.receivers.positions.subarray(-3))).toEqual([0, -2, 0]);
});

it('masks saturated and missing readings without being asked, and counts them', async () => {
  const rows = ROWS.PP.map((row, at) => (at === 1 || at === 5 ? [...row.slice(0, 8), 0, 0] : row)).toSpliced(9, 1);
  // A zero in one part alone is a reading.
  const scan = await scanOf(textOf(rows.with(0, rows[0].with(9, 0))));
  const lost = [...scan.samples.keys()].filter((at) => Number.isNaN(scan.samples[at]));
  expect(lost).toEqual([3, 9, 19].flatMap((sample) => [2 * sample, 2 * sample + 1]));
  expect(scan.warnings.join()).toMatch(/2 of 27 readings are saturated.*1 of 27 readings is missing/);
  expect((await prepared(scan)).field.every((field) => field.every(Number.isFinite))).toBe(true);
});

it('warns of a file that stops between two rows', async () => {
  expect((await scanOf(textOf(ROWS.PP.slice(0, -3)))).warnings).toEqual([expect.stringMatching(/may be truncated/)]);
});

it('names the file, the line and the cause of bad input', async () => {
  const changed = (row: number[]) => textOf(ROWS.PP.with(6, row));
  const faults: [string, RegExp][] = [
    [changed(ROWS.PP[6].slice(0, 9)), /ball_PP.exp, line 7: .* has ten numbers/],
    [textOf(ROWS.PP).replace(' 3 ', ' #REF! '), /line 1: .* has ten numbers/],
    [textOf(ROWS.PP).replace(' 3 ', ' '), /line 1: .* has ten numbers/],
    [changed(ROWS.PP[6].with(1, 200)), /line 7: the polar angle .* is 200/],
    [changed(ROWS.PP[6].with(2, NaN)), /line 7: an azimuth/],
    [changed(ROWS.PP[2]), /line 7: it repeats .* line 3/],
    [textOf(ROWS.PP.map((row) => row.with(3, 1e9 * row[3]))), /line 1: the frequency must be in GHz/],
    [textOf(ROWS.PP).slice(0, -6), /line 27: the file is truncated/],
    [textOf(ROWS.PP.map((row) => [...row.slice(0, 8), 0, 0])), /zero or missing in every row/],
    [textOf(ROWS.PP.map((row, at) => row.with(3, 1 + at))), /do not share one list of frequencies/],
  ];
  for (const [text, message] of faults) await expectRefusal(scanOf(text), message);
  await expectRefusal(scanOf(textOf(ROWS.PP), 'ball_PP.exp', { physics: 'tm-2d' }), /is vector-3d/);
  await expectRefusal(scanOf(textOf(ROWS.PP).replace(' 3 ', ' NaN '), 'ball.txt'), /line 1: the frequency/);
  const both = folderOf({ 'ball_PP.exp': textOf(ROWS.PP), 'ball_TP.exp': textOf(ROWS.TP) });
  await expectRefusal(loadScan(both), /open one of them/);
});

it('leaves other tables of ten columns to the table reader', () => {
  const traces = [0, 1, 2, 3, 4].map((time) => Array.from({ length: 10 }, (_, at) => 20 + time * at));
  const titled = `x y z f a b c d e g\n${textOf(ROWS.PP)}`;
  for (const text of [textOf(traces), titled]) expect(recognise(firstOf({ 'a.txt': text }))).toBe('table');
});

describeWithSharedData('a file from another program', () => {
  it('resembles the solid ball of its hollow one, and no mirror image of it', async () => {
    const scan = await loadScan(sharedData('simulated/laboratory/dome_PP.exp'));
    const { centre, layers } = JSON.parse(readFileSync(sharedData('simulated/laboratory/dome.truth.json'), 'utf8'));
    const ball = { centre, radius: layers[1].radius, material: new Complex(layers[1].permittivity) };
    const misfit = await misfitOf(scan, ball);
    expect(misfit).toBeLessThan(0.3);
    for (const axis of [0, 1, 2]) {
      const mirrored = await misfitOf(scan, { ...ball, centre: centre.with(axis, -centre[axis]) });
      expect(mirrored).toBeGreaterThan(1.2 * misfit);
    }
    expect(scan.warnings).toEqual([expect.stringMatching(/^54 of 13122 readings are saturated/)]);
  });
});
