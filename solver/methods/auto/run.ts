import { Journal } from '../../common/journal.ts';
import type { Reconstruction } from '../../common/result.ts';
import { within, type RunContext } from '../../common/run-context.ts';
import { invert } from '../../inversion/invert.ts';
import type { Inversion } from '../../inversion/routes.ts';
import { prepareScan } from '../../scan/prepare.ts';
import type { Scan } from '../../scan/scan.ts';
import type { AutoSettings } from './parameters.ts';

/** Stages may be gone through again for a further object, which a progress bar should not show as a step back. */
function neverBack(context: RunContext): RunContext {
  let reached = 0;
  return {
    ...context,
    progress: (update) => context.progress({ ...update, fraction: (reached = Math.max(reached, update.fraction)) }),
  };
}

function asDipoles(scan: Scan): Scan {
  return {
    ...scan,
    sources: { ...scan.sources, antenna: undefined },
    receivers: { ...scan.receivers, antenna: undefined },
  };
}

export async function runAuto(measured: Scan, settings: AutoSettings, whole: RunContext): Promise<Reconstruction> {
  const journal = new Journal();
  const given = settings.antenna === 'point' ? asDipoles(measured) : measured;
  const scan = await prepareScan(given, { ...settings, rigFitFollows: true }, journal);
  if (!scan.calibrated)
    return (await import('../../scan/focus/reflectivity.ts')).reflectivityResult(scan, {}, journal, whole);
  const context = neverBack(within(whole, 0.02, 0.98));
  const firstEstimates: Inversion['firstEstimates'] = async () =>
    (await import('./first-estimates.ts')).convexificationEstimates(scan, journal, within(context, 0.05, 0.15));
  return invert({ scan, settings, journal, context, firstEstimates });
}
