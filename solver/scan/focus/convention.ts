import { quietContext, type RunContext } from '../../common/run-context.ts';
import { spreadIndices } from '../../numerics/grid/ramp.ts';
import { greatestOf } from '../../numerics/statistics.ts';
import { apertureOf } from '../angular-spectrum.ts';
import type { PreparedScan } from '../scan.ts';
import { focusScan, type FocusOptions } from './focus.ts';

/** How much brighter the other convention's image must be before the stated one is doubted. */
const CLEARLY_BRIGHTER = 1.5;

/** A warning if the conjugate of the field focuses clearly better than the field itself, as a wrong convention does. */
export async function timeConventionWarning(scan: PreparedScan, context: RunContext): Promise<string | undefined> {
  // A plane tells the two apart at any one frequency, by the curvature of the wave, whatever a calibration has done.
  const lowerBand = Math.max(1, scan.frequencies.filter((frequency) => frequency <= 5 * scan.frequencies[0]).length);
  const options: FocusOptions = apertureOf(scan)
    ? { quick: true, combine: 'power', sources: 1, frequencies: spreadIndices(lowerBand, 3) }
    : { quick: true };
  const quiet = { ...quietContext(), signal: context.signal };
  const stated = await focusScan(scan, options, quiet);
  const field = scan.field.map((values, index) =>
    stated.frequencies.includes(index) ? values.map((part, at) => (at % 2 ? -part : part)) : values,
  );
  const opposite = await focusScan({ ...scan, field }, options, quiet);
  const [statedTop, oppositeTop] = [stated, opposite].map(({ values }) => greatestOf(values));
  if (!(oppositeTop > CLEARLY_BRIGHTER * statedTop)) return undefined;
  return (
    `The scan focuses ${(oppositeTop / statedTop).toFixed(1)} times as brightly with the opposite time convention. ` +
    'Check timeConvention: network analysers use exp(+iwt), most simulators exp(-iwt).'
  );
}
