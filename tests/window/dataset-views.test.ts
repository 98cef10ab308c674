import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { arrayPlot } from '../../electron/api/window/inspector/array-plot.ts';
import { draftFolder } from '../../electron/api/window/inspector/draft-folder.ts';
import { ScanViews } from '../../electron/api/window/inspector/scan-views.ts';
import { receiverPositions, SPEED_OF_LIGHT } from '../../solver/physics/rig.ts';
import { BALL, ballScan, SOURCE } from '../e2e/support/scan-files.ts';
import { rodScan } from '../e2e/support/stored-runs.ts';
import { scratchFolder } from '../support/scratch.ts';

const views = new ScanViews(ballScan);
const place = { settings: {}, view: 0, cell: [3, 15] as [number, number] };
const receiver = [-0.14, 0.1, -0.4];
const distanceToBall = (point: number[]) => Math.hypot(...point.map((at, axis) => at - BALL.centre[axis]));
const echoTime = (distanceToBall(SOURCE) + distanceToBall(receiver)) / SPEED_OF_LIGHT;
const placeOfGreatest = (sizes: ArrayLike<number>) => Array.from(sizes).indexOf(Math.max(...Array.from(sizes)));

test('the field on the plane is the stored one, at the nearest frequency', async () => {
  const { grid, values } = await views.field({ ...place, frequency: 2.55e9 });
  expect(grid).toMatchObject({ origin: [-0.2, -0.2], shape: [21, 21] });
  expect(values).toEqual(ballScan.samples.subarray(2 * 2 * 441, 3 * 2 * 441));
});

test('a pair on one carriage is shown on its raster, not as a diagonal of receivers against sources', async () => {
  const positions = receiverPositions(ballScan.receivers);
  const pair = new ScanViews({
    ...ballScan,
    sources: { kind: 'points', positions: positions.map((value, at) => (at % 3 === 0 ? value + 0.1 : value)) },
    receivers: { kind: 'points', positions },
    channels: { source: ballScan.channels.receiver, receiver: ballScan.channels.receiver },
  });
  const question = { ...place, frequency: 2.5e9 };
  expect(await pair.field(question)).toEqual(await views.field(question));
});

test('the field propagated to the depth of the ball peaks at the ball', async () => {
  const { grid, values } = await views.field({ ...place, frequency: 6e9, depth: 0 });
  const peak = placeOfGreatest(
    Array.from({ length: values.length / 2 }, (_, cell) => Math.hypot(values[2 * cell], values[2 * cell + 1])),
  );
  const found = [peak % grid.shape[0], Math.floor(peak / grid.shape[0])].map(
    (index, axis) => grid.origin[axis] + index * grid.spacing[axis],
  );
  expect(Math.hypot(found[0] - BALL.centre[0], found[1] - BALL.centre[1])).toBeLessThan(0.005);
});

test('the trace and the radargram of a sweep show the echo at its travel time, and a gate elsewhere removes it', async () => {
  const { times } = await views.layout({});
  const { trace } = await views.signal(place);
  expect(Math.abs(times.start + placeOfGreatest(trace.map(Math.abs)) * times.step - echoTime)).toBeLessThan(0.1e-9);
  const { values } = await views.radargram({ ...place, along: 1 });
  expect([...values.filter((_, at) => at % 21 === 15)]).toEqual(trace);

  const kept = async (from: number, to: number) => {
    const { amplitudes, gatedAmplitudes } = await views.signal({
      ...place,
      settings: { gateStart: echoTime + from, gateEnd: echoTime + to, spacing: 1 },
    });
    return gatedAmplitudes[8] / amplitudes[8];
  };
  expect(await kept(-0.6e-9, 0.6e-9)).toBeCloseTo(1, 1);
  expect(await kept(-2.2e-9, -1.2e-9)).toBeLessThan(0.05);
});

test('a pair that was not measured is a gap, and a scan that cannot be prepared says why', async () => {
  const { source, receiver } = rodScan.channels;
  const channels = { source: source.slice(1), receiver: receiver.slice(1) };
  const samples = rodScan.samples.filter((_, at) => at % (2 * source.length) > 1);
  const gapped = new ScanViews({ ...rodScan, channels, samples });
  const { values } = await gapped.field({ ...place, frequency: 2e9 });
  expect([...values.subarray(0, 4)]).toEqual([NaN, NaN, rodScan.samples[2], rodScan.samples[3]]);
  expect((await gapped.layout({ minFrequency: 1e12 })).refusal).toContain('no usable frequency');
});

test('an array of three axes is shown halfway along the first', () => {
  const plot = arrayPlot({
    name: 'u',
    shape: [3, 2, 5],
    complex: false,
    values: Float64Array.from({ length: 30 }, (_, at) => at),
  });
  expect(plot).toMatchObject({
    title: 'u[1, :, :]',
    grid: { shape: [5, 2] },
    values: [10, 11, 12, 13, 14, 15, 16, 17, 18, 19],
  });
});

test('the guided import starts from the samples rather than the reference, and offers radar lines as one survey', () => {
  const folder = scratchFolder();
  for (const [name, size] of Object.entries({ 'empty.npy': 90, 'target.npy': 80, 'notes.txt': 5 }))
    writeFileSync(join(folder, name), 'x'.repeat(size));
  expect(draftFolder([folder])).toMatchObject({
    data: 'target.npy',
    lines: false,
    files: ['.', 'empty.npy', 'notes.txt', 'target.npy'],
  });

  writeFileSync(join(folder, 'a.scan.json'), JSON.stringify({ physics: 'tm-2d', region: { min: [0, 0] } }));
  expect(draftFolder([folder]).description).toEqual({ physics: 'tm-2d' });

  const upload = scratchFolder();
  mkdirSync(join(upload, 'grid'));
  for (const name of ['A.DZT', 'B.DZT']) writeFileSync(join(upload, 'grid', name), '');
  expect(draftFolder([upload])).toMatchObject({ data: '.', lines: true, place: 'grid/' });
  expect(draftFolder([join(upload, 'grid/A.DZT')])).toMatchObject({ data: 'A.DZT', lines: false });
});
