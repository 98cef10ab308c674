import type { RunContext } from '../../../common/run-context.ts';
import { concatenate, split, sumOf, times } from '../../../numerics/arrays.ts';
import { alongAxis } from '../../../numerics/linear/matrix.ts';
import { extents } from '../../../numerics/grid/node-grid.ts';
import { median, rootMeanSquare } from '../../../numerics/statistics.ts';
import { cauchyDataOf } from '../shared/cauchy-data.ts';
import type { Evolution } from '../shared/evolution.ts';
import { type FieldPrior, weighted } from '../shared/prior.ts';
import { modesForWaves, recover } from '../shared/recover.ts';
import type { TimeModes } from '../shared/time-modes.ts';
import type { Solution } from '../../shared/array-method.ts';
import type { CheckedArrays } from '../../shared/checked-arrays.ts';
import { conclude } from '../../shared/conclude.ts';
import type { DampedWaveSettings } from './parameters.ts';
import { trendOf } from './trend.ts';

const LIMITS = { rounds: 16, sweeps: 12, modelError: 0.003 };
const MODES_PER_STEP = 2;
/** The grid for which the priors are stated. */
const USUAL_NODES = 81;
/** The paper's η, as a share of the data's RMS: where the state is fainter, the damping fades to zero. */
const FAINT = 0.1;

/** Damping below minus this, for each half-crossing of the domain, is not believed. */
const MOST_GAIN = 3;
const GAIN_DOUBT =
  'The damping is strongly negative in places, so it may stand in for part of the state. Check the speed, or record for longer.';

/** For the initial state, less its trend, and for the initial velocity. */
const PRIORS: Record<DampedWaveSettings['prior'], FieldPrior[]> = {
  edges: [
    {
      variation: { linear: 3000, sharpening: { gain: 11, knee: 2.5 }, admmPenalty: 1e4 },
      byAxis: true,
      sizes: { admmPenalty: 300 },
    },
    { variation: { linear: 300, sharpening: { gain: 1, knee: 20 }, admmPenalty: 200 }, sizes: { admmPenalty: 30 } },
  ],
  smooth: [
    { variation: { quadratic: 1000, fading: 3, admmPenalty: 1000 }, sizes: { admmPenalty: 300 } },
    { variation: { quadratic: 300, fading: 3, admmPenalty: 200 }, sizes: { admmPenalty: 30 } },
  ],
};

/**
 * The unknowns are f less its trend, and a f / `rate`, which has the unit of f. The equation is linear in them but for
 * the remainder −a u_t.
 */
export async function solve(
  arrays: CheckedArrays,
  settings: DampedWaveSettings,
  context: RunContext,
): Promise<Solution> {
  const [data, { speed }] = [cauchyDataOf(arrays, 2), settings];
  const [trend, rate, faint] = [
    trendOf(data),
    (2 * speed) / Math.max(...extents(data.grid)),
    FAINT * rootMeanSquare(data.values),
  ];

  function stateAndDamping([rest, loss]: Float64Array[]): Float64Array[] {
    const f = sumOf([rest, trend]);
    return [f, f.map((value, node) => (rate * loss[node] * value) / (value * value + faint * faint))];
  }

  function equationIn(time: TimeModes): Evolution {
    function remainder(state: Float64Array, unknowns: Float64Array): Float64Array {
      const [f, a] = stateAndDamping(split(unknowns, 2));
      const source = alongAxis(time.derivative, state, f.length);
      split(source, time.count).forEach((line, mode) => {
        for (let node = 0; node < f.length; node++) line[node] = -a[node] * (line[node] - time.start[mode] * f[node]);
      });
      return source;
    }
    const drives = [alongAxis(time.derivative, time.start, 1), times(time.start, -rate)];
    return {
      order: 2,
      stiffness: speed ** 2,
      shift: 0,
      drives,
      known: concatenate([trend, times(trend, 0)]),
      remainder,
    };
  }

  // The data's weight grows as the square of the fineness. The velocity's prior grows less, or on a coarse grid a thin
  // ridge of damping would be cheaper than the edge of the state that it imitates.
  const fineness = data.grid.shape[0] / USUAL_NODES;
  const priors = PRIORS[settings.prior].map((prior, map) => weighted(prior, fineness ** (2 - map)));
  const plan = {
    ...LIMITS,
    modes: modesForWaves(data, speed, MODES_PER_STEP),
    equationIn,
    priors,
  };
  const { maps, report } = await recover(data, plan, settings, context);
  const [f, a] = stateAndDamping(maps);
  const crossing = Math.hypot(...extents(data.grid)) / speed;
  if (data.duration < crossing) {
    report.journal.warn(
      `The record ends before a wave can cross the domain (at ${crossing.toPrecision(3)}), so in part only the prior tells the state from the damping.`,
    );
  }
  if (a.some((value) => value < -MOST_GAIN * rate)) report.doubts?.push(GAIN_DOUBT);
  const others = { damping: Float32Array.from(a) };
  return {
    ...conclude({ quantity: 'initial state', map: f, background: median(f), ...report }),
    others,
    fields: others,
  };
}
