import { boxSize } from '../common/grid.ts';
import { Journal } from '../common/journal.ts';
import { CELLS } from '../scan/focus/plan.ts';
import { regionOf } from '../scan/preparation/region.ts';
import { prepareScan } from '../scan/prepare.ts';
import type { Method } from '../method.ts';
import { focusParameters } from '../scan/focus/parameters.ts';
import { reflectivityResult } from '../scan/focus/reflectivity.ts';

/** A cell's centre, its complex sum and its power, in delay and sum. */
const BYTES_PER_CELL = 48;

export const focus: Method<typeof focusParameters> = {
  id: 'focus',
  title: 'Focused image',
  summary: 'A reflectivity image of any scan, calibrated or not. It shows where things are, but gives no permittivity.',
  input: 'scan',
  parameters: focusParameters,
  cases: [],
  memory(scan, settings) {
    const { spacing } = settings;
    const sizes = boxSize(regionOf(scan, settings));
    const asked = spacing && sizes.reduce((cells, size) => cells * Math.max(1, size / spacing), 1);
    return {
      bytes: BYTES_PER_CELL * Math.min(asked ?? CELLS.full, CELLS.asked),
      reduce: 'the region, or give a larger spacing',
    };
  },
  async run(scan, settings, context) {
    const journal = new Journal();
    const { spacing, combine, sources } = settings;
    return reflectivityResult(
      await prepareScan(scan, settings, journal),
      { spacing, combine, sources },
      journal,
      context,
    );
  },
};
