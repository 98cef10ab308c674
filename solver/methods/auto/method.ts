import { startWorkers } from '../../runtime/pool.ts';
import { dimensionsOf } from '../../physics/rig.ts';
import type { ScanMethod } from '../../method.ts';
import { autoParameters } from './parameters.ts';

/** The fits cap their own cells, frequencies and channels, so these hardly depend on the scan. */
const WORKING_BYTES = { flat: 0.3e9, solid: 1e9, fine: 3e9 };

export const auto: ScanMethod<typeof autoParameters> = {
  id: 'auto',
  title: 'Permittivity by full-wave fit',
  summary:
    'Finds the targets, fits them against the full-wave model, and says whether the result can be trusted. It needs no tuning.',
  input: 'scan',
  parameters: autoParameters,
  cases: [],
  memory: ({ physics }, { spacing }) => ({
    bytes: dimensionsOf(physics) === 2 ? WORKING_BYTES.flat : WORKING_BYTES[spacing ? 'fine' : 'solid'],
    reduce: 'frequencyCount, or the cells by a larger spacing',
  }),
  async run(scan, settings, context) {
    // The threads boot while this one loads the rest and prepares the scan. Most 2D scans are done sooner without.
    if (dimensionsOf(scan.physics) === 3) startWorkers(context.threads);
    return (await import('./run.ts')).runAuto(scan, settings, context);
  },
};
