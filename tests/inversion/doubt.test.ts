import { describe, expect, it } from 'vitest';
import { Random } from '../../solver/numerics/random.ts';
import { directField } from '../../solver/physics/direct-field.ts';
import { BALL, ballScan, invert } from './scenes.ts';

describe('scans that must not be trusted', () => {
  it('doubts the wrong time convention, and names it', async () => {
    const { verdict, explanation } = await invert(ballScan(), { timeConvention: 'exp(+iwt)' });
    expect(verdict).toBe('doubtful');
    expect(explanation).toMatch(/opposite time convention/);
  });

  it('doubts a scan whose direct signal no reference takes out', async () => {
    const scan = ballScan();
    const channels = scan.channels.source.length;
    scan.sweep.values.forEach((frequency, index) => {
      const direct = directField(scan, frequency);
      for (let channel = 0; channel < channels; channel++) {
        const { re, im } = direct(channel);
        scan.samples[2 * (index * channels + channel)] += re;
        scan.samples[2 * (index * channels + channel) + 1] += im;
      }
    });
    const { verdict, explanation } = await invert(scan);
    expect(verdict).toBe('doubtful');
    expect(explanation).toMatch(/reference/);
  });

  it.each([
    ['just beside', [0.27, 0, 0]],
    ['far beside', [0.5, 0.1, 0]],
    ['behind', [0, 0, 0.3]],
  ])('doubts a target %s the region', async (_, centre) => {
    const { verdict, explanation } = await invert(ballScan({}, { ...BALL, centre }));
    expect(verdict).toBe('doubtful');
    expect(explanation).toMatch(/region/);
  });

  it('doubts a single frequency', async () => {
    const { verdict, explanation } = await invert(ballScan({ frequencies: [2.5e9] }));
    expect(verdict).toBe('doubtful');
    expect(explanation).toMatch(/measure a band/);
  });

  it('finds no object in pure noise', async () => {
    const [scan, random] = [ballScan(), new Random(4)];
    const result = await invert({ ...scan, samples: scan.samples.map(() => 1e-3 * random.normal()) });
    expect(result).toMatchObject({ verdict: 'doubtful', objects: [], explanation: expect.stringMatching(/noise/) });
    expect(new Set(result.map)).toEqual(new Set([1]));
  });

  it('finds no object in a scene that equals its reference', async () => {
    const scan = ballScan();
    expect(await invert({ ...scan, reference: scan.samples })).toMatchObject({ verdict: 'doubtful', objects: [] });
  });

  it('gives an image, and no permittivity, without a calibration', async () => {
    const result = await invert({ ...ballScan(), calibration: { kind: 'none' } });
    expect(result).toMatchObject({ verdict: 'uncalibrated', quantity: 'reflectivity' });
    expect(result.objects[0].permittivity).toBeUndefined();
  });
});
