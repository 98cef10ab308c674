import { expect, test } from 'vitest';
import { Complex } from '../../solver/common/complex.ts';
import { rampValues } from '../../solver/numerics/grid/ramp.ts';
import { rigInAir, squarePlane } from '../../solver/physics/layouts.ts';
import { receiverPositions, tripleAt, wavenumber } from '../../solver/physics/rig.ts';
import { apertureOf } from '../../solver/scan/angular-spectrum.ts';
import { relativeMisfit } from '../../solver/scan/misfit.ts';
import { propagate } from '../../solver/scan/propagate.ts';
import { rayPaths } from '../../solver/scan/ray-paths.ts';

const frequency = 5e9;
const k = wavenumber(frequency);
const air = rigInAir(
  'scalar-3d',
  { kind: 'plane-waves', directions: Float64Array.of(0, 0, 1) },
  squarePlane(1.2, 49, -0.4),
);
const raster = { x: { start: -0.06, step: 0.02, count: 9 }, y: { start: -0.05, step: 0.025, count: 5 } };
const flat = (values) => values.flatMap(({ re, im }) => [re, im]);

/** A point source at a complex place: an exact beam along −z, narrow enough for the aperture to catch whole. */
function beam([x, y, z]) {
  const range = new Complex(-z, -0.6)
    .squared()
    .shifted((x - 0.02) ** 2 + y * y)
    .sqrt();
  return range
    .scaled(k)
    .timesI()
    .shifted(-0.6 * k)
    .exp()
    .over(range);
}

function carried(rig, z) {
  const positions = receiverPositions(rig.receivers);
  const field = Float32Array.from(flat([...rig.channels.receiver].map((at) => beam(tripleAt(positions, at)))));
  return propagate(apertureOf(rig), { frequency, field, views: [0] }, raster, z)[0];
}

const beamOnRaster = (z) => flat(rampValues(raster.y).flatMap((y) => rampValues(raster.x).map((x) => beam([x, y, z]))));

test('a beam is carried back with its derivative', () => {
  const { values, slopes } = carried(air, -0.1);
  const [before, after] = [beamOnRaster(-0.1001), beamOnRaster(-0.0999)];
  expect(relativeMisfit(values, beamOnRaster(-0.1))).toBeLessThan(0.01);
  expect(
    relativeMisfit(
      slopes,
      after.map((part, at) => (part - before[at]) / 2e-4),
    ),
  ).toBeLessThan(0.01);
});

test('under a ground it is weaker by the transmission, and its waves are shorter', () => {
  const [index, depth] = [2, 0.01];
  const { values } = carried({ ...air, ground: { permittivity: index ** 2, surfaceZ: -0.1 } }, -0.1 + depth);
  const expected = beamOnRaster(-0.1 + index * depth).map((part) => (part * (1 + index)) / (2 * index));
  expect(relativeMisfit(values, expected)).toBeLessThan(0.05);
});

test("a ray into the ground takes Fermat's shortest way", () => {
  const rig = { ...air, ground: { permittivity: 9, surfaceZ: -0.2 } };
  const viaSurface = Array.from(
    { length: 6001 },
    (_, step) => Math.hypot(step * 1e-4, 0.2) + 3 * Math.hypot(0.6 - step * 1e-4, 0.15),
  );
  expect(rayPaths(rig).toReceiver(0, 0, -0.6, -0.05)).toBeCloseTo(Math.min(...viaSurface), 5);
});
