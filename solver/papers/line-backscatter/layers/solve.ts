import { gridOver } from '../../../common/grid.ts';
import { Journal } from '../../../common/journal.ts';
import type { RunContext } from '../../../common/run-context.ts';
import { difference } from '../../../numerics/arrays.ts';
import { sampled } from '../../../numerics/grid/node-grid.ts';
import { median } from '../../../numerics/statistics.ts';
import type { Solution } from '../../shared/array-method.ts';
import type { CheckedArrays } from '../../shared/checked-arrays.ts';
import { conclude } from '../../shared/conclude.ts';
import { sampleSweep } from '../sample/calibration.ts';
import { solveSample } from '../sample/solve.ts';
import type { ReflectionSettings } from './declaration.ts';
import { agreement, CELLS, describeLayers } from './findings.ts';
import { fitStack } from './fit.ts';
import { measurementOf } from './measurement.ts';
import { layersOf, meanPermittivity, residualsOf } from './stack.ts';

/** A last medium beyond these permittivities is metal, or the open end of a line: nothing is seen behind it. */
const [OPEN, METAL] = [0.7, 200];
const UNCALIBRATED =
  'The first pulse of the trace was taken as the one that met the layers. That holds in a line or a plane wave, but ' +
  'not for the direct wave between two antennas. Give the pulse as the array "incident" to fix the scale.';

/** Permittivity against depth in metres, from a sweep or one radar trace. */
export async function solve(
  arrays: CheckedArrays,
  settings: ReflectionSettings,
  context: RunContext,
): Promise<Solution> {
  const journal = new Journal();
  const sweep = sampleSweep(arrays, settings, journal);
  if (sweep) return solveSample(sweep, settings, journal, context);
  const data = await journal.stage('prepare', () => measurementOf(arrays, settings, journal));
  const { wavenumbers } = data;
  // Echoes from further than π/Δk fold back; those just short of it are slightly early ones.
  const reach = (0.9 * Math.PI) / median(difference(wavenumbers.subarray(1), wavenumbers));
  const search = { reach, mostInterfaces: settings.layers, slabs: false, starts: [] };
  const fit = await journal.stage('layers', () => fitStack(data, search, context));

  const layers = layersOf(fit.stack, data.front);
  const last = layers[layers.length - 1];
  const wavelength = (2 * Math.PI) / wavenumbers[wavenumbers.length - 1];
  const opaque = last.permittivity < OPEN || last.permittivity > METAL;
  const depth = opaque ? Math.max(last.from, wavelength / 100) : 1.25 * last.from + wavelength;
  const grid = gridOver({ min: [0, 0, 0], max: [depth, 0, 0] }, [CELLS]);
  const half = grid.spacing[0] / 2;
  const seen = opaque ? layers.with(-1, { ...last, permittivity: layers[layers.length - 2].permittivity }) : layers;
  const map = sampled(grid, ([z]) => Math.max(1, meanPermittivity(seen, z - half, z + half)));

  const { objects, doubts } = describeLayers(opaque ? layers.slice(0, -1) : layers, fit, depth);
  if (last.permittivity > METAL) objects.unshift({ centre: [last.from], size: [0], metal: true });
  if (last.permittivity < OPEN) {
    doubts.push(
      `The echo from ${last.from.toPrecision(3)} m has the sign of a medium thinner than air. It is the open end of a ` +
        'line, or the parameter front is too low, or the data have the opposite sign.',
    );
  }
  const result = conclude({
    quantity: 'permittivity',
    grid,
    map,
    journal,
    doubts,
    ...agreement(residualsOf(fit.stack, data), data),
  });
  const caveat = data.calibrated
    ? {}
    : { verdict: 'uncalibrated' as const, explanation: `${UNCALIBRATED} ${result.explanation}` };
  return { ...result, lengthUnit: undefined, objects, ...caveat };
}
