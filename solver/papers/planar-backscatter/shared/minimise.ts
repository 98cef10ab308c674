import type { Journal } from '../../../common/journal.ts';
import { checkpoint, type RunContext } from '../../../common/run-context.ts';
import { normalisedCarlemanWeights, type Phase } from '../../carleman/carleman-weights.ts';
import { descendGradient } from './gradient-descent.ts';
import { minimiseLbfgs, type Minimum, type Objective } from '../../../numerics/optimise/lbfgs.ts';
import { rounded } from '../../../scan/preparation/plots.ts';
import { evaluateFunctional, type Functional } from './functional.ts';
import type { Tuning } from './parameters.ts';
import { slabPreconditioner } from './preconditioner.ts';
import { layerCount, layerDepth, type Slab } from './slab.ts';

export interface Minimisation {
  name: string;
  functional: Functional;
  /** The equation is close to Δv + i · drift · ∂z v = 0. */
  drift: number;
  start: Float64Array;
}

/** exp(2λφ(depth)) for each layer, scaled to 1 just behind the face. As printed, the paper's reaches 10³⁴. */
export function layerWeights(slab: Slab, phase: Phase, lambda: number): Float64Array {
  const depths = Array.from({ length: layerCount(slab) }, (_, layer) => [layerDepth(slab, Math.max(1, layer))]);
  return normalisedCarlemanWeights(phase, lambda, depths);
}

export function minimise(
  { name, functional, drift, start }: Minimisation,
  { optimiser, iterations }: Tuning,
  context: RunContext,
): Promise<Minimum> {
  const objective: Objective = async (point, gradient) => {
    await checkpoint(context);
    return evaluateFunctional(functional, point, gradient);
  };
  const onStep = (value: number, _: Float64Array, iteration: number): void =>
    context.progress({ stage: name, fraction: iteration / iterations, objective: value });
  if (optimiser === 'gradient-descent')
    return descendGradient(objective, start, { iterations, onStep, step: 0.1, threshold: 1e-10 });
  const precondition = slabPreconditioner(functional, drift);
  return minimiseLbfgs(objective, start, { iterations, onStep, tolerance: 1e-5, memory: 5, precondition });
}

/** Runs `work` as a stage of `journal`, with its history of J as the stage's plot. */
export function minimisingStage<Outcome extends { history: number[] }>(
  name: string,
  { optimiser }: Tuning,
  journal: Journal,
  work: () => Promise<Outcome>,
): Promise<Outcome> {
  return journal.stage(name, async (stage) => {
    const outcome = await work();
    const { history } = outcome;
    stage.figures = { optimiser, steps: history.length - 1, firstJ: history[0], lastJ: history[history.length - 1] };
    const labels = { title: 'The weighted functional', xLabel: 'Step', yLabel: 'J', logarithmic: true };
    stage.plots = [
      { kind: 'curves', ...labels, x: [...history.keys()], curves: [{ name: 'J', y: history.map(rounded) }] },
    ];
    return outcome;
  });
}
