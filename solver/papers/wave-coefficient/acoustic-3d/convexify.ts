import { cellCentre, cellCount, type Grid } from '../../../common/grid.ts';
import { within, type RunContext } from '../../../common/run-context.ts';
import { sumOf, times } from '../../../numerics/arrays.ts';
import { normalisedCarlemanWeights, quadraticPhase } from '../../carleman/carleman-weights.ts';
import { convexify, type Convexified } from '../../carleman/convexification.ts';
import { dot } from '../../../numerics/linear/dense.ts';
import { applied, derivativeAlong, identity, laplacian } from '../../../numerics/grid/grid-operators.ts';
import { resample } from '../../../numerics/grid/interpolation.ts';
import { extents, innerNodes, sidesOf } from '../../../numerics/grid/node-grid.ts';
import { clamp } from '../../../numerics/statistics.ts';
import type { WeightedSystem } from '../../carleman/weighted-system.ts';
import { swapped } from '../shared/traces.ts';
import { frontBasis, frontData } from './front.ts';
import { nodeDistances } from './incident.ts';
import { BOUNDS } from './levels.ts';
import type { Acoustic3dSettings } from './parameters.ts';
import type { Problem } from './problem.ts';

/** Nodes along each axis, and Gauss-Newton steps. */
const COARSE = { count: 9, steps: 6 };
const FINE = { count: 17, steps: 2 };
/** The front's amplitude is about 1, and is kept above this since the equations divide by it. */
const LEAST_AMPLITUDE = 0.2;
/** The normal derivatives on the far face are a small difference of large terms, and so are imposed only weakly. */
const NEUMANN_WEIGHT = 0.01;

type Solved = Convexified & { grid: Grid };

/**
 * With A = Σ Pₙ′(0) wₙ and E = −2 ∇τ·∇A / A: Δτ = E, and T₁ Δwₘ = Σ Mₘₙ (2 ∇τ·∇wₙ + E wₙ), where Mₘₙ = ∫ Pₘ Pₙ′.
 */
function equations(modes: number, duration: number, height: number): WeightedSystem['residual'] {
  const basis = frontBasis(modes);
  const [atFront, first, second] = [basis.at(0), basis.matrix(0, (s) => 1 / s), basis.matrix(1)];
  const coupling = sumOf([first, second]);
  const transport = new Float64Array(modes);
  return ([value, curvature, x, y, z]) => {
    let [amplitude, drift] = [0, 0];
    for (let n = 0; n < modes; n++) {
      transport[n] = 2 * (x[0] * x[n + 1] + y[0] * y[n + 1] + z[0] * z[n + 1]);
      amplitude += atFront[n] * value[n + 1];
      drift += atFront[n] * transport[n];
    }
    const spreading = -drift / Math.max(amplitude, LEAST_AMPLITUDE);
    for (let n = 0; n < modes; n++) transport[n] += spreading * value[n + 1];
    const out = [height * (curvature[0] - spreading)];
    for (let m = 0; m < modes; m++) {
      out.push(height * (duration * curvature[m + 1] - dot(transport, coupling.subarray(m * modes))));
    }
    return out;
  };
}

async function solveLevel(
  problem: Problem,
  { modes, lambda, window }: Acoustic3dSettings,
  { count, steps }: typeof COARSE,
  context: RunContext,
  coarser?: Solved,
): Promise<Solved> {
  const { box, wave } = problem;
  const height = extents(box.grid)[2];
  const components = modes + 1;
  const grid = box.withNodes(count);
  const { values, normalDerivatives } = frontData(problem, grid, modes, window * height);
  const sides = sidesOf(grid);
  const boundary = sides.flatMap(({ nodes }) => nodes);
  let start: Float64Array;
  if (coarser) {
    start = swapped(resample(swapped(coarser.field, cellCount(coarser.grid)), coarser.grid, grid, 4), components);
  } else {
    // The wave of c = 1, with the shape that it has in the middle of the nearest face.
    const [distances, middle] = [nodeDistances(grid, wave.source), 4 * count ** 2 + ((count ** 2) >> 1)];
    const free = (r: number): number[] => [r, ...times(values[middle].subarray(1), distances[boundary[middle]] / r)];
    start = Float64Array.from([...distances].flatMap(free));
  }
  boundary.forEach((node, at) => start.set(values[at], node * components));

  const inner = innerNodes(grid);
  const far = sides[5].nodes;
  // Without f1, w is taken as level across the far face, as it nearly is where c = 1.
  const neumannAt = (node: number): number[] =>
    Array.from({ length: components }, (_, part) => normalDerivatives[node - far[0]][part] ?? 0);
  const phase = quadraticPhase(grid.origin, [0, 0, height ** -2]);
  const system: WeightedSystem = {
    components,
    operators: [identity, laplacian(grid), ...[0, 1, 2].map((axis) => derivativeAlong(grid, axis))],
    residual: equations(modes, window * height, height),
    nodes: inner,
    weights: normalisedCarlemanWeights(
      phase,
      lambda,
      inner.map((node) => cellCentre(grid, node)),
    ),
    fixed: boundary,
    conditions: [{ operator: derivativeAlong(grid, 2), nodes: far, weight: NEUMANN_WEIGHT * count, target: neumannAt }],
  };
  return { grid, ...(await convexify(system, start, { steps }, context)) };
}

/** c = |∇τ|² on the box's grid. */
export async function convexifiedMedium(
  problem: Problem,
  settings: Acoustic3dSettings,
  context: RunContext,
): Promise<{ map: Float64Array; history: number[] }> {
  const coarse = await solveLevel(problem, settings, COARSE, within(context, 0, 0.5));
  const { grid, field, history } = await solveLevel(problem, settings, FINE, within(context, 0.5, 1), coarse);
  const arrivals = field.filter((_, at) => at % (settings.modes + 1) === 0);
  const squares = [0, 1, 2].map((axis) => applied(derivativeAlong(grid, axis), arrivals).map((slope) => slope * slope));
  const medium = sumOf(squares).map((c) => clamp(c, ...BOUNDS));
  for (const { nodes } of sidesOf(grid)) for (const node of nodes) medium[node] = 1;
  return { map: resample(medium, grid, problem.box.grid), history };
}
