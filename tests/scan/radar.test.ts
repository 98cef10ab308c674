import { describe, expect, it } from 'vitest';
import { quietContext } from '../../solver/common/run-context.ts';
import { loadScan } from '../../solver/formats/load-scan.ts';
import { focus } from '../../solver/methods/focus.ts';
import { Random } from '../../solver/numerics/random.ts';
import { SPEED_OF_LIGHT } from '../../solver/physics/rig.ts';
import { expectRefusal, firstOf, folderOf } from '../formats/support/files.ts';
import { npy } from '../formats/support/array-files.ts';
import { description } from '../formats/support/text-files.ts';
import { dzt } from '../formats/support/radar-files.ts';
import { describeWithSharedData, sharedData } from '../support/shared-data.ts';

const [SAMPLES, WINDOW, TIME_ZERO, SEPARATION, STEP] = [192, 40e-9, 4e-9, 0.1, 0.04];

function ricker(time: number) {
  const square = (Math.PI * 500e6 * time) ** 2;
  return (1 - 2 * square) * Math.exp(-square);
}

/** Straight rays to point targets, beneath a direct wave, an offset, a slow swing and noise. */
function line({
  permittivity = 6,
  targets = [
    [1.2, 0, 0.5],
    [2.2, 0, 0.8],
  ],
  y = 0,
  count = 80,
  drift = 0,
} = {}) {
  const [speed, random] = [SPEED_OF_LIGHT / Math.sqrt(permittivity), new Random(1 + Math.round(100 * y))];
  const traces = Array.from({ length: count }, (_, trace) =>
    Array.from({ length: SAMPLES }, (_, sample) => {
      const time = (sample * WINDOW) / SAMPLES - TIME_ZERO - drift * Math.sin(trace);
      const echoes = targets.map(([tx, ty, tz]) => {
        const [down, up] = [-0.5, 0.5].map((side) => Math.hypot(trace * STEP + side * SEPARATION - tx, y - ty, tz));
        return (2000 * tz * ricker(time - (down + up) / speed)) / (down * up);
      });
      const clutter =
        20000 * ricker(time - SEPARATION / SPEED_OF_LIGHT) + 3000 * Math.exp(-sample / 100) + 60 * random.normal();
      return Math.round(echoes.reduce((a, b) => a + b, 32768 + clutter));
    }),
  );
  return dzt([traces], { perMetre: 1 / STEP, nanoseconds: WINDOW * 1e9, permittivity: 15 });
}

async function image(path: string, reading = {}, settings = {}) {
  return focus.run(await loadScan(path, reading), focus.parameters.parse(settings), quietContext());
}
const imageOf = (options = {}, settings = {}) =>
  image(firstOf({ 'a.dzt': line(options) }), { antennaSeparation: SEPARATION }, settings);

function expectTargets({ objects }, targets: number[][], within: number) {
  const found = objects.map(({ centre }) => centre).sort((a, b) => a[0] - b[0]);
  expect(found).toHaveLength(targets.length);
  targets.forEach((target, at) =>
    expect(Math.hypot(...target.map((part, axis) => part - found[at][axis]))).toBeLessThan(within),
  );
}

describe('a simulated radar line', () => {
  const TARGETS = [
    [1.2, 0, 0.5],
    [2.2, 0, 0.8],
  ];

  it.each([3, 6, 16])(
    'gives a ground of permittivity %d, though the header says 15, and its targets',
    async (permittivity) => {
      const result = await imageOf({ permittivity });
      expect(Math.abs(Number(result.chosen.groundPermittivity) / permittivity - 1)).toBeLessThan(0.06);
      expect(Math.abs(Number(result.chosen.timeZero) - TIME_ZERO)).toBeLessThan(0.1e-9);
      expect(result.stages.flatMap(({ plots = [] }) => plots.map(({ title }) => title))).toContain(
        'How well the hyperbolas focus',
      );
      expectTargets(result, TARGETS, 0.03);
    },
  );

  it('takes a permittivity that is set', async () => {
    const { objects, chosen } = await imageOf({ targets: [TARGETS[0]] }, { groundPermittivity: 6 * 1.21 });
    expect(chosen).not.toHaveProperty('groundPermittivity');
    expect(objects[0].centre[2]).toBeCloseTo(0.5 / 1.1, 1);
  });

  it('falls back on the header, with a warning, where there is no hyperbola', async () => {
    const { chosen, warnings } = await imageOf({ targets: [] });
    expect([chosen.groundPermittivity, warnings.join()]).toEqual([15, expect.stringMatching(/from the file's header/)]);
  });

  it('undoes a drifting clock on request', async () => {
    expectTargets(await imageOf({ drift: 0.4e-9 }, { alignTraces: true }), TARGETS, 0.03);
  });

  it('lifts a deep target with levelGain', async () => {
    const targets = [TARGETS[0], [2.2, 0, 1.6]];
    const deep = async (levelGain: boolean) =>
      (await imageOf({ targets }, { levelGain, gainPower: 0 })).objects.find(({ centre }) => centre[2] > 1.5)
        ?.strength ?? 0;
    expect(await deep(true)).toBeGreaterThan(1.2 * (await deep(false)));
  });

  it('is processed alike from an array that a description calls radar', async () => {
    const traces = npy('<u2', [80, SAMPLES], line().subarray(1024));
    const text = description({
      frequencies: undefined,
      times: { start: 0, stop: WINDOW - WINDOW / SAMPLES, count: SAMPLES },
      receivers: { kind: 'plane', x: { start: 0, stop: 79 * STEP, count: 80 }, y: [0], z: 0 },
      data: { file: 'a.npy', axes: ['x', 'time'] },
      radar: { antennaSeparation: SEPARATION },
      background: { permittivity: 6 },
    });
    const result = await image(firstOf({ 'a.scan.json': text, 'a.npy': traces }));
    expectTargets(result, TARGETS, 0.03);
    expect(result.explanation).toMatch(/ground permittivity of 6\./);
  });

  it('is refused if it is too short to migrate', () => expectRefusal(imageOf({ count: 2 }), /4 traces or more/));
});

it('migrates simulated parallel lines in 3D', async () => {
  const targets = [[0.9, 0.5, 0.4]];
  const lines = Array.from({ length: 15 }, (_, at) => [`line${at}.dzt`, line({ targets, y: 0.08 * at, count: 40 })]);
  expectTargets(
    await image(folderOf(Object.fromEntries(lines)), { antennaSeparation: SEPARATION, lineSpacing: 0.08 }),
    targets,
    0.03,
  );
});

describeWithSharedData('measured radar', () => {
  it('finds 14 bars, 203 ± 10 mm apart, from the DZT file alone', async () => {
    const { objects } = await image(sharedData('measured/rebar/Lab_specimen_data.DZT'));
    const along = objects.map(({ centre }) => centre[0]).sort((a, b) => a - b);
    expect(along).toHaveLength(14);
    along.slice(1).forEach((x, at) => expect(Math.abs(x - along[at] - 0.203)).toBeLessThan(0.01));
  });

  it('makes a volume of 25 lines', async () => {
    const { grid, map } = await image(sharedData('measured/gpr-grid'), { lineSpacing: 0.2 });
    expect(grid.shape[1] * grid.spacing[1]).toBeCloseTo(4.8);
    expect(Math.min(...grid.shape)).toBeGreaterThan(20);
    expect(map.every(Number.isFinite)).toBe(true);
  });
});
