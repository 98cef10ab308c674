/** A `Scan` with only the fields of version 0.1.0 must go on working. Never add a field to these literals. */
import { describe, expect, it } from 'vitest';
import { Complex } from '../../solver/common/complex.ts';
import { reconstruct } from '../../solver/index.ts';
import { simulateSphereScan } from '../../solver/scan/simulate.ts';
import { ROD } from '../support/inputs.ts';

async function expectFound(scan, { permittivity, centre }) {
  const { verdict, objects } = await reconstruct(scan, { threads: 1 });
  expect(verdict).toBe('trusted');
  expect(Math.abs(objects[0].permittivity / permittivity - 1)).toBeLessThan(0.03);
  expect(Math.hypot(...objects[0].centre.map((place, axis) => place - centre[axis]))).toBeLessThan(0.003);
}

describe('a scan built as version 0.1.0 built it', () => {
  it('is reconstructed from the field of unit sources', () => {
    const { sources, receivers, channels, sweep, samples, region } = ROD.simulate();
    const scan = {
      name: 'Rod',
      physics: 'tm-2d',
      sources: { kind: 'points', positions: sources.positions },
      receivers: { kind: 'points', positions: receivers.positions },
      channels: { source: channels.source, receiver: channels.receiver },
      background: { permittivity: 1 },
      sweep: { domain: 'frequency', values: sweep.values, convention: 'exp(-iwt)' },
      samples,
      calibration: { kind: 'absolute' },
      region: { min: region.min, max: region.max },
      warnings: [],
    };
    return expectFound(scan, ROD.truth);
  });

  it('is reconstructed from raw readings, with a reference and a metal sphere', () => {
    const side = Float64Array.from({ length: 15 }, (_, step) => 0.03 * (step - 7));
    const everyAntenna = Int32Array.from({ length: side.length ** 2 }, (_, index) => index);
    const rig = {
      physics: 'vector-3d',
      sources: { kind: 'monostatic' },
      receivers: { kind: 'plane', x: side, y: side, z: -0.4 },
      channels: { source: everyAntenna, receiver: everyAntenna },
      polarization: [0, 1, 0],
      background: { permittivity: 1 },
    };
    const frequencies = Float64Array.from({ length: 13 }, (_, step) => 1e9 + 0.25e9 * step);
    const region = { min: [-0.12, -0.12, -0.1], max: [0.12, 0.12, 0.1] };
    const reference = Float32Array.from(
      { length: 2 * frequencies.length * everyAntenna.length },
      (_, at) => 0.02 * Math.cos(at),
    );
    /** As an analyser reads it: with a gain, in exp(+iωt), on top of the empty scene. */
    const reading = (ball, seed: number) =>
      simulateSphereScan({ name: '', rig, frequencies, region, noise: 0.01, seed }, ball).samples.map(
        (value, at) => (at % 2 ? -7 : 7) * value + reference[at],
      );
    const sphere = { centre: [0, 0, 0], radius: 0.02, material: 'metal' };
    const truth = { centre: [0.03, -0.02, 0.01], permittivity: 3 };
    const scan = {
      name: 'Ball',
      ...rig,
      sweep: { domain: 'frequency', values: frequencies, convention: 'exp(+iwt)' },
      samples: reading({ centre: truth.centre, radius: 0.025, material: new Complex(truth.permittivity) }, 1),
      reference,
      calibration: { kind: 'sphere', samples: reading(sphere, 2), sphere },
      region,
      warnings: [],
    };
    return expectFound(scan, truth);
  });
});
