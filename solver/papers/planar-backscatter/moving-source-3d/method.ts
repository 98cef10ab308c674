import { InputError } from '../../../common/input-error.ts';
import { Journal } from '../../../common/journal.ts';
import { within, type RunContext } from '../../../common/run-context.ts';
import { Complex } from '../../../common/complex.ts';
import { prepareScan } from '../../../scan/prepare.ts';
import type { Scan } from '../../../scan/scan.ts';
import type { ScanMethod } from '../../../method.ts';
import { unlikePlanarBackscatter } from '../shared/backscatter.ts';
import { conclude } from '../shared/conclude.ts';
import { MOVING_SOURCE, standInCase } from '../shared/stand-in.ts';
import type { Reconstruction } from '../../../common/result.ts';
import { convexifyMovingSource } from './convexify.ts';
import { movingSourceParameters, type MovingSourceSettings } from './parameters.ts';
import { sourcePathOf } from './source-path.ts';

async function run(
  recorded: Scan,
  settings: Partial<MovingSourceSettings>,
  context: RunContext,
): Promise<Reconstruction> {
  const journal = new Journal();
  const scan = await prepareScan(recorded, settings, journal);
  const [path, lack] = [sourcePathOf(scan), unlikePlanarBackscatter(scan)];
  if (lack || !path) {
    const need = lack ?? 'two or more point sources on a straight line';
    throw new InputError(`moving-source-3d needs ${need}; the method auto takes any scan`, { file: scan.name });
  }
  const estimate = await convexifyMovingSource(scan, path, settings, journal, within(context, 0, 0.85));
  return conclude(scan, estimate, journal, within(context, 0.85, 1));
}

export const movingSource3d: ScanMethod<typeof movingSourceParameters> = {
  id: 'moving-source-3d',
  title: 'Convexification with a moving point source',
  summary: 'Locates targets from backscatter on a plane, at one frequency, for a source that moves along a short line.',
  input: 'scan',
  parameters: movingSourceParameters,
  cases: [
    standInCase({
      name: 'water',
      description: 'A simulated 70 mm ball of ε = 23.8 with 3% noise, in place of the measured bottle of water',
      sources: MOVING_SOURCE,
      ball: { centre: [0.03, -0.05, -0.15], radius: 0.035, material: new Complex(23.8, 4) },
      published: { peak: 23.29 },
      invert: (scan, context) => run(scan, {}, context),
    }),
  ],
  run,
};
