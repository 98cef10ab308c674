import { cellCentre } from '../../../common/grid.ts';
import { checkpoint, type RunContext } from '../../../common/run-context.ts';
import { concatenate, split, times as scaled } from '../../../numerics/arrays.ts';
import { Arena } from '../../../runtime/heap.ts';
import { interpolation } from '../../../numerics/grid/interpolation.ts';
import { alongAxis } from '../../../numerics/linear/matrix.ts';
import { averaged, nodeGrid, reshaped, sampled, sidesOf } from '../../../numerics/grid/node-grid.ts';
import { Random } from '../../../numerics/random.ts';
import { evenNodes } from '../../../numerics/grid/stencils.ts';
import { axisArrays, realArray, type Simulation } from '../../shared/simulation.ts';
import { swapped, timesBetween } from '../shared/traces.ts';
import { stableStep, WaveBox } from '../shared/wave-box.ts';
import { neumannSensors } from './sensors.ts';

const NODES = 33;
const GRID = nodeGrid([0, 0, 0], [1, 1, 1], [NODES, NODES, NODES]);
/** Four times the paper's record, in which nothing from the middle of the box could reach its faces. */
const TIMES = evenNodes(129, 1 / 128);
const state = ([x, y, z]: number[]): number => x * x + y * y + z * z;

/**
 * Data for f = |x|² and s = f + 3t², which is the whole wave where c = 1, from a grid `finer` times as fine as the
 * inversion's. As in the paper, the noise is a gain for each sensor that is constant in time.
 */
export async function simulate(
  medium: (point: number[]) => number,
  noise: number,
  context: RunContext,
  finer = 3,
): Promise<(seed: number) => Simulation> {
  const fine = reshaped(
    GRID,
    GRID.shape.map((count) => finer * (count - 1) + 1),
  );
  const steps = timesBetween(0, TIMES[TIMES.length - 1], stableStep(fine, 1));
  const sensors = neumannSensors(GRID, finer);

  using arena = new Arena();
  const box = new WaveBox(arena, { grid: fine, margin: 0, timeStep: steps[1], sensors });
  const values = averaged(fine, medium, 2);
  // The first step from rest takes half the acceleration.
  const [first, later] = [3, 6].map((acceleration) => box.load(values.map(() => acceleration * steps[1] ** 2)));
  const traces = new Float64Array(steps.length * sensors.length);
  box.reset(values);
  for (const [at, after] of split(traces, steps.length).slice(1).entries()) {
    box.step(at === 0 ? first : later, after);
    context.progress({ stage: 'simulation', fraction: at / steps.length });
    await checkpoint(context);
  }

  const scattered = split(
    swapped(alongAxis(interpolation(steps, TIMES, 4), traces, sensors.length), TIMES.length),
    sensors.length,
  );
  const points = sidesOf(GRID).flatMap(({ axis, sign, nodes }) =>
    nodes.map((node) => ({ axis, sign, point: cellCentre(GRID, node) })),
  );
  const s = points.map(({ point }) => TIMES.map((t) => state(point) + 3 * t * t));
  const p = points.map(({ axis, sign, point }, at) => scattered[at].map((v) => 2 * sign * point[axis] + v));
  const truth = { grid: GRID, map: Float32Array.from(averaged(GRID, medium)) };
  return (seed) => {
    const random = new Random(seed);
    const measured = Object.entries({ s, p }).map(([name, records]) => {
      const noisy = concatenate(records.map((record) => scaled(record, 1 + noise * random.uniform(-1, 1))));
      return realArray(name, noisy, [6, NODES, NODES, TIMES.length]);
    });
    return {
      arrays: [
        ...axisArrays(GRID),
        realArray('t', TIMES),
        realArray('f', sampled(GRID, state), GRID.shape),
        ...measured,
      ],
      truth,
    };
  };
}
