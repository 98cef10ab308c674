import { InputError } from '../../../common/input-error.ts';
import { Journal } from '../../../common/journal.ts';
import { within, type RunContext } from '../../../common/run-context.ts';
import { Complex } from '../../../common/complex.ts';
import { prepareScan } from '../../../scan/prepare.ts';
import type { PreparedScan, Scan } from '../../../scan/scan.ts';
import type { ScanMethod } from '../../../method.ts';
import { headOnWave, unlikePlanarBackscatter } from '../shared/backscatter.ts';
import { conclude } from '../shared/conclude.ts';
import { PLANE_WAVE, standInCase } from '../shared/stand-in.ts';
import type { Reconstruction } from '../../../common/result.ts';
import { convexifyPlaneWave } from './convexify.ts';
import { planeWaveParameters, type PlaneWaveSettings } from './parameters.ts';

/** What the scan lacks, as the end of "it needs …". */
function lackOf(scan: PreparedScan): string | undefined {
  if (headOnWave(scan) < 0) return 'a plane wave that travels along +z';
  return scan.frequencies.length < 2 ? 'two or more frequencies' : unlikePlanarBackscatter(scan);
}

async function run(recorded: Scan, settings: Partial<PlaneWaveSettings>, context: RunContext): Promise<Reconstruction> {
  const journal = new Journal();
  const scan = await prepareScan(recorded, settings, journal);
  const lack = lackOf(scan);
  if (lack) throw new InputError(`plane-wave-3d needs ${lack}; the method auto takes any scan`, { file: scan.name });
  const estimate = await convexifyPlaneWave(scan, headOnWave(scan), settings, journal, within(context, 0, 0.7));
  return conclude(scan, estimate, journal, within(context, 0.7, 1));
}

export const planeWave3d: ScanMethod<typeof planeWaveParameters> = {
  id: 'plane-wave-3d',
  title: 'Convexification with one plane wave',
  summary: 'Locates targets from the backscatter of one plane wave onto a plane, over a narrow band of frequencies.',
  input: 'scan',
  parameters: planeWaveParameters,
  cases: [
    standInCase({
      name: 'geode',
      description: 'A simulated 88 mm ball of ε = 5.45 with 3% noise, in place of the measured geode',
      sources: PLANE_WAVE,
      ball: { centre: [0.058, -0.014, -0.14], radius: 0.044, material: new Complex(5.45) },
      published: { peak: 5.28, sideways: 1.8, depth: 2.8 },
      invert: (scan, context) => run(scan, {}, context),
    }),
  ],
  run,
};
