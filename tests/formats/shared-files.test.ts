import { globSync } from 'node:fs';
import { expect, it } from 'vitest';
import { inspectFile, readSamples } from '../../solver/formats/inspect.ts';
import { describeWithSharedData, sharedData } from '../support/shared-data.ts';
import { expectRefusal } from './support/files.ts';

/** The shape and Σ (n + 1)·value over the stored numbers, which changes if any two swap. */
const FINGERPRINTS: [file: string, variable: string | undefined, shape: number[], sum: number][] = [
  ['touchstone/measured/RS_ZNB8.s4p', undefined, [1001, 4, 4], 28611062.13],
  ['touchstone/nanovna/attenuator-0643_DB.s2p', undefined, [1601, 2, 2], 1770989.359],
  ['touchstone/quirks/ntwk.s32p', undefined, [3, 32, 32], 290589.5296],
  ['touchstone/quirks/ntwk_noise.s2p', undefined, [11, 2, 2], 4950.0],
  ['touchstone/quirks/helic_example_6ports_V2.ts', undefined, [17, 6, 6], 719354.0991],
  ['touchstone/quirks/ex_6.ts', undefined, [2, 4, 4], -260.9600649],
  ['touchstone/quirks/ex_12_g.ts', undefined, [1, 2, 2], 11.029172],
  ['mat/DZT_GDF001.mat', undefined, [512, 1705], 1.266456449e16],
  ['gpr/impdar/small_data.mat', 'data', [20, 40], 25365573750.0],
  ['mat/odt_simulation_v73.mat', 'n', [72, 72, 72], 93425563520.0],
  ['gpr/impdar/rectangle_gprMax_Bscan.h5', undefined, [85, 1697], -35311.56311],
  ['gpr/impdar/test_gssi.DZT', undefined, [345, 2048], 1.815565451e16],
  ['gpr/impdar/ten_col.rd3', undefined, [10, 512], 27155475220.0],
  ['gpr/gprpy/XLINE00.DT1', undefined, [531, 1500], -46507079170000.0],
  ['gpr/segy/rebar.seg', undefined, [95, 511], -12354128460.0],
  ['vna_csv/metas_rexolite_PAL.txt', undefined, [601, 2, 2], -790404.9978],
];

describeWithSharedData('the reference files', () => {
  it('all open, except two that hold a header and no numbers', async () => {
    const files = globSync(sharedData('formats/**/*.*')).filter((file) => !file.includes('LICENSE'));
    expect(files.length).toBeGreaterThan(60);
    for (const file of files) {
      if (/(comments\.s3p|ex_1\.ts)$/.test(file)) await expectRefusal(inspectFile(file), /a header and no data/);
      else expect((await inspectFile(file)).arrays, file).not.toEqual([]);
    }
  });

  it('all load as scans where they are measurements', async () => {
    const files = globSync(sharedData('{measured,simulated}/**/*.{json,exp,txt,DZT}')).filter(
      (file) => !file.endsWith('.truth.json'),
    );
    expect(files.length).toBeGreaterThan(15);
    for (const file of files) {
      const saturated = file.endsWith('dome_PP.exp') ? 54 : 0;
      expect(await inspectFile(file), file).toMatchObject({ missing: [], nanSamples: saturated });
    }
  });

  it.each(FINGERPRINTS)('%s holds what scikit-rf, SciPy, h5py or NumPy read', async (file, variable, shape, sum) => {
    const array = await readSamples(sharedData(`formats/${file}`), variable ? { variable } : {});
    expect(array.shape).toEqual(shape);
    expect([...array.values].reduce((total, value, at) => total + (at + 1) * value, 0) / sum).toBeCloseTo(1, 7);
  });
});
