import type { Journal } from '../../../common/journal.ts';
import { within, type RunContext } from '../../../common/run-context.ts';
import { linearPhase } from '../../carleman/carleman-weights.ts';
import type { PreparedScan } from '../../../scan/scan.ts';
import { boundaryData } from '../shared/boundary.ts';
import { recoverEstimate, type Estimate } from '../shared/estimate.ts';
import { layerWeights, minimise, minimisingStage } from '../shared/minimise.ts';
import { tuned } from '../shared/parameters.ts';
import { extendInward, mixedFields, slabOver } from '../shared/slab.ts';
import { startingFields } from '../shared/starts.ts';
import { contrastFrom, derivativeEquations, fieldMixtures, TAIL_EQUATION } from './equations.ts';
import { PRESETS, type PlaneWaveSettings } from './parameters.ts';

const PHASE = linearPhase([-1]);

/** Recovers c from Δv + k²∇v·∇v + 2ik ∂z v = −(c − 1), where v = log(u / uᵢ) / k², for source `view` over a narrow band. */
export async function convexifyPlaneWave(
  scan: PreparedScan,
  view: number,
  settings: Partial<PlaneWaveSettings>,
  journal: Journal,
  context: RunContext,
): Promise<Estimate> {
  const tuning = tuned(PRESETS[settings.preset ?? 'default'], settings);
  const shape = { samples: tuning.samples, width: tuning.bandwidth };
  const boundary = await boundaryData(scan, { views: [view], shape, tuning }, journal, within(context, 0, 0.1));
  const { wavenumbers, logs } = boundary;
  const slab = slabOver(boundary.grid, boundary.unit, -1);
  const mixtures = fieldMixtures(wavenumbers);
  const wavenumber = (wavenumbers[0] + wavenumbers[wavenumbers.length - 1]) / 2;
  const common = { slab, penalty: tuning.penalty, wavenumber };
  const startFor = (fields: number[][], sought: number): Float64Array => {
    const scales = fields.slice(0, sought).map((row) => row.reduce((sum, share) => sum + share));
    const extended = extendInward(slab, mixedFields(logs, fields), tuning.depth / 2);
    return startingFields(tuning.start, extended, { slab, scales, wavenumber });
  };

  const tailWeights = layerWeights(slab, PHASE, settings.mu ?? tuning.lambda);
  const tailFunctional = { ...common, system: TAIL_EQUATION, weights: tailWeights };
  const tailTask = { name: 'tail', functional: tailFunctional, drift: 0, start: startFor(mixtures.slice(-1), 1) };
  const tail = await minimisingStage(tailTask.name, tuning, journal, () =>
    minimise(tailTask, tuning, within(context, 0.1, 0.2)),
  );

  const guess = startFor(mixtures, mixtures.length - 1);
  const functional = {
    ...common,
    system: derivativeEquations(wavenumbers),
    weights: layerWeights(slab, PHASE, tuning.lambda),
  };
  const task = { name: 'minimise', functional, drift: 2 * wavenumber, start: withTail(guess, tail.point) };
  const { point, history } = await minimisingStage(task.name, tuning, journal, () =>
    minimise(task, tuning, within(context, 0.2, 1)),
  );
  const contrastOf = (fields: Float64Array): Float64Array => contrastFrom(slab, wavenumbers, fields);
  return recoverEstimate(
    scan,
    boundary,
    { start: contrastOf(withTail(guess, tailTask.start)), end: contrastOf(point), history },
    journal,
  );
}

/** A copy of `fields` whose last field is `tail`. */
function withTail(fields: Float64Array, tail: Float64Array): Float64Array {
  const [copy, width] = [fields.slice(), (2 * fields.length) / tail.length];
  tail.forEach((part, at) => (copy[((at >> 1) + 1) * width - 2 + (at & 1)] = part));
  return copy;
}
