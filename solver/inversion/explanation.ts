/** The last step of every route: the problems that join the targets to the rig, and the check at the held-out frequencies. */
import { innerProduct } from '../common/complex.ts';
import { valueAt } from '../common/per-frequency.ts';
import type { RunContext } from '../common/run-context.ts';
import { dot } from '../numerics/linear/dense.ts';
import type { ForwardModel } from '../physics/forward-model.ts';
import { seriesModel } from '../physics/mie/series-model.ts';
import type { ParameterBlock, Unknowns } from './blocks/block.ts';
import { driftBlock } from './blocks/instrument.ts';
import { linearised } from './jacobian.ts';
import type { Job } from './job.ts';
import { comparedWhere, errorVariance, residualOf, type Compared } from './misfit.ts';
import { frequenciesOf, observe, seeingAll, showsDrift, thinned, topOf, type Observations } from './observations.ts';
import { RIG, type ERRORS } from './policy.ts';
import type { Linearisation, Problem } from './posterior.ts';
import type { RigState } from './rig/state.ts';
import { Uncertainty } from './uncertainty.ts';

/** A scene and a rig, the observations with that rig taken out of them, and the scene's field at their frequencies. */
export interface Explanation extends Compared {
  unknowns: Unknowns & { rig: RigState };
  /** Which model gave the field, and so whose error counts. */
  model: Exclude<keyof typeof ERRORS.model, 'ball'>;
  converged: boolean;
  /** Of its cells, if it has any. */
  spacing?: number;
}

/** The target's part of a problem. */
export interface TargetTerm extends Omit<Problem, 'terms'> {
  observations: Observations;
  model: ForwardModel;
  variance: number;
  /** Whether the instrument may have drifted since the empty scan. */
  drifts: boolean;
}

/** The target's scan alone, with the rig held as the calibration scan shows it. Only the drift is fitted with the target. */
export function targetProblem({
  observations,
  model,
  variance,
  blocks,
  outlier,
  difference,
  drifts,
}: TargetTerm): Problem {
  const drift: ParameterBlock[] = drifts && showsDrift(observations) ? [driftBlock('target', topOf(observations))] : [];
  return {
    terms: [{ observations: seeingAll(observations), model, variance }],
    blocks: [...blocks, ...drift],
    outlier,
    difference,
  };
}

/**
 * The target's scan and the calibration scan, with every part of the rig free. Where the rig will be changed, the gain must
 * follow at `everyFrequency`, the held-out ones too.
 */
export function jointProblem({ rig }: Job, target: TargetTerm, everyFrequency = false): Problem {
  const { terms, blocks, ...rest } = targetProblem(target);
  if (rig.calibration) {
    const { observations: whole, variance } = rig.calibration;
    const sweep = whole.sweep.filter(
      ({ index }) => everyFrequency || target.observations.sweep.some((data) => data.index === index),
    );
    const observations = thinned(whole, sweep, RIG.jointChannels);
    terms.push({ observations, model: seriesModel(frequenciesOf(observations)), variance });
  }
  return { ...rest, terms, blocks: [...new Set([...blocks, ...rig.blocks, ...rig.unseen])] };
}

/** The same samples, with another state of the rig taken out of them. */
export function observedWith({ scan, settings }: Job, observations: Observations, rig: RigState): Observations {
  return observe(scan, { ...observations, frequencies: observations.sweep, noise: settings.noise }, rig);
}

/** The state with whatever is left along the empty scene's pattern added to the target's ripple. */
function withTraceOfEmpty(state: RigState, { observations, modelled }: Compared): RigState {
  const ripple = new Map(state.drift.target.ripple);
  observations.sweep.forEach((data, rank) => {
    const { frequency, empty = [], level, undone } = data;
    const share = innerProduct(empty, residualOf(data, modelled[rank])).scaled(-level / dot(empty, empty));
    ripple.set(frequency, share.times(undone.factor).plus(valueAt(ripple, frequency)));
  });
  return { ...state, drift: { ...state.drift, target: { ...state.drift.target, ripple } } };
}

/**
 * Models all the frequencies of `observations`. With `drifts`, one complex number at each is still taken from the data,
 * the held-out ones included: the trace of the empty scene, which no other frequency could tell.
 */
export async function explain(
  job: Job,
  { observations, model, drifts }: Pick<TargetTerm, 'observations' | 'model' | 'drifts'>,
  found: Unknowns,
  name: Explanation['model'],
  context: RunContext,
): Promise<Explanation> {
  const unknowns = { ...found, rig: found.rig ?? job.rig.state };
  const { fields, readings, converged, spacing } = await linearised({ observations, model }, unknowns, [], context);
  const traced = drifts && showsDrift(observations);
  const rig = traced
    ? withTraceOfEmpty(unknowns.rig, { observations: seeingAll(observations), modelled: readings })
    : unknowns.rig;
  return {
    unknowns: { ...unknowns, rig },
    model: name,
    observations: rig === job.rig.state ? observations : observedWith(job, observations, rig),
    modelled: fields,
    converged,
    spacing,
  };
}

/** The variance of the target's misfit, from the fitted frequencies. */
export function varianceOf(explanation: Compared, model: Explanation['model']): number {
  return errorVariance(
    comparedWhere(explanation, ({ fitted }) => fitted),
    model,
  );
}

/** `linearisation` is that of a joint problem at, or next to, the explanation's unknowns. */
export function uncertaintyOf({ rig }: Job, explanation: Explanation, linearisation: Linearisation): Uncertainty {
  const target = varianceOf(explanation, explanation.model);
  return new Uncertainty(linearisation, rig.calibration ? [target, rig.calibration.variance] : [target]);
}
