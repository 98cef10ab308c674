import { describe, expect, test } from 'vitest';
import { Journal } from '../../../solver/common/journal.ts';
import { quietContext } from '../../../solver/common/run-context.ts';
import { loadScan } from '../../../solver/formats/load-scan.ts';
import { parseParameters } from '../../../solver/method.ts';
import { movingSource3d } from '../../../solver/papers/planar-backscatter/moving-source-3d/method.ts';
import { locateByConvexification } from '../../../solver/papers/planar-backscatter/shared/locate.ts';
import {
  laboratoryScan,
  MOVING_SOURCE,
  PLANE_WAVE,
  positionErrors,
} from '../../../solver/papers/planar-backscatter/shared/stand-in.ts';
import { convexifyPlaneWave } from '../../../solver/papers/planar-backscatter/plane-wave-3d/convexify.ts';
import { planeWave3d } from '../../../solver/papers/planar-backscatter/plane-wave-3d/method.ts';
import { Complex } from '../../../solver/common/complex.ts';
import { evenlySpaced } from '../../../solver/physics/layouts.ts';
import { SAMPLES } from '../../../solver/samples.ts';
import { relativeMisfit } from '../../../solver/scan/misfit.ts';
import { prepared } from '../../support/point-echoes.ts';
import { describeWithSharedData, sharedData } from '../../support/shared-data.ts';

const run = (method, scan, settings = {}, context = quietContext()) =>
  method.run(scan, parseParameters(method, settings), context);
const ball = { centre: [-0.11, 0.07, -0.09], radius: 0.035, material: new Complex(9) };
const small = { across: 21, frequencies: evenlySpaced(1e9, 6e9, 21) };
const [moving, plane] = [MOVING_SOURCE, PLANE_WAVE].map((sources) => laboratoryScan(sources, ball, small));

function expectNear(found, centre) {
  const [sideways, depth] = positionErrors(found, centre);
  expect(sideways).toBeLessThan(0.02);
  expect(depth).toBeLessThan(0.03);
}

describe.each([
  [movingSource3d.id, movingSource3d, moving, plane],
  [planeWave3d.id, planeWave3d, plane, moving],
])('%s', (_, method, scan, otherScan) => {
  test('locates a ball, and does not trust its own permittivity', async () => {
    const result = await run(method, scan);
    expectNear(result.objects[0].centre, ball.centre);
    // A band of 5 GHz resolves 3 cm in depth.
    expect(Math.abs(result.chosen.frontFace + 0.125)).toBeLessThan(0.03 / 2);
    expect(result.history.at(-1)).toBeLessThan(result.history[0] / 10);
    expect(result.stages.find(({ name }) => name === 'recover').figures).toMatchObject({
      peakAtStart: expect.any(Number),
      peakAtEnd: result.objects[0].permittivity,
    });
    expect(result.misfit).toBeGreaterThan(0.5);
    expect(result.verdict).toBe('doubtful');
  });

  test("descends with the paper's settings, and gives an uncalibrated scan no permittivity", async () => {
    const box = { regionMin: [-0.25, -0.07, -0.2], regionMax: [0.03, 0.21, 0.2] };
    const settings = { preset: 'paper', iterations: 3, frontFace: -0.125, frequency: 3e9, ...box };
    const result = await run(method, { ...scan, calibration: { kind: 'none' } }, settings);
    expect(result.stages.find(({ name }) => name === 'minimise').figures).toMatchObject({
      optimiser: 'gradient-descent',
      steps: 3,
    });
    expect(result.history.at(-1)).toBeLessThan(result.history[0]);
    expect(positionErrors(result.objects[0].centre, ball.centre)[0]).toBeLessThan(0.02);
    expect(result).toMatchObject({ quantity: 'reflectivity', verdict: 'uncalibrated', misfit: null });
    expect(result.objects[0].permittivity).toBeUndefined();
  });

  test('finds nothing in an empty scene', async () => {
    const { objects, map, verdict } = await run(
      method,
      { ...scan, reference: scan.samples },
      { regionMax: [-0.3, -0.3, 0.2] },
    );
    expect({ objects, verdict }).toEqual({ objects: [], verdict: 'doubtful' });
    expect(map.every((value) => value === 1)).toBe(true);
  });

  test('says what it needs of a scan or a setting', async () => {
    await expect(run(method, otherScan)).rejects.toThrow(`${method.id} needs`);
    await expect(run(method, scan, { lengthUnit: 100 })).rejects.toThrow('factor of 10 of the wavelength');
    await expect(run(method, scan, { frontFace: 0.5 })).rejects.toThrow('parameter frontFace');
    await expect(run(method, scan, { frontFace: -0.1, frequency: 3 })).rejects.toThrow('runs from 1 GHz to 6 GHz');
  });

  test('stops when it is cancelled', async () => {
    const control = new AbortController();
    const progress = ({ stage }) => stage === 'minimise' && control.abort();
    await expect(run(method, scan, {}, { threads: 1, signal: control.signal, progress })).rejects.toThrow('aborted');
  });
});

test('very different starts end at the same map', async () => {
  const scan = await prepared(plane);
  const [usual, wild] = await Promise.all(
    ['data', 'random'].map((start) => convexifyPlaneWave(scan, 0, { start }, new Journal(), quietContext())),
  );
  expect(wild.history[0]).toBeGreaterThan(10 * usual.history[0]);
  expect(
    relativeMisfit(
      wild.map.map((c) => c - 1),
      usual.map.map((c) => c - 1),
    ),
  ).toBeLessThan(0.02);
});

test("a buried ball's front is found, though its far side is much brighter", async () => {
  const ground = { permittivity: 4, surfaceZ: -0.2 };
  const { frontFace } = await locateByConvexification(
    await prepared(laboratoryScan(PLANE_WAVE, ball, { ...small, ground })),
    quietContext(),
  );
  expect(Math.abs(frontFace + 0.125)).toBeLessThan(0.01);
});

describe('the first estimate', () => {
  const located = async (scan, settings = {}) =>
    locateByConvexification(await prepared(scan, settings), quietContext());

  test('takes a lone point source', async () => {
    const [sample] = SAMPLES;
    expectNear((await located(sample.simulate())).centre, sample.truth.centre);
  });

  test('takes a moving source at one frequency, which gives no depth', async () => {
    const { centre, figures } = await located(moving, { minFrequency: 3e9, maxFrequency: 3e9 });
    expect(figures.method).toBe('moving-source-3d');
    expect(positionErrors(centre, ball.centre)[0]).toBeLessThan(0.02);
  });

  test('is null for a ring of antennas', async () => {
    expect(await located(SAMPLES.find(({ id }) => id === 'rod').simulate())).toBeNull();
  });
});

describeWithSharedData('on scans from elsewhere', () => {
  const load = (path) => loadScan(sharedData(`${path}.scan.json`));

  test.each([
    ['moving-source/wood-scalar', movingSource3d, [0.06, -0.03, -0.155]],
    ['plane-wave/block', planeWave3d, [0.04, -0.02, -0.15]],
    ['plane-wave/buried-block', planeWave3d, [0.07, 0.04, -0.14]],
  ])('%s is located', async (path, method, centre) => {
    expectNear((await run(method, await load(`simulated/${path}`))).objects[0].centre, centre);
  });

  test('the raw traces of the sandbox show something just inside the box', async () => {
    const { objects, verdict } = await run(planeWave3d, await load('measured/sandbox/sandbox'));
    expect(verdict).toBe('uncalibrated');
    expect(objects[0].centre[2]).toBeGreaterThan(0.76);
    expect(objects[0].centre[2]).toBeLessThan(0.86);
  });
});
