import { Journal } from '../../../common/journal.ts';
import { within, type RunContext } from '../../../common/run-context.ts';
import { complexAt } from '../../../common/complex.ts';
import { nodeGrid } from '../../../numerics/grid/node-grid.ts';
import type { Solution } from '../../shared/array-method.ts';
import type { CheckedArrays } from '../../shared/checked-arrays.ts';
import { conclude } from '../../shared/conclude.ts';
import { agreement } from '../layers/findings.ts';
import type { Reflection } from '../layers/stack.ts';
import { convexifiedPermittivity } from './convexify.ts';
import type { Helmholtz1dSettings } from './parameters.ts';
import { residualsOfProfile, refined, type Refinement } from './refine.ts';

const HIGHEST_WAVENUMBER = 200;
/** Fewer wavenumbers than this fix little more than a slab does. */
const FEW = 8;

/** g0 is 1 + R, where R is the reflection coefficient at x = 0. */
function reflectionFrom(arrays: CheckedArrays): Reflection {
  const wavenumbers = arrays.ascending('k');
  if (wavenumbers[0] <= 0 || wavenumbers[wavenumbers.length - 1] > HIGHEST_WAVENUMBER) {
    throw arrays.fault(
      'k',
      `it must lie above 0 and up to ${HIGHEST_WAVENUMBER}. For a sweep in hertz, name the columns frequency, S_re and S_im`,
    );
  }
  const ratios = arrays.values('g0');
  const lost = wavenumbers.findIndex((_, at) => complexAt(ratios, at).abs() === 0 || complexAt(ratios, at).abs() > 3);
  if (lost >= 0) throw arrays.fault('g0', `entry ${lost + 1} cannot be 1 plus a reflection coefficient`);
  const values = ratios.map((value, at) => (at % 2 ? value : value - 1));
  return { wavenumbers, values, weights: wavenumbers.map(() => 1), front: 0 };
}

/** Recovers c in u″ + k²cu = 0, where c = 1 outside (0, 1). */
export async function solve(
  arrays: CheckedArrays,
  settings: Helmholtz1dSettings,
  context: RunContext,
): Promise<Solution> {
  const journal = new Journal();
  const data = reflectionFrom(arrays);
  const { permittivity: first, history } = await journal.stage('convexification', () =>
    convexifiedPermittivity(data, settings, within(context, 0, 0.3)),
  );
  const {
    permittivity: map,
    residuals,
    objects,
    doubts = [],
  }: Refinement = settings.refine
    ? await journal.stage('refinement', () => refined(data, first, settings.layers, within(context, 0.3, 1)))
    : { permittivity: first, residuals: residualsOfProfile(first, data) };
  if (!objects && data.wavenumbers.length < FEW) {
    doubts.push(
      'So few wavenumbers fix only the place and the integral of the contrast, not its height. Measure more, and higher ones.',
    );
  }
  const grid = nodeGrid([0], [1], [settings.nodes]);
  const result = conclude({
    quantity: 'permittivity',
    grid,
    map,
    background: 1,
    journal,
    history,
    doubts,
    ...agreement(residuals, data),
  });
  return { ...result, objects: objects ?? result.objects, unrefined: Float32Array.from(first) };
}
