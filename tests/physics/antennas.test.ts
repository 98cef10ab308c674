import { describe, expect, it } from 'vitest';
import { Complex, complexAt } from '../../solver/common/complex.ts';
import { dot3, length3, minus3, scaled3 } from '../../solver/numerics/vector3.ts';
import { beamOf } from '../../solver/physics/antenna/beam.ts';
import { antennasOf, facing } from '../../solver/physics/antenna/placement.ts';
import { backgroundAt } from '../../solver/physics/background/kinds.ts';
import { rigInAir, ring, squarePlane } from '../../solver/physics/layouts.ts';
import { sphereField } from '../../solver/physics/mie/series.ts';
import { pointEcho } from '../../solver/physics/point-echo.ts';
import { SPEED_OF_LIGHT, wavenumber } from '../../solver/physics/rig.ts';
import { relativeMisfit } from '../../solver/scan/misfit.ts';
import { realHorn } from '../support/laboratory.ts';

const HORN = { kind: 'horn', aperture: [0.15, 0.1], length: 0.2, obliquity: 0 };
const scanner = (antenna, changes = {}) => ({
  ...rigInAir('vector-3d', { kind: 'monostatic' }, { ...squarePlane(0.4, 3, -0.4), antenna }),
  ...changes,
});
const POINTS = Float64Array.of(0, 0, 0, 0.1, 0.2, -0.05, -0.25, 0.03, 0.1, 0.02, -0.1, 0.04, 0.07, 0.07, 0);
const fieldOf = (rig, frequency) =>
  backgroundAt(rig, frequency).fieldAt(antennasOf(rig, 'receivers', frequency)(4), POINTS);

describe("an antenna's field", () => {
  it.each([0, 0.1])("is the textbook's for a dipole, at a loss tangent of %s", (lossTangent) => {
    const rig = scanner(undefined, { background: { permittivity: 2, lossTangent }, polarization: [0.6, 0.8, 0] });
    const k = new Complex(2, 2 * lossTangent).sqrt().scaled(wavenumber(2e9));
    const field = fieldOf(rig, 2e9);
    for (let point = 0; point < 5; point++) {
      const offset = minus3([...POINTS.subarray(3 * point, 3 * point + 3)], [0, 0, -0.4]);
      const [r, ray] = [length3(offset), scaled3(offset, 1 / length3(offset))];
      const near = k.scaled(r).squared().inverse().minus(k.scaled(r).inverse().timesI());
      const green = k
        .scaled(r)
        .timesI()
        .exp()
        .scaled(1 / (4 * Math.PI * r));
      rig.polarization.forEach((part, axis) => {
        const radial = ray[axis] * dot3(ray, rig.polarization);
        const exact = near
          .scaled(3 * radial - part)
          .shifted(part - radial)
          .times(green);
        expect(
          complexAt(field, 5 * axis + point)
            .minus(exact)
            .abs() / green.abs(),
        ).toBeLessThan(1e-4);
      });
    }
  });

  it.each(['tm-2d', 'te-2d'])("is Hankel's for a line source in %s, far from it as well as near", (physics) => {
    const rig = {
      ...rigInAir(physics, ring(1, 0.5), ring(1, 0.5)),
      background: { permittivity: 2, lossTangent: 0.05 },
    };
    const [background, antenna] = [backgroundAt(rig, 2e9), antennasOf(rig, 'sources', 2e9)(0)];
    // One point close by makes the exact functions serve for all.
    const [far, withNear] = [[], [0.49, 0, 0]].map((near) =>
      background.fieldAt(antenna, Float64Array.of(0.1, 0.2, 0, ...near)),
    );
    const exact = physics === 'tm-2d' ? withNear.subarray(0, 2) : [0, 1, 4, 5].map((at) => withNear[at]);
    expect(relativeMisfit(far, exact)).toBeLessThan(2e-5);
  });

  it.each([1e9, 4e9, 8e9])('is that of a finely sampled aperture for a horn, at %d Hz', (frequency) => {
    const flare = { ...HORN, length: 0.6 };
    const fine = realHorn([40e9], flare).elements[0].map((element) => {
      // The same fine samples, with the flare's phase at this frequency.
      const phase = wavenumber(frequency) * (Math.hypot(0.6, element.across, element.along) - 0.6);
      return { ...element, ...Complex.polar(Math.hypot(element.re, element.im), phase) };
    });
    const sampled = scanner({ kind: 'tabulated', frequencies: [frequency], elements: [fine] });
    expect(relativeMisfit(fieldOf(scanner(flare), frequency), fieldOf(sampled, frequency))).toBeLessThan(0.006);
  });

  it('is, three wavelengths above a ground, within 3 per cent of the sum of the refracted fields of its dipoles', () => {
    const rig = scanner({ ...HORN, obliquity: 1 }, { ground: { permittivity: 5, lossTangent: 0.02, surfaceZ: -0.06 } });
    const [ground, horn] = [backgroundAt(rig, 3e9), antennasOf(rig, 'receivers', 3e9)(4)];
    const sum = new Float64Array(30);
    for (let at = 0; at < horn.dipoles.length; at += 5) {
      const dipole = {
        ...horn,
        at: horn.at.map((place, axis) => place + horn.dipoles[at + axis]),
        dipoles: Float64Array.of(0, 0, 0, 1, 0),
      };
      const field = ground.fieldAt(dipole, POINTS);
      for (let entry = 0; entry < 15; entry++) {
        const { re, im } = complexAt(field, entry).times({ re: horn.dipoles[at + 3], im: horn.dipoles[at + 4] });
        sum.set([sum[2 * entry] + re, sum[2 * entry + 1] + im], 2 * entry);
      }
    }
    expect(relativeMisfit(fieldOf(rig, 3e9), sum)).toBeLessThan(0.03);
    expect(relativeMisfit(fieldOf(scanner(undefined, { ground: rig.ground }), 3e9), sum)).toBeGreaterThan(0.3);
  });

  it("gives a tiny sphere Rayleigh's echo, near and far", () => {
    for (const z of [-0.08, -0.9]) {
      const rig = rigInAir('vector-3d', { kind: 'monostatic' }, { ...squarePlane(0.3, 3, z), antenna: HORN });
      const strength = 4 * Math.PI * 0.0005 ** 3 * wavenumber(3e9) ** 2 * ((4 - 1) / (4 + 2));
      const rayleigh = pointEcho(rig, 3e9, [0.01, 0.02, 0]).map((part) => strength * part);
      const series = sphereField(rig, 3e9, { centre: [0.01, 0.02, 0], radius: 0.0005, material: new Complex(4) });
      expect(relativeMisfit(series, rayleigh)).toBeLessThan(0.003);
    }
  });
});

describe('a beam', () => {
  const degrees = (wavelengths) => (360 / Math.PI) * Math.asin(wavelengths / 2);
  const wavelength = SPEED_OF_LIGHT / 2e10;

  it('has the half-power widths of a tapered and a uniform aperture', () => {
    const { width, phaseCentre } = beamOf(scanner({ ...HORN, length: 1e4 }), 'receivers', 2e10);
    expect(width[0] / degrees((1.189 * wavelength) / 0.15)).toBeCloseTo(1, 1);
    expect(width[1] / degrees((0.886 * wavelength) / 0.1)).toBeCloseTo(1, 1);
    expect(Math.abs(phaseCentre)).toBeLessThan(0.001);
  });

  it("has a conical horn's widths, which are 1.29 and 1.02 wavelengths over its diameter", () => {
    const { width } = beamOf(scanner({ kind: 'conical-horn', diameter: 0.12, length: 1e4 }), 'receivers', 2e10);
    expect(width[0] / degrees((1.29 * wavelength) / 0.12)).toBeCloseTo(1, 1);
    expect(width[1] / degrees((1.02 * wavelength) / 0.12)).toBeCloseTo(1, 1);
  });

  it('has its phase centre where a displaced dipole stands', () => {
    const behind = {
      kind: 'tabulated',
      frequencies: [3e9],
      elements: [[{ across: 0, along: 0, ahead: -0.04, re: 1, im: 0 }]],
    };
    expect(beamOf(scanner(behind), 'receivers', 3e9).phaseCentre).toBeCloseTo(0.04, 5);
  });

  it("faces the region along z in a planar rig, and the region's centre in any other", () => {
    const behind = facing(scanner(HORN), { min: [0, 0, -1], max: [1, 1, -0.8] });
    expect(behind.receivers.boresight[2]).toBe(-1);
    const around = rigInAir('vector-3d', ring(4, 1), { ...ring(4, 1), antenna: HORN });
    const { dipoles } = antennasOf(
      facing({ ...around, polarization: [0, 0, 1] }, { min: [-1, -1, -1], max: [1, 1, 1] }),
      'receivers',
      3e9,
    )(0);
    expect(Math.max(...dipoles.filter((_, at) => at % 5 === 0).map(Math.abs))).toBeLessThan(1e-9);
  });
});
