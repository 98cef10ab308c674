import { describe, expect, it } from 'vitest';
import { Complex } from '../../solver/common/complex.ts';
import { InputError } from '../../solver/common/input-error.ts';
import { quietContext } from '../../solver/common/run-context.ts';
import { Random } from '../../solver/numerics/random.ts';
import { beamOf } from '../../solver/physics/antenna/beam.ts';
import { directField } from '../../solver/physics/direct-field.ts';
import { evenlySpaced, rigInAir, ring } from '../../solver/physics/layouts.ts';
import { sphereField } from '../../solver/physics/mie/series.ts';
import { roundBody } from '../../solver/physics/shapes/body.ts';
import { simulatedScan, simulateSphereScan } from '../../solver/scan/simulate.ts';
import { CALIBRATION_BALL, laboratoryScan, realHorn, REGION, RIGS } from '../support/laboratory.ts';
import { distance, invert, relativeError } from './scenes.ts';

const frequencies = evenlySpaced(1e9, 5e9, 13);
const plastic = (permittivity) => ({ kind: 'dielectric', permittivity, lossTangent: 0.01 });
const BALL = roundBody([0.05, -0.06, -0.1], 0.035, plastic(4.2));
const SIZE = { aperture: [0.12, 0.09], length: 0.19 };
const HORN = realHorn(frequencies, { ...SIZE, magnetic: 0.3 });
const scanOf = (rig, faults, changes = {}) => laboratoryScan({ rig, frequencies, bodies: [BALL], faults, ...changes });

function expectTrusted({ verdict, explanation, objects }, body = BALL, within = 0.02) {
  const truth = body.material.permittivity;
  expect([verdict, explanation]).toEqual(['trusted', expect.any(String)]);
  expect(objects).toHaveLength(1);
  expect(relativeError(objects[0].permittivity, truth)).toBeLessThan(within);
  expect(objects[0].interval[0]).toBeLessThan(truth);
  expect(objects[0].interval[1]).toBeGreaterThan(truth);
  expect(distance(objects[0].centre, body.centre)).toBeLessThan(0.006);
}

const values = (estimates) => estimates.map(({ value }) => value);

describe('real rigs, on simulated laboratories', () => {
  it('finds nothing amiss in an ideal rig', async () => {
    const result = await invert(await scanOf(RIGS.scanner()));
    expectTrusted(result);
    expect(result.rig).toMatchObject({
      antennas: [{ side: 'both', origin: 'assumed' }],
      ballOffset: undefined,
      stage: undefined,
    });
    expect(result.chosen.antenna).toBe('point');
  });

  it('fits an unstated horn that is read as S11, and reports its beam', async () => {
    const result = await invert(await scanOf(RIGS.scanner(), { antennas: { receivers: HORN } }));
    expectTrusted(result);
    const [{ origin, beam }] = result.rig.antennas;
    const truth = beamOf({ ...RIGS.scanner(), sources: { kind: 'monostatic', antenna: HORN } }, 'sources', 5e9);
    expect(origin).toBe('fitted');
    for (const plane of [0, 1]) expect(relativeError(beam[2].width[plane], truth.width[plane])).toBeLessThan(0.05);
    expect(Math.abs(beam[2].phaseCentre - truth.phaseCentre)).toBeLessThan(0.012);
    expect(result.rig.summary[0]).toMatchObject({
      label: 'Antenna',
      text: expect.stringMatching(/horn.*phase centre/),
    });
  });

  it('grows the model for a ridged horn close to the target', async () => {
    const ridged = realHorn(frequencies, { ...SIZE, ridge: 1, modes: [0.2, 0.2, 0.05], magnetic: 0.5 });
    const result = await invert(await scanOf(RIGS.scanner({ z: -0.33 }), { antennas: { receivers: ridged } }));
    expectTrusted(result);
    expect(result.rig.antennas[0].correctionModes).toBeGreaterThan(0);
  });

  it('fits a pair of horns on one carriage', async () => {
    expectTrusted(await invert(await scanOf(RIGS.pair(), { antennas: { sources: HORN, receivers: HORN } })));
  });

  it.each([
    ['stated a little wrongly', { antenna: { kind: 'horn', aperture: [0.125, 0.085], length: 0.16 } }, 'stated'],
    ['not stated', {}, 'fitted'],
  ])('measures a target off the axis of a fixed horn that is %s', async (_, stated, origin) => {
    const [rig, aside] = [RIGS.probe(), { ...BALL, centre: [0.06, 0.2, -0.1] }];
    const described = { ...rig, sources: { ...rig.sources, ...stated } };
    const result = await invert(await scanOf(described, { antennas: { sources: HORN } }, { bodies: [aside] }));
    expectTrusted(result, aside);
    expect(result.rig.antennas[0]).toMatchObject({ side: 'sources', origin });
  });

  it('measures drift under strong leakage, and where the ball really lay', async () => {
    const faults = {
      leakage: 30,
      drift: [{ delay: 4e-12, gain: 0.01 }, { delay: -2e-12 }],
      ballOffset: [0.007, -0.005, 0.006],
    };
    const result = await invert(await scanOf(RIGS.scanner(), faults));
    expectTrusted(result);
    const { drift, ballOffset } = result.rig;
    expect(1e12 * drift.target.delay.value).toBeCloseTo(4, 0);
    expect(100 * drift.target.gain.value).toBeCloseTo(1, 0);
    expect(1e12 * drift.calibration.delay.value).toBeCloseTo(-2, 0);
    expect(distance(values(ballOffset), faults.ballOffset)).toBeLessThan(0.001);
  });

  it('measures a tilted and bowed stage', async () => {
    const result = await invert(
      await scanOf(RIGS.probe(), { stage: { tilt: [0.003, 0], bow: [0, 0.002] }, jitter: 3e-4 }),
    );
    expectTrusted(result);
    expect(distance(values(result.rig.stage.tilt), [0.006, 0])).toBeLessThan(0.001);
    expect(distance(values(result.rig.stage.bow), [0, 0.002])).toBeLessThan(0.0005);
  });

  it('takes a polarization for each antenna', async () => {
    const rig = RIGS.probe({ count: 21 });
    const polarizations = Float64Array.from(
      { length: 3 * 441 },
      (_, at) => [Math.sin(at / 900), Math.cos((at - 1) / 900), 0][at % 3],
    );
    const scan = await scanOf({ ...rig, receivers: { ...rig.receivers, polarizations } });
    expectTrusted(await invert(scan));
    expect((await invert({ ...scan, receivers: rig.receivers }, { shape: 'sphere' })).verdict).toBe('doubtful');
  });

  it.each([
    ['in air', undefined, 3.4],
    ['under a ground', { permittivity: 3, surfaceZ: -0.14 }, 5.5],
  ])('measures a block %s through a drifting horn scanner', async (_, ground, permittivity) => {
    const band = evenlySpaced(1e9, 4e9, 10);
    const block = {
      ...BALL,
      centre: [0.02, -0.03, -0.1],
      half: [0.026, 0.02, 0.016],
      rotation: [0, 0, 0.4],
      shape: { kind: 'solid', rounding: [0, 0, 0] },
      material: plastic(permittivity),
    };
    const faults = {
      antennas: { receivers: realHorn(band, SIZE) },
      drift: [{ delay: 2e-12 }],
      ball: { ...CALIBRATION_BALL, centre: [0, 0, -0.2] },
    };
    const scan = await scanOf({ ...RIGS.scanner({ half: 0.2, count: 15 }), ground }, faults, {
      frequencies: band,
      bodies: [block],
      spacing: 0.002,
      threads: 2,
    });
    const result = await invert(scan, {}, quietContext(2));
    expectTrusted(result, block, 0.06);
    if (ground) expect(result.objects[0].cover).toBeCloseTo(0.024, 2);
  });

  describe('all round', () => {
    const rod = { centre: [-0.04, 0.03, 0], radius: 0.02, material: new Complex(2.8) };
    const region = { min: [-0.1, -0.1, 0], max: [0.1, 0.1, 0] };
    const scene = (rig) => ({
      name: 'simulated',
      rig,
      frequencies: evenlySpaced(1e9, 7e9, 7),
      region,
      noise: 0.02,
      seed: 1,
    });
    const expectRod = ({ verdict, chosen, objects }) => {
      expect([verdict, chosen.fit]).toEqual(['trusted', 'voxels']);
      expect(relativeError(objects[0].permittivity, 2.8)).toBeLessThan(0.05);
    };

    it.each([
      { kind: 'horn', aperture: [0.16, 0.1], length: 0.4 },
      { kind: 'conical-horn', diameter: 0.16, length: 0.4 },
    ])('fits voxels through a stated $kind', async (antenna) => {
      const scan = simulateSphereScan(scene(rigInAir('tm-2d', { ...ring(10, 0.5), antenna }, ring(60, 0.85))), rod);
      const [stated, ignored] = [await invert(scan), await invert(scan, { antenna: 'point', fit: 'voxels' })];
      expectRod(stated);
      expect(ignored.misfit).toBeGreaterThan(2 * stated.misfit);
    });

    it('fits voxels although the direct field has drifted', async () => {
      const rig = rigInAir('tm-2d', ring(10, 0.8), ring(60, 0.85));
      const withDirect = (delay, withRod) => (frequency) => {
        const [direct, echo] = [directField(rig, frequency), sphereField(rig, frequency, rod)];
        return Array.from(rig.channels.source, (_, channel) => {
          const { re, im } = direct(channel)
            .plus({ re: withRod * echo[2 * channel], im: withRod * echo[2 * channel + 1] })
            .times(Complex.polar(1, 2 * Math.PI * frequency * delay));
          return [re, im];
        }).flat();
      };
      const [empty, scan] = [withDirect(0, 0), withDirect(5e-12, 1)].map((field, seed) =>
        simulatedScan({ ...scene(rig), noise: 0.001, seed }, field),
      );
      const result = await invert({ ...scan, reference: empty.samples });
      expectRod(result);
      expect(1e12 * result.rig.drift.target.delay.value).toBeCloseTo(5, 0);
    });
  });
});

describe('rigs that must not be trusted', () => {
  const quickly = { shape: 'sphere', maxObjects: 1 };

  it('gives only an image of a horn scan without a calibration', async () => {
    const scan = await scanOf(RIGS.scanner(), { antennas: { receivers: HORN } });
    const { verdict, objects } = await invert({ ...scan, calibration: { kind: 'none' } });
    expect(verdict).toBe('uncalibrated');
    expect(distance(objects[0].centre.slice(0, 2), BALL.centre.slice(0, 2))).toBeLessThan(0.015);
  });

  it('doubts an unstated horn that no scan of a ball shows, and trusts it once it is stated', async () => {
    const antenna = { kind: 'horn', ...SIZE };
    const rig = { ...RIGS.scanner(), sources: { kind: 'monostatic', antenna } };
    const scene = { name: 'simulated', rig, frequencies, region: REGION, noise: 0.02, seed: 1 };
    const scan = simulateSphereScan(scene, { centre: BALL.centre, radius: 0.035, material: new Complex(4.2) });
    expectTrusted(await invert(scan));
    const { verdict, explanation } = await invert({ ...scan, sources: { kind: 'monostatic' } }, quickly);
    expect([verdict, explanation]).toEqual([
      'doubtful',
      expect.stringMatching(/horns, state them, or add a scan of a metal ball/),
    ]);
  });

  it('says to scan the ball again where something else was in its scan', async () => {
    const scan = await scanOf(RIGS.scanner());
    const stray = await scanOf(RIGS.scanner(), {}, { bodies: [roundBody([0.15, 0.1, -0.05], 0.03, plastic(3))] });
    scan.calibration.samples.forEach(
      (part, at, samples) => (samples[at] = part + stray.samples[at] - stray.reference[at]),
    );
    const { verdict, explanation } = await invert(scan, quickly);
    expect([verdict, explanation]).toEqual([
      'doubtful',
      expect.stringMatching(/calibration scan.*take both scans again/),
    ]);
  });

  it("says to measure the ball's place again where that is far off", async () => {
    const { verdict, explanation } = await invert(await scanOf(RIGS.scanner(), { ballOffset: [0, 0, 0.06] }), quickly);
    expect([verdict, explanation]).toEqual([
      'doubtful',
      expect.stringMatching(/lie (59|60|61) mm from its stated centre/),
    ]);
  });

  it('says to take the empty scan again where that has changed', async () => {
    const [scan, random] = [await scanOf(RIGS.scanner()), new Random(3)];
    const width = scan.reference.length / frequencies.length;
    const factors = Array.from(frequencies, () => 1 + 0.3 * random.normal());
    const reference = scan.reference.map((part, at) => part * factors[Math.floor(at / width)]);
    const { verdict, explanation } = await invert({ ...scan, reference }, quickly);
    expect([verdict, explanation]).toEqual(['doubtful', expect.stringMatching(/Take the empty scan again/)]);
  });

  it('fits no part of the rig when told that it is as stated', async () => {
    const { verdict, rig } = await invert(await scanOf(RIGS.scanner(), { antennas: { receivers: HORN } }), {
      ...quickly,
      rig: 'stated',
    });
    expect([verdict, rig.antennas[0].origin]).toEqual(['doubtful', 'assumed']);
  });

  it('refuses an impossible antenna in a scan that was built in code', async () => {
    const scan = await scanOf(RIGS.scanner({ count: 3 }));
    const attempt = invert({
      ...scan,
      receivers: { ...scan.receivers, antenna: { kind: 'horn', aperture: [120, 90], length: 0.2 } },
    });
    await expect(attempt).rejects.toThrow(InputError);
    await expect(attempt).rejects.toThrow(/receivers\.antenna\.aperture/);
  });
});
