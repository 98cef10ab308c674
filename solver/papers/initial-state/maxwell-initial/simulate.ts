import { checkpoint, type RunContext } from '../../../common/run-context.ts';
import { evenNodes } from '../../../numerics/grid/stencils.ts';
import { Recording, type Survey } from '../shared/simulation/recording.ts';
import { cellMeans, truthOn } from '../shared/simulation/sampling.ts';
import type { Field } from '../shared/simulation/shapes.ts';
import type { Simulation } from '../../shared/simulation.ts';

/** The simulator's step as a share of the survey's. */
const REFINEMENT = 0.48;
/** The longest time step, in steps of the grid, at unit speed. */
const COURANT = 0.35;
const AXES = [0, 1, 2];

/** curl(curl E / mu) + epsilon E_tt = 0 in all space, from E = `initial` inside the survey, at rest. Speeds are 1 at most. */
export interface Radiation {
  initial: Field[];
  mu: Field;
  epsilon: Field;
}

/** Fourth-order differences across half a step. Rows run on into each other, which only shapes the far walls. */
function addCurl(
  target: Float32Array[],
  field: Float32Array[],
  factors: Float32Array[],
  n: number,
  forwards: boolean,
): void {
  for (const i of AXES) {
    const [j, k] = [(i + 1) % 3, (i + 2) % 3];
    addSkew(target[i], factors[i], field[k], (n ** j) | 0, field[j], (n ** k) | 0, forwards ? 1 : 0, 2 * n * n);
  }
}

/** out += factors · (∂a − ∂b), each along its own stride. */
function addSkew(
  out: Float32Array,
  factors: Float32Array,
  a: Float32Array,
  byA: number,
  b: Float32Array,
  byB: number,
  ahead: number,
  margin: number,
): void {
  for (let at = margin, p = at + ahead * byA, q = at + ahead * byB; at < out.length - margin; at++, p++, q++) {
    const near = a[p] - a[p - byA] - b[q] + b[q - byB];
    const far = a[p + byA] - a[p - 2 * byA] - b[q + byB] + b[q - 2 * byB];
    out[at] += factors[at] * (27 * near - far);
  }
}

/** Yee's staggered scheme for E and H on a finer grid, whose walls are too far off for an echo to return. */
export async function simulateRadiation(
  { initial, mu, epsilon }: Radiation,
  survey: Survey,
  noise: number,
  context: RunContext,
): Promise<(seed: number) => Simulation> {
  const { grid, duration, samples } = survey;
  const [step, interval, halfWidth] = [REFINEMENT * grid.spacing[0], duration / (samples - 1), -grid.origin[0]];
  const [n, parts] = [2 * Math.ceil((halfWidth + duration / 2) / step) + 4, Math.ceil(interval / (COURANT * step))];
  const nodesOf = (isShifted: (axis: number) => boolean): Float64Array[] =>
    AXES.map((axis) => evenNodes(n, step, step * (Number(isShifted(axis)) / 2 - n / 2)));
  const electric = AXES.map((component) => nodesOf((axis) => axis === component));
  const magnetic = AXES.map((component) => nodesOf((axis) => axis !== component));
  const factorsOn = (places: Float64Array[][], material: Field, share: number): Float32Array[] =>
    places.map(
      (nodes) =>
        new Float32Array(
          cellMeans((x, y, z) => (share * interval) / parts / (24 * step) / material(x, y, z), nodes, step, 1),
        ),
    );
  const [byE, byH] = [factorsOn(electric, epsilon, 1), factorsOn(magnetic, mu, -1)];
  const E = electric.map(
    (nodes, component) => new Float32Array(cellMeans(initial[component], nodes, step, 3, halfWidth)),
  );
  const H = E.map(() => new Float32Array(n ** 3));
  // Half a step back from H = 0.
  addCurl(
    H,
    E,
    byH.map((factors) => factors.map((factor) => -factor / 2)),
    n,
    true,
  );

  const recording = new Recording(survey, 3);
  const probes = electric.map((nodes, component) => recording.probe(nodes, component));
  const wide = new Float64Array(n ** 3);
  for (let sample = 0; sample < samples; sample++) {
    probes.forEach((record, component) => {
      wide.set(E[component]);
      record(wide, sample);
    });
    for (let part = 0; part < parts; part++) {
      addCurl(H, E, byH, n, true);
      addCurl(E, H, byE, n, false);
    }
    context.progress({ stage: 'simulate', fraction: sample / samples });
    await checkpoint(context);
  }
  const [x, y, z] = initial.map((field) => truthOn(grid, field));
  return recording.withNoise(noise, {
    grid,
    map: x.map((value, node) => Math.hypot(value, y[node], z[node])),
    fields: { x, y, z },
  });
}
