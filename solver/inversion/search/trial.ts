/** Refines a start with the rig held as it is, which is all that telling starts apart needs. */
import { quietContext, type RunContext } from '../../common/run-context.ts';
import { seriesModel } from '../../physics/mie/series-model.ts';
import type { Body } from '../../physics/shapes/body.ts';
import { bodyModel, type BodyAccuracy } from '../../physics/volume-integral/body-model.ts';
import { task } from '../../runtime/pool.ts';
import { bodyBlocks } from '../blocks/bodies.ts';
import { fitParameters, type Stopping } from '../fit.ts';
import { frequenciesOf, type Observations } from '../observations.ts';
import { DIFFERENCE } from '../policy.ts';
import type { Guess } from './guess.ts';

/** Plain data. Without `accuracy` the bodies are spheres, and the series models them. */
export interface Trial extends Stopping {
  observations: Observations;
  outlier: number;
  accuracy?: BodyAccuracy;
}

export async function refine(
  trial: Trial,
  start: Body[],
  context: RunContext,
  onStep?: (guess: Guess) => void,
): Promise<Guess> {
  const { observations, outlier, accuracy, iterations, tolerance } = trial;
  const frequencies = frequenciesOf(observations);
  using model = accuracy ? bodyModel(frequencies, accuracy) : seriesModel(frequencies, { asPoints: true });
  const problem = {
    terms: [{ observations, model, variance: 1 }],
    blocks: bodyBlocks(start, observations),
    outlier,
    difference: DIFFERENCE[accuracy ? 'grid' : 'series'],
  };
  const report: Parameters<typeof fitParameters>[4] =
    onStep && (({ unknowns, cost }) => onStep({ bodies: unknowns.bodies, cost }));
  const { unknowns, cost } = await fitParameters(
    problem,
    { bodies: start },
    { iterations, tolerance },
    context,
    report,
  );
  return { bodies: unknowns.bodies, cost };
}

/** The same on one thread, so that many starts can take one each. */
export const refineApart = task(import.meta.url, 'refineApart', (trial: Trial, start: Body[]) =>
  refine(trial, start, quietContext()),
);
