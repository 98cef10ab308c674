import type { RunContext } from '../common/run-context.ts';
import { descend } from '../numerics/optimise/descent.ts';
import { dampedSteps } from '../numerics/optimise/levenberg-marquardt.ts';
import { clamp } from '../numerics/statistics.ts';
import type { Unknowns } from './blocks/block.ts';
import { linearise, parametersOf, posteriorOf, type Linearisation, type Posterior, type Problem } from './posterior.ts';

export interface Stopping {
  iterations: number;
  /** The share by which a step must lower the cost. */
  tolerance: number;
}

export interface Fit {
  unknowns: Unknowns;
  /** With a variance of 1, about the mean squared misfit where that is small. */
  cost: number;
  /** At the last step. */
  linearisation: Linearisation;
}

type Iterate = Posterior & { point: Float64Array; linearisation: Linearisation };

const fitOf = ({ point, cost, linearisation, movedTo }: Iterate): Fit => ({
  unknowns: movedTo(point),
  cost,
  linearisation,
});

/** The unknowns that make the problem's posterior greatest, by damped Gauss-Newton steps from `start`. */
export async function fitParameters(
  problem: Problem,
  start: Unknowns,
  stopping: Stopping,
  context: RunContext,
  onStep?: (fit: Fit) => void,
): Promise<Fit> {
  const parameters = parametersOf(problem.blocks);
  const variances = problem.terms.map(({ variance }) => variance);
  const [reach, lower, upper] = (['step', 'lower', 'upper'] as const).map((key) => parameters.map((own) => own[key]));
  let unknownsAt = (point: Float64Array): Unknowns =>
    parameters.reduce((whole, own, at) => (point[at] === own.read(start) ? whole : own.write(whole, point[at])), start);
  const rule = dampedSteps({ ...stopping, reach, lower, upper });
  const best = await descend<Iterate>(
    async (point) => {
      const linearisation = await linearise(problem, unknownsAt(point), context);
      return { point, linearisation, ...posteriorOf(linearisation, variances) };
    },
    Float64Array.from(parameters, (own, at) => clamp(own.read(start), lower[at], upper[at])),
    {
      ...rule,
      propose(current) {
        unknownsAt = current.movedTo;
        return rule.propose(current);
      },
    },
    onStep && ((iterate) => onStep(fitOf(iterate))),
  );
  return fitOf(best);
}
