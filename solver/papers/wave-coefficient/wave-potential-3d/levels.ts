import { difference, split } from '../../../numerics/arrays.ts';
import type { Arena } from '../../../runtime/heap.ts';
import { interpolation } from '../../../numerics/grid/interpolation.ts';
import { alongAxis } from '../../../numerics/linear/matrix.ts';
import { placeOf } from '../../../numerics/grid/node-grid.ts';
import type { Level, Plan } from '../shared/refine.ts';
import { swapped, timesBetween } from '../shared/traces.ts';
import { stableStep, WaveBox } from '../shared/wave-box.ts';
import type { Problem } from './problem.ts';
import { referenceWave } from './reference.ts';
import { neumannSensors } from './sensors.ts';

export const BOUNDS: [number, number] = [1, 12];
/** The width of the windows is a share of the box's size. */
const STAGES = [
  { nodes: 17, width: 0.1, iterations: 20 },
  { nodes: 33, width: 0.045, iterations: 50 },
];

function level(problem: Problem, arena: Arena, nodes: number, share: number): Level {
  const { box } = problem;
  const grid = box.withNodes(nodes);
  const width = Math.max(share * box.size, box.times[1]);
  const times = timesBetween(0, box.end, stableStep(grid, BOUNDS[0]));
  const model = new WaveBox(arena, { grid, margin: 0, timeStep: times[1], sensors: neumannSensors(grid, 1) });
  const drives: number[] = [];
  const reference = swapped(
    referenceWave(problem, grid, times, (drive) => drives.push(model.load(drive))),
    times.length,
  );
  const records = difference(
    box.onNodes(problem.normalDerivatives, nodes),
    alongAxis(interpolation(times, box.times, 4), reference, 1),
  );
  // On an edge of the box, p is the slope of s along the next face, and tells nothing of c.
  split(records, 6 * nodes ** 2).forEach((record, sensor) => {
    if (placeOf([nodes, nodes], sensor).some((index) => index % (nodes - 1) === 0)) record.fill(0);
  });
  return {
    grid,
    // The energy of p's rate of change is about that of the contrast, so this fit is well conditioned.
    windows: { centres: timesBetween(0, box.end - 2.5 * width, width), width, order: 1, even: true },
    measured: { times: box.times, records },
    times,
    record: (map) => model.record(map, drives),
    gradient: (adjointSource, gradient) => model.gradient(adjointSource, gradient),
  };
}

export function refinementPlan(problem: Problem): Plan {
  return {
    stages: STAGES.map(({ nodes, width, iterations }) => ({
      iterations,
      level: (arena) => level(problem, arena, nodes, width),
    })),
    background: 1,
    contrast: 1,
    bounds: BOUNDS,
    penalty: { modelError: 0.01, freedom: 1000 },
  };
}
