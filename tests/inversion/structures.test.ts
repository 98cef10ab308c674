import { describe, expect, it } from 'vitest';
import { cellCentre } from '../../solver/common/grid.ts';
import { quietContext } from '../../solver/common/run-context.ts';
import { loadScan } from '../../solver/formats/load-scan.ts';
import { evenlySpaced, rigInAir, ring, squarePlane } from '../../solver/physics/layouts.ts';
import { METAL } from '../../solver/physics/material/metal.ts';
import { seriesModel } from '../../solver/physics/mie/series-model.ts';
import { roundBody } from '../../solver/physics/shapes/body.ts';
import { bodyField } from '../../solver/physics/volume-integral/forward.ts';
import { simulatedScan } from '../../solver/scan/simulate.ts';
import { cageScan } from '../support/cage.ts';
import { laboratoryScan, RIGS } from '../support/laboratory.ts';
import { constant, debye, layeredBall, relaxing, WATER } from '../support/materials.ts';
import { describeWithSharedData, sharedData } from '../support/shared-data.ts';
import { distance, invert, planar, relativeError, SOURCE } from './scenes.ts';

const CENTRE = [0.04, -0.03, -0.1];
const WOOD = { infinite: 3.5, step: 5, relaxation: 4e9 };
const frequencies = evenlySpaced(1e9, 6e9, 21);
const fromOneSide = async (body, faults = {}, settings = {}) =>
  invert(await laboratoryScan({ rig: RIGS.scanner({ count: 20 }), frequencies, bodies: [body], faults }), settings);

/** Each of `truths` is a radius in metres, and a permittivity or 'metal'. */
function expectLayers({ verdict, objects }, truths, within = 0.05) {
  expect([verdict, objects.length, objects[0].layers?.length]).toEqual(['trusted', 1, 2]);
  objects[0].layers.forEach(({ size, permittivity, interval, metal }, layer) => {
    const [radius, truth] = truths[layer];
    expect(Math.abs(size[0] / 2 - radius)).toBeLessThan(0.001);
    expect(metal).toBe(truth === 'metal');
    if (metal) return;
    expect(relativeError(permittivity, truth)).toBeLessThan(within);
    expect([interval[0] <= truth, truth <= interval[1]]).toEqual([true, true]);
  });
  expect(objects[0]).toMatchObject({ size: objects[0].layers[1].size, metal: objects[0].layers[0].metal });
}

describe('layers and dispersion from one side, on simulated scans', () => {
  it('finds water in a thin wall, and paints both', async () => {
    const result = await fromOneSide(layeredBall(CENTRE, [0.028, debye(WATER)], [0.032, constant(4.5)]));
    expectLayers(result, [
      [0.028, relaxing(WATER)(3.5e9).re],
      [0.032, 4.5],
    ]);
    const { grid, map } = result;
    const at = (radius) =>
      map[[...map.keys()].find((cell) => Math.abs(distance(cellCentre(grid, cell), CENTRE) - radius) < 1e-4)];
    expect([at(0.02), at(0.03), at(0.036)]).toEqual([expect.closeTo(77, -0.5), expect.closeTo(4.5, 0), 1]);
  });

  it.each([
    ['nothing', constant(1), 1],
    ['metal', METAL, 'metal'],
  ])('finds %s within plastic', async (_, core, truth) => {
    expectLayers(await fromOneSide(layeredBall(CENTRE, [0.022, core], [0.036, constant(2.9)])), [
      [0.022, truth],
      [0.036, 2.9],
    ]);
  });

  it.each([
    ['a relaxing', WOOD],
    ['a conducting', { infinite: 6, step: 0, relaxation: 1e10, conductivity: 0.25 }],
  ])('gives the spectrum of %s material over the whole band', async (_, material) => {
    const { verdict, objects } = await fromOneSide(roundBody(CENTRE, 0.038, debye(material)));
    const [{ spectrum, layers, permittivity }] = objects;
    expect([verdict, layers, spectrum[0].frequency, spectrum.at(-1).frequency]).toEqual([
      'trusted',
      undefined,
      1e9,
      6e9,
    ]);
    expect(relativeError(permittivity, relaxing(material)(3.5e9).re)).toBeLessThan(0.02);
    for (const { frequency, lossTangent, interval } of spectrum) {
      const { re, im } = relaxing(material)(frequency);
      expect([interval[0] < re, re < interval[1], interval[1] / interval[0] < 1.1]).toEqual([true, true, true]);
      expect(Math.abs(lossTangent - im / re)).toBeLessThan(0.02);
    }
  });

  it('gives a plain ball no layer and no spectrum, even through a rig that is not explained well', async () => {
    const { objects } = await fromOneSide(
      roundBody(CENTRE, 0.036, constant(5, 0.08)),
      { mismatch: 0.05, radiusError: 0.02 },
      { shape: 'sphere' },
    );
    expect(objects[0]).not.toHaveProperty('layers');
    expect(objects[0]).not.toHaveProperty('spectrum');
    expect(relativeError(objects[0].permittivity, 5)).toBeLessThan(0.03);
  });

  it('reports a core that hardly shows as unknown, and does not trust it', async () => {
    const { verdict, explanation, objects } = await fromOneSide(
      layeredBall(CENTRE, [0.02, constant(85, 1.1)], [0.04, constant(3, 0.45)]),
      { mismatch: 0.04 },
      { shape: 'sphere' },
    );
    expect([verdict, explanation]).toEqual(['doubtful', expect.stringMatching(/core that the data cannot see/)]);
    expect(objects[0].layers[0]).toEqual({ size: expect.any(Array), unknown: true });
    expect(objects[0].permittivity).toBeUndefined();
    expect(relativeError(objects[0].layers[1].permittivity, 3)).toBeLessThan(0.1);
  });

  describe('in a block, from data on a much finer grid', () => {
    const box = {
      centre: [0.03, 0.02, 0],
      half: [0.04, 0.03, 0.025],
      rotation: [0, 0, 0.3],
      shape: { kind: 'solid', rounding: [0, 0, 0] },
    };
    async function inverted(body) {
      const scene = planar({ rig: rigInAir('scalar-3d', SOURCE, squarePlane(1, 15, -0.4)), noise: 0.02 });
      const { fields } = await bodyField(scene.rig, [...scene.frequencies], [body], 0.0022, quietContext(2));
      return (
        await invert(
          simulatedScan(scene, (_, index) => fields[index]),
          {},
          quietContext(2),
        )
      ).objects[0];
    }

    it('finds a hollow', async () => {
      const { layers } = await inverted({
        ...box,
        material: constant(1),
        shell: { thickness: 0.4, material: constant(3.5) },
      });
      expect(layers[0].permittivity).toBeLessThan(1.15);
      expect(relativeError(layers[1].permittivity, 3.5)).toBeLessThan(0.1);
    });

    it('finds dispersion', async () => {
      const material = { infinite: 2.5, step: 3, relaxation: 2.5e9 };
      const { spectrum } = await inverted({ ...box, material: debye(material) });
      for (const { frequency, permittivity } of spectrum)
        expect(relativeError(permittivity, relaxing(material)(frequency).re)).toBeLessThan(0.08);
    });
  });
});

describe('targets seen from all round, on simulated scans', () => {
  const band = evenlySpaced(2e9, 6e9, 9);
  const liquid = {
    frequencies: evenlySpaced(6e8, 2e9, 8),
    radius: 0.09,
    background: { permittivity: 20, lossTangent: 0.3 },
  };

  it("finds each port's gain and delay", async () => {
    const { scan, ports } = await cageScan({
      bodies: [roundBody([0.01, 0, -0.01], 0.025, constant(2.6))],
      frequencies: band,
      cables: [0.15, 5e-11],
    });
    const { verdict, objects, rig } = await invert(scan);
    expect([verdict, objects[0].permittivity]).toEqual(['trusted', expect.closeTo(2.6, 1)]);
    const [first, ...others] = rig.ports.receivers;
    others.forEach(({ gain, delay }, rank) => {
      expect(gain - first.gain).toBeCloseTo(20 * Math.log10(ports[rank + 1].gain / ports[0].gain), 1);
      expect(1e12 * (delay - first.delay)).toBeCloseTo(1e12 * (ports[rank + 1].delay - ports[0].delay), 0);
    });
  });

  it('finds a dense core in a light body in a lossy liquid, without its lost samples', async () => {
    const { scan } = await cageScan({
      ...liquid,
      bodies: [layeredBall([0.01, -0.005, 0], [0.013, constant(48, 0.3)], [0.034, constant(10, 0.25)])],
    });
    for (let at = 0; at < scan.samples.length; at += 46) scan.samples[at] = NaN;
    const result = await invert(scan, { missing: 'mask' });
    expectLayers(result, [
      [0.013, 48],
      [0.034, 10],
    ]);
    expect(result.misfit).toBeLessThan(0.03);
  });

  const region = { min: [-0.08, -0.08, 0], max: [0.08, 0.08, 0] };
  const ringScan = (rig, hertz, fields) =>
    simulatedScan(
      { name: 'simulated', rig, frequencies: hertz, region, noise: 0.02, seed: 1 },
      (_, index) => fields[index],
    );

  it('reports a pipe in 2D by its layers', async () => {
    const [rig, hertz] = [rigInAir('tm-2d', ring(10, 0.8), ring(60, 0.85)), [...evenlySpaced(1e9, 7e9, 7)]];
    const { fields } = await seriesModel(hertz).linearise(
      { rig, bodies: [layeredBall([0.01, 0.01, 0], [0.02, constant(1)], [0.032, constant(2.7)])] },
      [],
      quietContext(),
    );
    expectLayers(await invert(ringScan(rig, hertz, fields)), [
      [0.02, 1],
      [0.032, 2.7],
    ]);
  });

  it('lists a dense inclusion off the centre of a light body, by voxels', async () => {
    const rig = {
      ...rigInAir('tm-2d', ring(16, 0.13), ring(48, 0.14)),
      background: { permittivity: 20, lossTangent: 0.2 },
    };
    const [hertz, bodies] = [
      [...evenlySpaced(5e8, 2e9, 7)],
      [roundBody([0.018, 0.01, 0], 0.012, constant(42, 0.2)), roundBody([0, 0, 0], 0.05, constant(11, 0.2))],
    ];
    const { fields } = await bodyField(rig, hertz, bodies, 0.001, quietContext());
    const { chosen, objects } = await invert(ringScan(rig, hertz, fields));
    const inclusion = objects.find(({ centre }) => distance(centre, [0.018, 0.01]) < 0.004);
    expect([chosen.fit, objects.length]).toEqual(['voxels', 2]);
    expect(relativeError(inclusion.permittivity, 42)).toBeLessThan(0.1);
  });
});

describeWithSharedData('measured 3D scans', () => {
  const measured = async (name) =>
    invert(await loadScan(sharedData(`measured/fresnel-3d/${name}.scan.json`)), {}, quietContext(2));

  it('gives the cylinder as one dielectric, although one frequency cannot be checked', async () => {
    const { objects, verdict } = await measured('Cylinder');
    expect([objects.length, verdict]).toEqual([1, 'doubtful']);
    expect(relativeError(objects[0].permittivity, 3.05)).toBeLessThan(0.05);
  });
});
