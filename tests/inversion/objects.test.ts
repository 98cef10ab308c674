import { describe, expect, it } from 'vitest';
import { cellCentre } from '../../solver/common/grid.ts';
import { InputError } from '../../solver/common/input-error.ts';
import { quietContext } from '../../solver/common/run-context.ts';
import { Complex } from '../../solver/common/complex.ts';
import { bodyField } from '../../solver/physics/volume-integral/forward.ts';
import { evenlySpaced, rigInAir, squarePlane } from '../../solver/physics/layouts.ts';
import { simulatedScan, simulateSphereScan } from '../../solver/scan/simulate.ts';
import { BALL, ballScan, distance, invert, planar, relativeError, SOURCE } from './scenes.ts';

const vector = rigInAir('vector-3d', SOURCE, squarePlane(0.8, 21, -0.9));

describe('the object fit, on simulated scans', () => {
  it.each([
    ['a weak ball', new Complex(1.6), vector],
    ['a wet ball', new Complex(21, 3), vector],
    [
      'a ball seen monostatically',
      new Complex(6),
      rigInAir('vector-3d', { kind: 'monostatic' }, squarePlane(0.5, 21, -0.7)),
    ],
  ])('measures %s', async (_, material, rig) => {
    const { objects, verdict } = await invert(ballScan({ rig }, { ...BALL, material }));
    expect(objects).toHaveLength(1);
    expect(relativeError(objects[0].permittivity, material.re)).toBeLessThan(0.02);
    expect(objects[0].lossTangent).toBeCloseTo(material.im / material.re, 1);
    expect(objects[0].interval[0]).toBeLessThan(material.re);
    expect(objects[0].interval[1]).toBeGreaterThan(material.re);
    expect(distance(objects[0].centre, BALL.centre)).toBeLessThan(0.002);
    expect(verdict).toBe('trusted');
  });

  it('paints the map where the object is', async () => {
    const { grid, map } = await invert(ballScan());
    const inside = [...map.keys()].filter((cell) => map[cell] > 2.25);
    const radii = inside.map((cell) => distance(cellCentre(grid, cell), BALL.centre));
    expect(Math.max(...radii)).toBeCloseTo(BALL.radius, 3);
    expect(relativeError(inside.length * grid.spacing[0] ** 3, (4 / 3) * Math.PI * BALL.radius ** 3)).toBeLessThan(
      0.03,
    );
  });

  it('calls metal metal, and gives it no number', async () => {
    const { objects } = await invert(ballScan({ rig: vector }, { ...BALL, material: 'metal' }));
    expect(objects).toMatchObject([{ metal: true }]);
    expect(objects[0].permittivity).toBeUndefined();
    expect(objects[0].size[0]).toBeCloseTo(2 * BALL.radius, 3);
  });

  it('finds a weak ball beside a strong one', async () => {
    const weak = { centre: [-0.15, 0.1, 0.03], radius: 0.022, material: new Complex(2) };
    const { objects, verdict } = await invert(simulateSphereScan(planar({ rig: vector }), BALL, weak));
    expect(objects.map(({ permittivity }) => permittivity)).toEqual([expect.closeTo(3.5, 1), expect.closeTo(2, 1)]);
    expect(distance(objects[1].centre, weak.centre)).toBeLessThan(0.003);
    expect(verdict).toBe('trusted');
  });

  it('measures a turned box, from data on a much finer grid', async () => {
    const box = {
      centre: [0.03, 0.02, 0],
      half: [0.05, 0.025, 0.02],
      shape: { kind: 'solid', rounding: [0, 0, 0] },
      rotation: [0, 0, 0.5],
      material: { kind: 'dielectric', permittivity: 3, lossTangent: 0 },
    };
    const scene = planar({ rig: rigInAir('scalar-3d', SOURCE, squarePlane(1, 15, -0.5)) });
    const { fields } = await bodyField(scene.rig, [...scene.frequencies], [box], 0.0022, quietContext());
    const { objects, verdict } = await invert(simulatedScan(scene, (_, index) => fields[index]));
    expect(objects).toHaveLength(1);
    expect(relativeError(objects[0].permittivity, 3)).toBeLessThan(0.08);
    expect(distance(objects[0].centre, box.centre)).toBeLessThan(0.003);
    expect(verdict).toBe('trusted');
  });

  it('records what it chose, and obeys each override', async () => {
    const { chosen } = await invert(ballScan());
    expect(chosen).toMatchObject({
      fit: 'objects',
      shape: 'sphere',
      frequencyCount: 13,
      noise: expect.closeTo(0.03, 2),
    });
    const set = await invert(ballScan(), { frequencyCount: 7, mapSpacing: 0.004, noise: 0.05 });
    expect(set.fit).toHaveLength(7);
    expect(set.grid.spacing).toEqual([0.004, 0.004, 0.004]);
    expect(set.fit[0].noise).toBe(0.05);
    await expect(invert(ballScan(), { mapSpacing: 1e-5 })).rejects.toThrow(InputError);
  });

  it('keeps a solid within its budget of cells and frequencies, however high they are set', async () => {
    const scan = ballScan({ frequencies: evenlySpaced(1e9, 12e9, 45) });
    const { chosen, warnings, objects } = await invert(scan, {
      shape: 'solid',
      maxFrequency: 12e9,
      frequencyCount: 45,
    });
    expect(chosen.maxFrequency).toBeLessThan(7e9);
    expect(chosen.frequencyCount).toBeLessThanOrEqual(24);
    expect(warnings).toEqual([expect.stringMatching(/below maxFrequency/), expect.stringMatching(/frequencyCount/)]);
    expect(relativeError(objects[0].permittivity, 3.5)).toBeLessThan(0.05);
  });

  it('reports progress with pictures, and stops when cancelled', async () => {
    const stop = new AbortController();
    const progress = ({ preview }) => preview && stop.abort();
    await expect(invert(ballScan(), { shape: 'solid' }, { progress, signal: stop.signal, threads: 1 })).rejects.toThrow(
      /abort/i,
    );
  });
});
