import { describe, expect, test } from 'vitest';
import { hankel } from '../../solver/numerics/bessel.ts';
import { Complex } from '../../solver/common/complex.ts';
import { gaussLegendre } from '../../solver/numerics/grid/quadrature.ts';
import { evenlySpaced, rigInAir, squarePlane } from '../../solver/physics/layouts.ts';
import { receiverPositions, tripleAt, wavenumber } from '../../solver/physics/rig.ts';
import { sphereField } from '../../solver/physics/mie/series.ts';
import { simulatedScan } from '../../solver/scan/simulate.ts';
import { distance, prepared } from '../support/point-echoes.ts';

const region = { min: [-0.3, -0.3, -0.25], max: [0.3, 0.3, 0.1] };
const frequencies = evenlySpaced(1e9, 4e9, 13);

/** An empty scene whose field at a receiver is `fieldAt`, with 3% noise. */
function sceneOf(rig, fieldAt, unknownGround = {}) {
  const positions = receiverPositions(rig.receivers);
  const scan = simulatedScan({ name: 'sand', rig, frequencies, region, noise: 0.03, seed: 3 }, (frequency) =>
    [...rig.channels.receiver].flatMap((receiver) => {
      const { re, im } = fieldAt(wavenumber(frequency), tripleAt(positions, receiver));
      return [re, im];
    }),
  );
  return { ...scan, reference: scan.samples, unknownGround };
}

/** Sommerfeld's integral for the echo of a scalar point source, `height` being that of source and receiver together. */
function sommerfeld(k, permittivity, reach, height) {
  const terms = (rule, heightWavenumber) =>
    [...rule.nodes].map((node, at) => {
      const above = heightWavenumber(node);
      const below = above
        .squared()
        .shifted((permittivity - 1) * k * k)
        .sqrt();
      const sideways = Math.sqrt(k * k - above.squared().re) * reach;
      const weight = (rule.weights[at] * hankel(0, new Complex(sideways)).re) / (4 * Math.PI);
      return above.minus(below).over(above.plus(below)).times(above.scaled(height).timesI().exp()).scaled(weight);
    });
  const travelling = terms(gaussLegendre(70, 0, k), (kz) => new Complex(kz)).map((term) => term.timesI());
  const decaying = terms(gaussLegendre(16, 0, 12 / height), (decay) => new Complex(0, decay));
  return [...travelling, ...decaying].reduce((sum, term) => sum.plus(term));
}

describe('a ground under a plane wave', () => {
  const rig = rigInAir(
    'vector-3d',
    { kind: 'plane-waves', directions: Float64Array.of(0, 0, 1) },
    squarePlane(1, 8, -1.4),
  );
  const echo =
    (index, surfaceZ) =>
    (k, [, , z]) =>
      Complex.polar((1 - index) / (1 + index), k * (2 * surfaceZ - z));

  // At −0.2 m, steps of 250 MHz fold the surface's echo exactly onto the direct wave.
  test.each([
    [4, -0.2, 0],
    [4, -0.2, 1],
    [12, -0.137, 1],
    [2.5, -0.05, 0],
  ])('is found for ε = %d at z = %d, with %d direct wave', async (permittivity, surfaceZ, direct) => {
    const field = (k, at) => echo(Math.sqrt(permittivity), surfaceZ)(k, at).plus(Complex.polar(direct, k * at[2]));
    const { ground, journal } = await prepared(sceneOf(rig, field));
    expect(Math.abs(ground.surfaceZ - surfaceZ)).toBeLessThan(1e-3);
    expect(Math.abs(ground.permittivity / permittivity - 1)).toBeLessThan(0.03);
    expect(journal.stages[0]).toMatchObject({ name: 'ground', figures: ground });
  });

  test('keeps what the description does state', async () => {
    const stated = await prepared(sceneOf(rig, echo(2, -0.1), { permittivity: 5, lossTangent: 0.1 }));
    expect(stated.ground).toEqual({ permittivity: 5, lossTangent: 0.1, surfaceZ: expect.closeTo(-0.1, 3) });
    const placed = await prepared(sceneOf(rig, echo(2, -0.1), { surfaceZ: -0.1 }));
    expect(placed.ground).toEqual({ permittivity: expect.closeTo(4, 1), surfaceZ: -0.1 });
  });

  test('gives an uncalibrated scan its surface, but never a permittivity', async () => {
    const field = (k, at) => echo(2, -0.1)(k, at).times(Complex.polar(300, 2));
    const calibration = { kind: 'none' };
    const { ground } = await prepared({ ...sceneOf(rig, field, { permittivity: 4 }), calibration });
    expect(Math.abs(ground.surfaceZ + 0.1)).toBeLessThan(2e-3);
    await expect(prepared({ ...sceneOf(rig, field), calibration })).rejects.toThrow(
      /ground.permittivity.*no calibration/,
    );
  });

  test('is refused where there is only noise, or more echo than a ground gives', async () => {
    const noise = simulatedScan({ name: 'noise', rig, frequencies, region, noise: 1e3, seed: 1 }, () =>
      new Array(128).fill(1e-4),
    );
    await expect(prepared({ ...noise, unknownGround: {} })).rejects.toThrow('no echo of a surface stands out');
    await expect(prepared(sceneOf(rig, echo(1e4, -0.1)))).rejects.toThrow('which no ground does');
  });
});

describe('a ground under a point source', () => {
  const source = [0.25, 0.01, -0.6];
  const rig = rigInAir(
    'scalar-3d',
    { kind: 'points', positions: Float64Array.from(source) },
    squarePlane(0.4, 4, -0.7),
  );
  const total = (k, at) =>
    sommerfeld(k, 6, distance(at.slice(0, 2), source), 2 * -0.18 - at[2] - source[2]).plus(
      Complex.polar(1 / (4 * Math.PI * distance(at, source)), k * distance(at, source)),
    );

  test('is found through the gains of an analyser, from a calibration sphere above it', async () => {
    const scene = sceneOf(rig, total);
    const sphere = { centre: [0, 0, -0.3], radius: 0.03, material: 'metal' };
    const ball = simulatedScan({ ...scene, rig, frequencies, noise: 0, seed: 1 }, (frequency) =>
      sphereField(rig, frequency, sphere),
    );
    const recorded = (samples) => samples.map((_, at) => (at & 1 ? 20 * samples[at - 1] : -20 * samples[at + 1]));
    const samples = recorded(scene.samples);
    const calibration = {
      kind: 'sphere',
      sphere,
      samples: recorded(ball.samples.map((part, at) => part + scene.samples[at])),
    };
    const { ground, journal } = await prepared({ ...scene, samples, reference: samples, calibration });
    expect(Math.abs(ground.surfaceZ + 0.18)).toBeLessThan(1e-3);
    expect(Math.abs(ground.permittivity / 6 - 1)).toBeLessThan(0.05);
    expect(journal.stages.at(-1).figures.sphereMisfit).toBeLessThan(1e-3);
  });
});
