import { describe, expect, test } from 'vitest';
import { cellCentre } from '../../solver/common/grid.ts';
import { quietContext } from '../../solver/common/run-context.ts';
import { loadScan } from '../../solver/formats/load-scan.ts';
import { focus } from '../../solver/methods/focus.ts';
import { parseParameters } from '../../solver/method.ts';
import { evenlySpaced, rigInAir, ring, squarePlane } from '../../solver/physics/layouts.ts';
import { receiverPositions } from '../../solver/physics/rig.ts';
import { findPeaks } from '../../solver/scan/focus/peaks.ts';
import { simulatedScan } from '../../solver/scan/simulate.ts';
import { distance, echoes, pathsThrough } from '../support/point-echoes.ts';
import { describeWithSharedData, sharedData } from '../support/shared-data.ts';

const run = (scan, settings = {}) => focus.run(scan, parseParameters(focus, settings), quietContext());
const plane = squarePlane(0.4, 21, -0.3);
const listed = { kind: 'points', positions: receiverPositions(squarePlane(0.4, 12, -0.3)) };
const source = { kind: 'points', positions: Float64Array.of(0.1, 0, -0.25) };
const region = { min: [-0.12, -0.12, -0.1], max: [0.12, 0.12, 0.1] };
const frequencies = evenlySpaced(3e9, 9e9, 16);
const scanOf = (rig, paths) =>
  simulatedScan({ name: 'point', rig, frequencies, region, noise: 0.1, seed: 1 }, (frequency) =>
    echoes(paths, frequency),
  );
const point = [0.04, -0.03, 0.02];

describe('a point in the air', () => {
  test.each([
    ['a point source and a plane', source, plane, 'angular spectrum'],
    ['a plane wave', { kind: 'plane-waves', directions: Float64Array.of(0, 0, 1) }, plane, 'angular spectrum'],
    [
      'a slanted plane wave',
      { kind: 'plane-waves', directions: Float64Array.of(0.6, 0, 0.8) },
      plane,
      'angular spectrum',
    ],
    ['a monostatic plane', { kind: 'monostatic' }, squarePlane(0.3, 31, -0.3), 'angular spectrum'],
    ['listed antennas', source, listed, 'delay and sum'],
  ])('is found by %s', async (_, sources, receivers, engine) => {
    const rig = rigInAir('scalar-3d', sources, receivers);
    const result = await run(scanOf(rig, pathsThrough(rig, point)));
    expect(result.objects).toHaveLength(1);
    expect(distance(result.objects[0].centre, point)).toBeLessThan(0.003);
    expect(result.objects[0].permittivity).toBeUndefined();
    expect(result).toMatchObject({ quantity: 'reflectivity', verdict: 'uncalibrated', warnings: [] });
    expect(result.stages.find(({ name }) => name === 'focus').figures.engine).toBe(engine);
  });

  test('is found inside a ring, in two dimensions', async () => {
    const rig = rigInAir('tm-2d', ring(8, 0.7), ring(36, 0.8));
    const { objects, grid } = await run(scanOf(rig, pathsThrough(rig, [0.04, -0.03, 0])));
    expect(grid.shape).toHaveLength(2);
    expect(distance(objects[0].centre, point)).toBeLessThan(0.002);
  });

  test('in the wrong time convention draws a warning', async () => {
    const rig = rigInAir('scalar-3d', source, plane);
    const { warnings } = await run(scanOf(rig, pathsThrough(rig, point)), {
      timeConvention: 'exp(+iwt)',
      spacing: 0.02,
    });
    expect(warnings).toEqual([expect.stringContaining('opposite time convention')]);
  });
});

test.each([
  ['a plane', squarePlane(0.3, 31, -0.3)],
  ['listed antennas', listed],
])('a buried point is found through the surface by %s', async (_, receivers) => {
  const rig = {
    ...rigInAir('scalar-3d', { kind: 'monostatic' }, receivers),
    ground: { permittivity: 4, surfaceZ: -0.1 },
  };
  const positions = receiverPositions(receivers);
  const paths = [...rig.channels.receiver].map((at) => {
    const reach = distance([positions[3 * at], positions[3 * at + 1]], point);
    const ways = [...evenlySpaced(0, reach, 200)].map(
      (inAir) => Math.hypot(inAir, 0.2) + 2 * Math.hypot(reach - inAir, 0.12),
    );
    return 2 * Math.min(...ways);
  });
  const { objects } = await run(scanOf(rig, paths), { regionMin: [-0.12, -0.12, -0.05] });
  expect(distance(objects[0].centre, point)).toBeLessThan(0.003);
});

test('a silent scan gives an empty image and says so', async () => {
  const rig = rigInAir('scalar-3d', source, plane);
  const scan = scanOf(rig, pathsThrough(rig, point));
  const { objects, warnings, map } = await run({ ...scan, reference: scan.samples }, { spacing: 0.02 });
  expect(objects).toEqual([]);
  expect(map.every((value) => value === 0)).toBe(true);
  expect(warnings).toEqual([expect.stringContaining('image is empty')]);
  await expect(run(scan, { spacing: 1e-5 })).rejects.toThrow('the limit is 64 million');
});

test('two tops are one patch unless the dip between them is deep', () => {
  const peaksOf = (...values) =>
    findPeaks({ grid: { origin: [0], spacing: [1], shape: [5] }, values: Float32Array.from(values) });
  expect(peaksOf(0, 1, 0.6, 0.8, 0)).toHaveLength(1);
  expect(peaksOf(0, 0.5, 0.1, 1, 0)).toEqual([
    { centre: [3], size: [1], strength: 1 },
    { centre: [1], size: [1], strength: 0.5 },
  ]);
});

describeWithSharedData('measured scans', () => {
  const measured = async (path, settings = {}) =>
    run(await loadScan(sharedData(`measured/${path}.scan.json`)), settings);
  const meanWhere = ({ grid, map }, holds) => {
    const values = map.filter((_, cell) => holds(cellCentre(grid, cell)));
    return values.reduce((sum, value) => sum + value) / values.length;
  };

  test('the letter R is sharpest 0.19 m away, with a dark eye beside its stem', async () => {
    const result = await measured('letter-r/letter-r');
    const near = (place) => meanWhere(result, (centre) => distance(centre, [...place, 0.19]) < 0.004);
    expect(Math.abs(result.stages.find(({ name }) => name === 'focus').figures.sharpestZ - 0.19)).toBeLessThan(0.015);
    expect(near([0.095, 0.095])).toBeGreaterThan(2.5 * near([0.13, 0.095]));
    expect(result.explanation).toContain('metal sphere');
  });

  test("the foam panel's square stands out once the panel's own echo is gone", async () => {
    const box = { regionMin: [0.1, 0.1, 0.1], regionMax: [0.33, 0.33, 0.12] };
    const result = await measured('foam-panel/foam-panel', { meanWidth: 0.015, ...box });
    const fromCentre = ([x, y]) => Math.max(Math.abs(x - 0.22), Math.abs(y - 0.21));
    const [inside, outside] = [(at) => fromCentre(at) < 0.04, (at) => fromCentre(at) > 0.06].map((part) =>
      meanWhere(result, part),
    );
    expect(inside).toBeGreaterThan(4 * outside);
  });

  test("the phantom's tumour is the strongest object", async () => {
    const [{ centre }] = (await measured('breast-phantom/B0_P3')).objects;
    expect(distance([0.015, 0], centre)).toBeLessThan(0.006);
    expect(Math.abs(centre[2] - 0.035)).toBeLessThan(0.012);
  });
});
