import type { RunContext } from '../../common/run-context.ts';
import type { Explanation } from '../explanation.ts';
import type { Job } from '../job.ts';
import { misfitsOf, type Compared } from '../misfit.ts';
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

/** Records each step of a fit, and shows the bodies as they stand. */
export function reporter(job: Job, context: RunContext, stage: string): (guess: Guess) => void {
  let steps = 0;
  return ({ cost, bodies }) => {
    job.history.push(cost);
    const preview = context.unwatched ? undefined : previewOf(job.scan, bodies);
    context.progress({ stage, fraction: 1 - 0.75 ** ++steps, objective: cost, preview });
  };
}
