import { Journal } from '../../../common/journal.ts';
import { within, type RunContext } from '../../../common/run-context.ts';
import { difference, times } from '../../../numerics/arrays.ts';
import { norm } from '../../../numerics/linear/dense.ts';
import { nodeGrid } from '../../../numerics/grid/node-grid.ts';
import { fitCurve } from '../../../numerics/signal/smoothing/curve.ts';
import { roughness } from '../../../numerics/signal/smoothing/noise.ts';
import { rootMeanSquare } from '../../../numerics/statistics.ts';
import type { Solution } from '../../shared/array-method.ts';
import type { CheckedArrays } from '../../shared/checked-arrays.ts';
import { conclude } from '../../shared/conclude.ts';
import { convexifiedPotential } from './convexify.ts';
import { traceModel } from './lattice.ts';
import type { Wave1dSettings } from './parameters.ts';
import { refinedPotential } from './refine.ts';

/** What f0 and f1 are with no potential. */
const FREE_TRACES = [0.5, 0];
/** The record must start within this share of its length after the impulse. */
const LATEST_START = 0.05;
/** No trace counts as more exact than this share of its signal, or than this amount. */
const MODEL_ERROR = 0.01;
const ROUNDING = 1e-9;

function checkedTimes(arrays: CheckedArrays): Float64Array {
  const t = arrays.ascending('t');
  if (t[0] < 0 || t[0] > LATEST_START * t[t.length - 1]) {
    throw arrays.fault('t', `it must count from the impulse and start near 0, but starts at ${t[0]}`);
  }
  return t;
}

/** The misfit and the noise, with each trace weighed by its own noise so that a noisy one cannot hide a clean one. */
function agreement(measured: Float64Array[], modelled: Float64Array[]): { misfit: number; noise: number } {
  const signals = measured.map((trace, index) => rootMeanSquare(trace.map((value) => value - FREE_TRACES[index])));
  const noises = measured.map((trace) => rootMeanSquare(roughness(trace)));
  const residuals = measured.map((trace, index) => rootMeanSquare(difference(modelled[index], trace)));
  const whole = (sizes: number[]): number =>
    norm(sizes.map((size, index) => size / (noises[index] + MODEL_ERROR * signals[index] + ROUNDING)));
  return { misfit: whole(residuals) / (whole(signals) || 1), noise: whole(noises) / (whole(signals) || 1) };
}

/** Recovers a in u_tt = u_xx + a u. An echo at time t comes from x ≤ t/2, so the map ends at half the record's length. */
export async function solve(arrays: CheckedArrays, settings: Wave1dSettings, context: RunContext): Promise<Solution> {
  const journal = new Journal();
  const t = checkedTimes(arrays);
  const depth = t[t.length - 1] / 2;
  // From here on, lengths and times are in units of the depth.
  const instants = times(t, 1 / depth);
  const measured = [arrays.values('f0'), ...(arrays.has('f1') ? [times(arrays.values('f1'), depth)] : [])];
  const forward = traceModel(instants, settings.nodes);
  const model = (potential: Float64Array): Float64Array[] => forward(potential).slice(0, measured.length);

  const smooth = await journal.stage('smoothing', () => measured.map((trace) => fitCurve(instants, trace)));
  if (Math.abs(smooth[0].values[0] - FREE_TRACES[0]) > 0.2) {
    const first = smooth[0].values[0].toPrecision(3);
    throw arrays.fault(
      'f0',
      `it starts at ${first}, but the response to a unit impulse starts at 1/2. For a radar trace, name the columns time and trace`,
    );
  }
  const slope = smooth[1]?.values ?? smooth[0].first;
  const { potential: first, history } = await journal.stage('convexification', () =>
    convexifiedPotential(instants, slope, settings, within(context, 0.1, 0.4)),
  );
  const potential = settings.refine
    ? await journal.stage('refinement', () =>
        refinedPotential(
          model,
          measured,
          smooth.map(({ values }) => values),
          first,
          within(context, 0.4, 1),
        ),
      )
    : first;

  const inOwnUnits = (values: Float64Array): Float64Array => times(values, depth ** -2);
  const grid = nodeGrid([0], [depth], [settings.nodes]);
  const report = { quantity: 'potential', grid, map: inOwnUnits(potential), background: 0, journal, history };
  return {
    ...conclude({ ...report, ...agreement(measured, model(potential)) }),
    unrefined: Float32Array.from(inOwnUnits(first)),
  };
}
