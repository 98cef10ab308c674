import { cellCount } from '../../../common/grid.ts';
import { sumOf, times as scaled } from '../../../numerics/arrays.ts';
import { gaussianFilter } from '../../../numerics/signal/gaussian-filter.ts';
import type { Arena } from '../../../runtime/heap.ts';
import { leastOf } from '../../../numerics/statistics.ts';
import type { Level, Plan } from '../shared/refine.ts';
import { boundarySensors, timesBetween } from '../shared/traces.ts';
import { stableStep, WaveBox } from '../shared/wave-box.ts';
import { nodeDistances } from './incident.ts';
import { scatteredRecords, type Problem } from './problem.ts';

export const BOUNDS: [number, number] = [0.35, 12];
/** Sensors along each edge of a face. */
const SENSORS = 17;
/** The width of the windows is a share of the box's size. The first is wider than any delay, so no cycle is skipped. */
const STAGES = [
  { nodes: 17, width: 0.3, iterations: 60 },
  { nodes: 17, width: 0.2, iterations: 60 },
  { nodes: 17, width: 0.13, iterations: 40 },
  { nodes: 33, width: 0.07, iterations: 55 },
];

/** A slow target focuses the wave, and plain steps would pile its contrast up at the focus. These steps are smooth. */
function smoothSteps(shape: number[]): (vector: Float64Array) => void {
  return (vector) => vector.set(sumOf([gaussianFilter(vector, shape, [1.5, 1.5, 1.5]), scaled(vector, 0.03)]));
}

export function refinementPlan(problem: Problem): Plan {
  const { box, wave } = problem;
  const measured = { times: box.times, records: scatteredRecords(problem, SENSORS) };

  function level(arena: Arena, nodes: number, width: number): Level {
    const grid = box.withNodes(nodes);
    const distances = nodeDistances(grid, wave.source);
    const start = wave.onset + leastOf(distances);
    const times = timesBetween(start, box.end, stableStep(grid, BOUNDS[0]));
    const timeStep = times[1] - times[0];
    const sensors = boundarySensors(box.withNodes(SENSORS), (nodes - 1) / (SENSORS - 1), () => [[0, 1]]);
    const model = new WaveBox(arena, { grid, margin: (nodes - 1) / 4, timeStep, sensors });
    const drive = new Float32Array(cellCount(grid));
    const drives = Array.from(times.subarray(0, -1), (time) =>
      model.load(wave.drive(distances, time, timeStep, drive)),
    );
    return {
      grid,
      windows: { centres: timesBetween(start, box.end, width), width, order: 0, even: false, taper: 2 },
      measured,
      times,
      precondition: nodes === STAGES[0].nodes ? smoothSteps(grid.shape) : undefined,
      record: (map) => model.record(map, drives),
      gradient: (adjointSource, gradient) => model.gradient(adjointSource, gradient),
    };
  }

  return {
    stages: STAGES.map(({ nodes, width, iterations }) => ({
      iterations,
      level: (arena) => level(arena, nodes, width * box.size),
    })),
    background: 1,
    contrast: 1,
    bounds: BOUNDS,
    penalty: { modelError: 0.05, freedom: 1000 },
  };
}
