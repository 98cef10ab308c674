import { checkpoint, type RunContext } from '../../../../common/run-context.ts';
import { addScaled } from '../../../../numerics/linear/dense.ts';
import { parseFormula } from '../../../../numerics/formula/formula.ts';
import type { Simulation } from '../../../shared/simulation.ts';
import { Plane } from './plane.ts';
import { Recording, type Survey } from './recording.ts';
import { cellMeans, truthOn } from './sampling.ts';
import type { Field } from './shapes.ts';

/** The simulator's step as a share of the survey's. */
const REFINEMENT = 0.7;
const GROWTH = 1.2;
/** A time step is at most this share of the time gone by, since the first faint signal is the most telling. */
const PACE = 0.04;
/** Chebyshev's polynomials are taken this far past 1, over the stages squared, so that stiff modes decay. */
const DAMPING = 2 / 13;

/** u_t = Δu + c · u + F in the whole plane; c is a formula in x and y, and F in x, y, s, p1 and p2. */
export interface Diffusion {
  initial: Field;
  c?: string;
  F?: string;
}

/** One step of the second-order Runge-Kutta-Chebyshev method, which is stable for stiffness up to 0.65 stages². */
function chebyshevStep(
  u: Float64Array,
  rateOf: (u: Float64Array) => Float64Array,
  step: number,
  stiffness: number,
): Float64Array {
  const stages = Math.max(2, Math.ceil(Math.sqrt(1 + (step * stiffness) / 0.6)));
  const w0 = 1 + DAMPING / stages ** 2;
  const [values, firstDerivatives, secondDerivatives] = [
    [1, w0],
    [0, 1],
    [0, 0],
  ];
  for (let j = 2; j <= stages; j++) {
    values[j] = 2 * w0 * values[j - 1] - values[j - 2];
    firstDerivatives[j] = 2 * values[j - 1] + 2 * w0 * firstDerivatives[j - 1] - firstDerivatives[j - 2];
    secondDerivatives[j] = 4 * firstDerivatives[j - 1] + 2 * w0 * secondDerivatives[j - 1] - secondDerivatives[j - 2];
  }
  const w1 = firstDerivatives[stages] / secondDerivatives[stages];
  const b = (j: number): number => secondDerivatives[Math.max(j, 2)] / firstDerivatives[Math.max(j, 2)] ** 2;
  const first = rateOf(u).slice();
  let [before, current] = [u.slice(), u.slice()];
  addScaled(current, b(1) * w1 * step, first);
  for (let j = 2; j <= stages; j++) {
    const [mu, nu] = [(2 * b(j) * w0) / b(j - 1), -b(j) / b(j - 2)];
    const [push, lag, rate] = [(mu * w1 * step) / w0, 1 - b(j - 1) * values[j - 1], rateOf(current)];
    for (let at = 0; at < u.length; at++) {
      before[at] = (1 - mu - nu) * u[at] + mu * current[at] + nu * before[at] + push * (rate[at] - lag * first[at]);
    }
    [before, current] = [current, before];
  }
  return current;
}

function rateOn(plane: Plane, { c = '0', F }: Diffusion): (u: Float64Array) => Float64Array {
  const { nodes } = plane;
  const out = new Float64Array(nodes.length ** 2);
  const coordinates = {
    x: out.map((_, at) => nodes[at % nodes.length]),
    y: out.map((_, at) => nodes[Math.floor(at / nodes.length)]),
  };
  const gains = parseFormula(c, ['x', 'y'], 'c').over(coordinates, out.length);
  const reaction = F === undefined ? undefined : parseFormula(F, ['x', 'y', 's', 'p1', 'p2'], 'F');
  return (u) => {
    plane.laplacian(u, out);
    for (let at = 0; at < out.length; at++) out[at] += gains[at] * u[at];
    if (!reaction) return out;
    const [p1, p2] = ['p1', 'p2'].map((name, axis) => (reaction.uses(name) ? plane.slope(u, axis) : 0));
    addScaled(out, 1, reaction.over({ ...coordinates, s: u, p1, p2 }, out.length));
    return out;
  };
}

/** Steps the equation in time on a finer grid of its own, which widens outside the survey until it stands for the plane. */
export async function simulateDiffusion(
  equation: Diffusion,
  survey: Survey,
  noise: number,
  context: RunContext,
): Promise<(seed: number) => Simulation> {
  const { grid, duration, samples } = survey;
  const [step, halfWidth, interval] = [REFINEMENT * grid.spacing[0], -grid.origin[0], duration / (samples - 1)];
  const plane = new Plane(step, halfWidth + 3 * step, halfWidth + 8 * Math.sqrt(duration), GROWTH);
  const [nodes, rateOf, stiffness] = [[plane.nodes, plane.nodes], rateOn(plane, equation), 32 / (3 * step ** 2)];
  const recording = new Recording(survey);
  const record = recording.probe(nodes);
  let u = cellMeans(equation.initial, nodes, step, 6);
  for (let sample = 0; sample < samples; sample++) {
    const parts = sample === 0 ? 0 : Math.ceil(Math.min(1 / (PACE * (sample - 0.5)), interval * stiffness));
    for (let part = 0; part < parts; part++) u = chebyshevStep(u, rateOf, interval / parts, stiffness);
    record(u, sample);
    if (sample % 20 > 0) continue;
    context.progress({ stage: 'simulate', fraction: sample / samples });
    await checkpoint(context);
  }
  return recording.withNoise(noise, { grid, map: truthOn(grid, equation.initial) });
}
