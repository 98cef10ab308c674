import { cellCount } from '../../../common/grid.ts';
import type { RunContext } from '../../../common/run-context.ts';
import { concatenate, times as scaled } from '../../../numerics/arrays.ts';
import { normalisedCarlemanWeights, quadraticPhase } from '../../carleman/carleman-weights.ts';
import { convexify } from '../../carleman/convexification.ts';
import { derivativeAlong, laplacian, type DifferenceOperator } from '../../../numerics/grid/grid-operators.ts';
import { resample } from '../../../numerics/grid/interpolation.ts';
import { alongAxis, product } from '../../../numerics/linear/matrix.ts';
import { nodesWhere, placeOf, sidesOf } from '../../../numerics/grid/node-grid.ts';
import { clamp, largestMagnitude } from '../../../numerics/statistics.ts';
import { axisStencils, stencilMatrix } from '../../../numerics/grid/stencils.ts';
import { timesBetween, windowMatrix } from '../shared/traces.ts';
import { BOUNDS } from './levels.ts';
import type { WavePotential3dSettings } from './parameters.ts';
import type { Problem } from './problem.ts';

const NODES = 13;
const LIMITS = { steps: 2, gradientSteps: 200 };
/** As shares of the box's size: the time step, and the width of the windows that differentiate the data twice. */
const TIME_STEP = 0.045;
const WIDTH = 0.05;
const NEUMANN_WEIGHT = 0.3;

/**
 * w = u_tt obeys the wave equation with c = Δf / w(x, 0). The equation is multiplied by w(x, 0) / Δf, so nothing is
 * divided by the unknown. Lengths are in units of the box's size, and w in units of the largest Δf.
 */
export async function convexifiedMedium(
  problem: Problem,
  { lambda, eta, alpha }: WavePotential3dSettings,
  context: RunContext,
): Promise<{ map: Float64Array; history: number[] }> {
  const { box } = problem;
  const space = box.withNodes(NODES);
  const width = Math.min(Math.max(WIDTH * box.size, box.times[1]), box.end / 6);
  const centres = timesBetween(0, box.end - 3 * width, Math.min(TIME_STEP * box.size, width));
  const grid = {
    origin: [0, 0, 0, 0],
    spacing: [...space.spacing, centres[1]].map((step) => step / box.size),
    shape: [...space.shape, centres.length],
  };
  const cells = cellCount(space);
  const unit = largestMagnitude(problem.curvature);
  const curvature = scaled(resample(problem.curvature, box.grid, space), 1 / unit);
  const differences = stencilMatrix(axisStencils(box.times, 2, 2), box.times.length);
  const twice = product(windowMatrix({ centres, width, order: 0, even: true }, box.times), differences);
  const [values, normalDerivatives] = [problem.values, problem.normalDerivatives].map((records) =>
    scaled(alongAxis(twice, box.onNodes(records, NODES), 1), 1 / unit),
  );

  const start = concatenate(Array.from(centres, () => curvature));
  const sides = sidesOf(space).map(({ axis, sign, nodes }, side) => {
    const all = nodes.flatMap((node) => Array.from(centres, (_, level) => level * cells + node));
    const entryOf = new Map(all.map((node, at) => [node, side * all.length + at]));
    for (const [node, entry] of entryOf) start[node] = values[entry];
    const target = (node: number): number[] => [sign * box.size * normalDerivatives[entryOf.get(node) ?? 0]];
    return { operator: derivativeAlong(grid, axis), nodes: all, weight: NEUMANN_WEIGHT * NODES ** 2, target };
  });

  const inTime = derivativeAlong(grid, 3, 2);
  // w is even in time, which imposes w_t(x, 0) = 0.
  const mirrored = 2 / grid.spacing[3] ** 2;
  const acceleration: DifferenceOperator = (node) =>
    node < cells
      ? [
          [node, -mirrored],
          [node + cells, mirrored],
        ]
      : inTime(node);
  const atRest: DifferenceOperator = (node) => [[node % cells, 1]];
  const inner = nodesWhere(grid, (place) =>
    place.every((at, axis) => (at > 0 || axis === 3) && at < grid.shape[axis] - 1),
  );
  const [centreX, centreY] = [0, 1].map((axis) => (grid.spacing[axis] * (NODES - 1)) / 2);
  const points = inner.map((node) => placeOf(grid.shape, node).map((at, axis) => at * grid.spacing[axis]));
  const { field, history } = await convexify(
    {
      components: 1,
      operators: [acceleration, laplacian(grid, [0, 1, 2]), atRest],
      residual: (jet, node) => [jet[0][0] - (jet[2][0] / curvature[node % cells]) * jet[1][0]],
      nodes: inner,
      weights: normalisedCarlemanWeights(quadraticPhase([centreX, centreY, -0.5, 0], [1, 1, 1, -eta]), lambda, points),
      fixed: sides.flatMap(({ nodes }) => nodes),
      conditions: [
        ...sides,
        { operator: laplacian(grid, [0, 1, 2]), nodes: inner.filter((node) => node < cells), weight: alpha },
      ],
    },
    start,
    LIMITS,
    context,
  );
  const medium = curvature.map((value, node) => 1 / clamp(field[node] / value, 1 / BOUNDS[1], 1 / BOUNDS[0]));
  for (const { nodes } of sidesOf(space)) for (const node of nodes) medium[node] = 1;
  return { map: resample(medium, space, box.grid), history };
}
