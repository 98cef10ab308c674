import { Journal } from '../../../common/journal.ts';
import { checkpoint, type RunContext, within } from '../../../common/run-context.ts';
import { Arena } from '../../../runtime/heap.ts';
import { clamp } from '../../../numerics/statistics.ts';
import type { FitReport } from '../../shared/conclude.ts';
import type { CauchyData } from './cauchy-data.ts';
import { CosineModes } from './cosine-modes.ts';
import { type FitSettings, MOST_MODES } from './declaration.ts';
import type { Evolution } from './evolution.ts';
import { Fit } from './fit.ts';
import { ForwardModel } from './forward.ts';
import { NEAR_FIELD, observe } from './observation.ts';
import type { FieldPrior } from './prior.ts';
import { TimeModes } from './time-modes.ts';
import { windowsFor } from './windows.ts';

/** A round that changes the initial state by less than this share of its amplitude is the last. */
const SETTLED = 5e-4;
/** A last round that changes it by more than this casts doubt. */
const UNSETTLED = 0.02;
/** A χ² of this many times the first means that the rounds diverge. */
const DIVERGED = 1e4;
/** The priors sharpen between these shares of the rounds. */
const SHARPENING = [0.15, 0.5];

/** How a method fits its data. The user may overrule `modes` and `rounds`. */
export interface Plan {
  modes: number;
  rounds: number;
  /** Steps of ADMM in a round. */
  sweeps: number;
  /** What the grid alone may leave of the data, as a share of their RMS. */
  modelError: number;
  equationIn(time: TimeModes): Evolution;
  /** One for each unknown map. */
  priors: FieldPrior[];
  /** Other priors to fit with next, if the first maps call for them. */
  reconsider?(maps: Float64Array[]): FieldPrior[] | undefined;
}

export interface Recovery {
  maps: Float64Array[];
  report: Omit<FitReport, 'quantity' | 'map'>;
}

interface Settling {
  maps: Float64Array[];
  misfit: number;
  history: number[];
  doubts: string[];
}

async function settle(
  fit: Fit,
  priors: FieldPrior[],
  plan: Plan & FitSettings,
  data: CauchyData,
  context: RunContext,
): Promise<Settling> {
  const sharpens = priors.some(({ variation, sizes }) => variation.sharpening ?? sizes.sharpening);
  const snapshot = (): Pick<Settling, 'maps' | 'misfit'> => ({
    maps: fit.maps.map((map) => map.slice()),
    misfit: fit.misfit,
  });
  const history = [fit.chiSquared];
  let [best, change] = [snapshot(), Infinity];
  fit.assume(priors);
  for (let round = 0; round < plan.rounds; round++) {
    await checkpoint(context);
    const sharpness = clamp((round / plan.rounds - SHARPENING[0]) / (SHARPENING[1] - SHARPENING[0]), 0, 1);
    change = fit.improve(plan.sweeps, plan.regularisation, sharpness);
    const objective = fit.chiSquared;
    if (!(objective <= DIVERGED * Math.max(1, history[0]))) {
      const doubt = `The fit diverged in round ${round + 1}, so this is its best map before that. Check the coefficients, shorten the record or raise regularisation.`;
      return { ...best, history, doubts: [doubt] };
    }
    if (fit.misfit < best.misfit) best = snapshot();
    history.push(objective);
    const preview = data.components === 1 ? { grid: data.grid, map: Float32Array.from(fit.maps[0]) } : undefined;
    context.progress({ stage: 'fit', fraction: (round + 1) / plan.rounds, objective, preview });
    if (change < SETTLED && (sharpness === 1 || !sharpens)) break;
  }
  const doubts =
    change < UNSETTLED ? [] : [`The map had not settled after ${plan.rounds} rounds. Raise rounds or regularisation.`];
  return { ...snapshot(), history, doubts };
}

/** Expands in time, and fits the coupled system for the modes to its Cauchy data by weighted least squares. */
export async function recover(
  data: CauchyData,
  defaults: Plan,
  settings: FitSettings,
  context: RunContext,
): Promise<Recovery> {
  using arena = new Arena();
  const [journal, { modes = defaults.modes, rounds = defaults.rounds }] = [new Journal(), settings];
  const plan = { ...defaults, ...settings, modes, rounds };
  if (settings.modes === undefined) journal.chosen.modes = modes;

  const { fit, noise } = await journal.stage('expand', (stage) => {
    context.progress({ stage: 'expand', fraction: 0 });
    const [time, space] = [new TimeModes(data.duration, modes), new CosineModes(data.grid)];
    const evolution = plan.equationIn(time);
    const windows = windowsFor(data, evolution, space, modes);
    const model = new ForwardModel(arena, space, time, evolution, windows);
    const observation = observe(data, model, windows, plan.modelError);
    stage.figures = { modes, windows: windows.rows, unknowns: data.components * modes * space.cells };
    return { fit: new Fit(data, model, observation, plan.priors.length), noise: observation.noise };
  });
  const fitWith = (name: string, priors: FieldPrior[], from: number, to: number): Promise<Settling> =>
    journal.stage(name, async (stage) => {
      const settling = await settle(fit, priors, plan, data, within(context, from, to));
      stage.figures = {
        rounds: settling.history.length - 1,
        chiSquared: settling.history[settling.history.length - 1],
      };
      return settling;
    });

  const first = await fitWith('fit', plan.priors, 0, plan.reconsider ? 0.5 : 1);
  const next = first.doubts.length === 0 ? plan.reconsider?.(first.maps) : undefined;
  const { maps, history, ...outcome } = next ? await fitWith('fit again', next, 0.5, 1) : first;
  const whole = next ? [...first.history, ...history.slice(1)] : history;
  return {
    maps,
    report: {
      grid: data.grid,
      journal,
      noise,
      modelError: Math.max(0.05, Math.hypot(1, NEAR_FIELD) * plan.modelError),
      history: whole,
      ...outcome,
    },
  };
}

/** The modes that carry a wave of the grid's shortest length through the record, within bounds. */
export function modesForWaves({ grid, duration }: CauchyData, speed: number, perStep: number): number {
  return clamp(Math.round((perStep * speed * duration) / Math.min(...grid.spacing)), 16, MOST_MODES);
}
