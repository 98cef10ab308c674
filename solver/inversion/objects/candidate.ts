import type { RunContext } from '../../common/run-context.ts';
import { rootMeanSquare } from '../../numerics/statistics.ts';
import type { Explanation } from '../explanation.ts';
import type { Job } from '../job.ts';
import { comparedWhere, misfitsOf, noisePower, type Compared } from '../misfit.ts';
import { ERRORS } from '../policy.ts';
import type { Linearisation } from '../posterior.ts';
import type { Guess } from '../search/guess.ts';
import type { Target } from '../search/target.ts';
import { previewOf } from './paint.ts';

/** A whole scene of objects, fitted together with the rig. */
export interface Candidate extends Explanation {
  model: Exclude<Explanation['model'], 'voxels'>;
  targets: Target[];
  /** The joint problem at the fit, with the beams that the calibration could not see. Only the winner needs it. */
  linearise(): Promise<Linearisation>;
}

export function leastMisfit(candidate: Compared): number {
  return Math.min(...misfitsOf(candidate));
}

/** Whether `richer` leaves at most `share` of the squared misfit beyond the noise, on the fitted frequencies of both. */
export function improves(richer: Compared, simpler: Compared, share: number): boolean {
  const leftBy = (own: Compared, other: Compared): number => {
    const shared = comparedWhere(
      own,
      ({ index, fitted }) => fitted && other.observations.sweep.some((data) => data.index === index),
    );
    return Math.max(
      ERRORS.leastDifference ** 2,
      rootMeanSquare(misfitsOf(shared)) ** 2 - noisePower(shared.observations),
    );
  };
  return leftBy(richer, simpler) < share * leftBy(simpler, richer);
}

/** Records each step of a fit, and shows the bodies as they stand. */
export function reporter(job: Job, context: RunContext, stage: string): (guess: Guess) => void {
  let steps = 0;
  return ({ cost, bodies }) => {
    job.history.push(cost);
    const preview = context.unwatched ? undefined : previewOf(job.scan, bodies);
    context.progress({ stage, fraction: 1 - 0.75 ** ++steps, objective: cost, preview });
  };
}
