import { describe, expect, it } from 'vitest';
import { quietContext } from '../../solver/common/run-context.ts';
import { Complex } from '../../solver/common/complex.ts';
import { dielectricOf } from '../../solver/physics/material/dielectric.ts';
import { roundBody } from '../../solver/physics/shapes/body.ts';
import { bodyField } from '../../solver/physics/volume-integral/forward.ts';
import { rigInAir, ring, squarePlane } from '../../solver/physics/layouts.ts';
import { sphereField } from '../../solver/physics/mie/series.ts';
import { relativeMisfit } from '../../solver/scan/misfit.ts';

const RADIUS = 0.04;
const point = { kind: 'points', positions: Float64Array.of(0.2, 0.1, -0.6) };
const planeWave = { kind: 'plane-waves', directions: Float64Array.of(0, 0, 1) };
const plane = squarePlane(1, 5, -0.5);

async function errorAgainstSeries(rig, frequency, material, cellsAcross, threads = 1) {
  const centre = [0.01, -0.02, rig.physics.endsWith('2d') ? 0 : 0.03];
  const body = roundBody(centre, RADIUS, dielectricOf(material));
  const { fields, converged } = await bodyField(
    rig,
    [frequency],
    [body],
    (2 * RADIUS) / cellsAcross,
    quietContext(threads),
  );
  expect(converged).toBe(true);
  return relativeMisfit(fields[0], sphereField(rig, frequency, { centre, radius: RADIUS, material }));
}

describe('the volume integral against the exact series', () => {
  const cases = [
    ['tm-2d, line sources', rigInAir('tm-2d', ring(4, 0.7), ring(24, 0.8)), 39],
    ['te-2d, line sources', rigInAir('te-2d', ring(4, 0.7), ring(24, 0.8)), 39],
    ['tm-2d, monostatic', rigInAir('tm-2d', { kind: 'monostatic' }, ring(6, 0.8)), 39],
    ['scalar-3d, point source', rigInAir('scalar-3d', point, plane), 19],
    ['scalar-3d, plane wave', rigInAir('scalar-3d', planeWave, plane), 19],
    ['vector-3d, dipole', rigInAir('vector-3d', point, plane), 19],
    ['vector-3d, plane wave', rigInAir('vector-3d', planeWave, plane), 19],
    ['vector-3d, monostatic', rigInAir('vector-3d', { kind: 'monostatic' }, squarePlane(0.6, 2, -0.5)), 19],
  ];
  it.each(cases)('agrees within 2 per cent for %s', async (_, rig, cellsAcross) => {
    for (const material of [new Complex(2.5), new Complex(5), new Complex(4, 1)]) {
      expect(await errorAgainstSeries(rig, 3e9, material, cellsAcross)).toBeLessThan(0.02);
    }
  });

  const HORNS = [
    { kind: 'horn', aperture: [0.16, 0.12], length: 0.2 },
    { kind: 'conical-horn', diameter: 0.15, length: 0.2 },
  ];
  const tilted = (count, flat) =>
    Float64Array.from({ length: 3 * count }, (_, at) => (flat && at % 3 === 2 ? 0 : Math.sin(1 + at * at)));
  describe.each(HORNS)('with a $kind', (antenna) => {
    const near = { ...squarePlane(0.5, 2, -0.25), antenna };
    it.each([
      ['read as S11', rigInAir('vector-3d', { kind: 'monostatic' }, near), 19],
      ['as the source', rigInAir('vector-3d', { ...point, antenna, boresight: [-0.28, 0, 0.96] }, plane), 19],
      ['each turned its own way', rigInAir('vector-3d', point, { ...near, polarizations: tilted(4, true) }), 19],
      ['in scalar physics', rigInAir('scalar-3d', { kind: 'monostatic' }, near), 19],
      ['in tm-2d', rigInAir('tm-2d', { ...ring(2, 0.4), antenna }, ring(5, 0.8)), 39],
      ['in te-2d', rigInAir('te-2d', { ...ring(2, 0.4), antenna }, ring(5, 0.8)), 39],
    ])('agrees within 2 per cent %s', async (_, rig, cellsAcross) => {
      expect(await errorAgainstSeries(rig, 3e9, new Complex(3.5, 0.2), cellsAcross)).toBeLessThan(0.02);
    });
  });

  it('agrees for dipoles that each have their own polarization', async () => {
    const rig = rigInAir('vector-3d', { ...point, polarizations: tilted(1) }, { ...plane, polarizations: tilted(25) });
    expect(await errorAgainstSeries(rig, 3e9, new Complex(3.5), 19)).toBeLessThan(0.02);
    const sphere = { centre: [0, 0, 0], radius: RADIUS, material: new Complex(3.5) };
    expect(
      relativeMisfit(sphereField(rig, 3e9, sphere), sphereField(rigInAir('vector-3d', point, plane), 3e9, sphere)),
    ).toBeGreaterThan(0.5);
  });

  it.each([cases[0], cases[1], cases[3], cases[5]])('converges as the grid is refined for %s', async (_, rig) => {
    const errors = [];
    for (const cellsAcross of [7, 11, 23]) errors.push(await errorAgainstSeries(rig, 3e9, new Complex(5), cellsAcross));
    expect(errors[1]).toBeLessThan(errors[0]);
    expect(errors[2]).toBeLessThan(errors[1] / 2);
  });

  it('holds for a void in a lossy background', async () => {
    const rig = { ...rigInAir('vector-3d', point, plane), background: { permittivity: 4, lossTangent: 0.02 } };
    expect(await errorAgainstSeries(rig, 1.5e9, Complex.ONE, 19)).toBeLessThan(0.02);
  });

  it('gives the same field on several threads', async () => {
    const rig = rigInAir('vector-3d', { kind: 'monostatic' }, squarePlane(0.6, 3, -0.5));
    const field = async (threads) =>
      (
        await bodyField(
          rig,
          [1e9, 2e9, 3e9],
          [roundBody([0, 0, 0], RADIUS, dielectricOf(new Complex(3)))],
          0.008,
          quietContext(threads),
        )
      ).fields;
    expect(await field(3)).toEqual(await field(1));
  });
});
