import type { Grid } from '../../../common/grid.ts';
import { times as scaled } from '../../../numerics/arrays.ts';
import { interpolation, resample } from '../../../numerics/grid/interpolation.ts';
import { alongAxes, alongAxis, matrixOf, transposed } from '../../../numerics/linear/matrix.ts';
import { extents, innerNodes, placeOf } from '../../../numerics/grid/node-grid.ts';
import type { Level, Plan } from '../shared/refine.ts';
import { swapped, timesBetween } from '../shared/traces.ts';
import type { Problem } from './problem.ts';
import { NonlinearWave } from './wave.ts';

/** The width of the windows is a share of the rectangle's size. */
const STAGES = [
  { nodes: 32, width: 0.025, iterations: 55 },
  { nodes: 64, width: 0.02, iterations: 12 },
];
/** In radians over the rectangle: the wavenumber under which the records stop growing, and that above which the penalty rules. */
const [LOWEST, HIGHEST] = [4, 20];

/** A wave of the potential with wavenumber K shows in the records' rate of change as 1/K. These steps undo that. */
function sharpSteps(grid: Grid, size: number): (vector: Float64Array) => void {
  const [count] = grid.shape;
  const cosines = matrixOf(
    count,
    count,
    (m, node) => Math.cos((Math.PI * m * (node + 0.5)) / count) * (m === 0 ? Math.SQRT1_2 : 1),
  );
  const [back, lengths] = [transposed(cosines), extents(grid)];
  const gains = new Float64Array(count * count).map((_, mode) => {
    const wavenumber = Math.hypot(...placeOf(grid.shape, mode).map((m, axis) => (Math.PI * m * size) / lengths[axis]));
    return (wavenumber ** 2 + LOWEST ** 2) / (1 + (wavenumber / HIGHEST) ** 2);
  });
  return (vector) => vector.set(alongAxes([back, back], scaled(alongAxes([cosines, cosines], vector), gains)));
}

/** The model is driven by g and compared with f, so it needs to know nothing of what lies outside. */
function level({ box, nonlinearity, state, values, normalDerivatives }: Problem, nodes: number, width: number): Level {
  const grid = box.withNodes(nodes);
  const times = timesBetween(0, box.end, 0.95 / Math.hypot(...grid.spacing.map((step) => 1 / step)));
  const wave = new NonlinearWave({
    grid,
    nonlinearity,
    state: resample(state, box.grid, grid, 4),
    timeStep: times[1],
    steps: times.length - 1,
    active: innerNodes(grid),
    flux: swapped(alongAxis(interpolation(box.times, times), box.onNodes(normalDerivatives, nodes), 1), 4 * nodes),
  });
  return {
    grid,
    windows: { centres: timesBetween(0, box.end, width), width, order: 1, even: false, taper: 4 },
    measured: { times: box.times, records: box.onNodes(values, nodes) },
    times,
    record: (map) => wave.record(map),
    gradient: (residuals, gradient) => wave.gradient(residuals, gradient),
    precondition: sharpSteps(grid, box.size),
  };
}

export function refinementPlan(problem: Problem, contrast: number): Plan {
  const { size, times } = problem.box;
  return {
    stages: STAGES.map(({ nodes, width, iterations }) => ({
      iterations,
      level: () => level(problem, nodes, Math.max(width * size, times[1])),
    })),
    background: 0,
    contrast,
    penalty: { modelError: 3e-3, freedom: 500 },
  };
}
