import { cellCentre } from '../../../common/grid.ts';
import type { RunContext } from '../../../common/run-context.ts';
import { linearPhase, normalisedCarlemanWeights } from '../../carleman/carleman-weights.ts';
import { convexify } from '../../carleman/convexification.ts';
import { applied, partial } from '../../../numerics/grid/grid-operators.ts';
import { interpolation, resample } from '../../../numerics/grid/interpolation.ts';
import { alongAxis } from '../../../numerics/linear/matrix.ts';
import { innerNodes, nodeGrid, nodesAlong, nodesWhere, sampled } from '../../../numerics/grid/node-grid.ts';
import type { Wave1dSettings } from './parameters.ts';

/** The paper's grid, as [t, x] so that the band is narrow, with lengths in units of the depth. */
const [TIMES, PLACES] = [50, 60];
const [DURATION, WIDTH] = [2, 1.1];
const GRID = nodeGrid([0, 0], [DURATION, WIDTH], [TIMES, PLACES]);
const STEPS = 6;
/** The weight of the Neumann conditions, and the least u whose logarithm is taken. */
const FIRM = 100;
const LEAST_FIELD = 0.02;

/**
 * The potential from uₓ(0, t), with lengths and times in units of the depth. The unknown is q = ln 2u(x, t + x), whose
 * q_t is the paper's w and whose qₓ is its Volterra integral: the equation then has short stencils, and the data need
 * no derivative. Only waves that leave pass x = 0, so u(0, t) = 1/2 + ∫ uₓ dt.
 */
export async function convexifiedPotential(
  instants: Float64Array,
  slope: Float64Array,
  { nodes, lambda, alpha, beta }: Wave1dSettings,
  context: RunContext,
): Promise<{ potential: Float64Array; history: number[] }> {
  const f1 = alongAxis(interpolation(instants, nodesAlong(GRID, 0)), slope, 1);
  let integral = 0.5;
  const f0 = f1.map((value, at) => (integral += at && (GRID.spacing[0] * (value + f1[at - 1])) / 2));
  const start = sampled(GRID, ([t, x]) => {
    const at = Math.round(t / GRID.spacing[0]);
    const u = Math.max(f0[at], LEAST_FIELD);
    return at === 0 ? 0 : Math.log(2 * u) + ((2 * f1[at]) / u) * (x - (x * x) / (2 * WIDTH));
  });

  const derivative = (t: number, x: number): ReturnType<typeof partial> => partial(GRID, [t, x]);
  const inner = innerNodes(GRID);
  const { field: q, history } = await convexify(
    {
      components: 1,
      operators: [
        derivative(1, 0),
        derivative(0, 1),
        derivative(1, 1),
        derivative(2, 0),
        derivative(1, 2),
        derivative(2, 1),
      ],
      residual: ([[w], [qx], [wx], [wt], [wxx], [wxt]]) => [wxx - 2 * wxt + 2 * wx * (qx - w) - 2 * wt * qx],
      nodes: inner,
      weights: normalisedCarlemanWeights(
        linearPhase([-alpha, -1]),
        lambda,
        inner.map((node) => cellCentre(GRID, node)),
      ),
      fixed: nodesWhere(GRID, ([t, x]) => t === 0 || x === 0),
      conditions: [
        { operator: derivative(0, 1), nodes: nodesWhere(GRID, ([, x]) => x === 0), weight: FIRM / GRID.spacing[1] },
        ...[derivative(1, 1), derivative(2, 0), derivative(1, 2), derivative(2, 1)].map((operator) => ({
          operator,
          nodes: nodesWhere(GRID, () => true),
          weight: beta,
          target: () => [0],
        })),
      ],
    },
    start,
    { steps: STEPS },
    context,
  );
  const potential = applied(derivative(1, 1), q)
    .filter((_, node) => node % TIMES === 0)
    .map((wx) => 2 * wx);
  return { potential: resample(potential, nodeGrid([0], [WIDTH], [PLACES]), nodeGrid([0], [1], [nodes])), history };
}
