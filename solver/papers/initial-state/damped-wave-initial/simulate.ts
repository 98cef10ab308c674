import { checkpoint, type RunContext } from '../../../common/run-context.ts';
import { Plane } from '../shared/simulation/plane.ts';
import { Recording, type Survey } from '../shared/simulation/recording.ts';
import { cellMeans, truthOn } from '../shared/simulation/sampling.ts';
import type { Field } from '../shared/simulation/shapes.ts';
import type { Simulation } from '../../shared/simulation.ts';

/** The simulator's step as a share of the survey's. */
const REFINEMENT = 0.4;
/** The longest time step, in steps of the grid. */
const COURANT = 0.3;

/** u_tt + a u_t = Δu in the whole plane, from u = f and u_t = −a f. */
export interface DampedWave {
  f: Field;
  a: Field;
}

/** Leapfrog steps on a finer grid, whose walls are too far off to be felt. */
export async function simulateDampedWave(
  wave: DampedWave,
  survey: Survey,
  noise: number,
  context: RunContext,
): Promise<(seed: number) => Simulation> {
  const { grid, duration, samples } = survey;
  const [step, interval] = [REFINEMENT * grid.spacing[0], duration / (samples - 1)];
  const plane = new Plane(step, duration - grid.origin[0] + 8 * step);
  const [nodes, parts] = [[plane.nodes, plane.nodes], Math.ceil(interval / (COURANT * step))];
  const dt = interval / parts;
  const losses = cellMeans(wave.a, nodes, step, 2).map((a) => (a * dt) / 2);
  let u = cellMeans(wave.f, nodes, step, 3);
  const bending = plane.laplacian(u, new Float64Array(u.length));
  // One step before the start, by Taylor's series.
  let before: Float64Array = u.map(
    (f, at) => f * (1 + 2 * losses[at] + 2 * losses[at] ** 2) + (dt * dt * bending[at]) / 2,
  );

  const recording = new Recording(survey);
  const record = recording.probe(nodes);
  for (let sample = 0; sample < samples; sample++) {
    record(u, sample);
    for (let part = 0; part < parts; part++) {
      leap(before, u, plane.laplacian(u, bending), losses, dt);
      [before, u] = [u, before];
    }
    context.progress({ stage: 'simulate', fraction: sample / samples });
    await checkpoint(context);
  }
  return recording.withNoise(noise, { grid, map: truthOn(grid, wave.f), fields: { damping: truthOn(grid, wave.a) } });
}

/** Replaces the field one step back by the field one step on. */
function leap(before: Float64Array, u: Float64Array, bending: Float64Array, losses: Float64Array, dt: number): void {
  for (let at = 0; at < u.length; at++)
    before[at] = (2 * u[at] - (1 - losses[at]) * before[at] + dt * dt * bending[at]) / (1 + losses[at]);
}
