import { checkpoint, type RunContext } from '../../../common/run-context.ts';
import { concatenate, difference, split, sumOf, times as scaled } from '../../../numerics/arrays.ts';
import { Arena } from '../../../runtime/heap.ts';
import { interpolation } from '../../../numerics/grid/interpolation.ts';
import { alongAxis } from '../../../numerics/linear/matrix.ts';
import { averaged, nodeGrid, reshaped } from '../../../numerics/grid/node-grid.ts';
import { Random } from '../../../numerics/random.ts';
import { leastOf } from '../../../numerics/statistics.ts';
import { evenNodes } from '../../../numerics/grid/stencils.ts';
import { axisArrays, realArray, withRelativeNoise, type Simulation } from '../../shared/simulation.ts';
import { boundarySensors, swapped, timesBetween } from '../shared/traces.ts';
import { stableStep, WaveBox } from '../shared/wave-box.ts';
import { WALL_MEDIUM } from '../shared/walls.ts';
import { boundaryDistances, IncidentWave, nodeDistances } from './incident.ts';

const NODES = 33;
const GRID = nodeGrid([-0.5, -0.5, 0], [0.5, 0.5, 1], [NODES, NODES, NODES]);
const SOURCE = [0, 0, -5];
const SOURCE_RADIUS = 0.1;
const TIMES = evenNodes(171, 0.01, 4.8);
/** The wall is this many of the grid's cells away: further than the inversion's. */
const MARGIN = 12;
/** The step over which the incident wave is differentiated. */
const DIFFERENCE = 1e-3;

/** The exact wave of the paper's initial velocity, a bump b(ρ): ψ(s) = ½ ∫ ρ b(ρ) dρ from |s| to the bump's radius. */
export function paperWave(): IncidentWave {
  const count = 4000;
  const step = SOURCE_RADIUS / count;
  let integral = 0;
  const rising = Array.from({ length: count + 1 }, (_, at) => {
    const share = 1 - (at - 0.5) / count;
    if (at > 0) integral += (share * step * Math.exp(-1 / (1 - share * share))) / (2 * SOURCE_RADIUS);
    return integral;
  });
  return new IncidentWave(
    SOURCE,
    -SOURCE_RADIUS,
    step,
    Float64Array.from([...rising, ...rising.toReversed().slice(1)]),
  );
}

/** The paper's data for a medium, from a grid `finer` times as fine as the inversion's finest. */
export async function simulate(
  medium: (point: number[]) => number,
  noise: number,
  context: RunContext,
  finer = 2,
): Promise<(seed: number) => Simulation> {
  const wave = paperWave();
  const fine = reshaped(
    GRID,
    GRID.shape.map((count) => finer * (count - 1) + 1),
  );
  const values = averaged(fine, medium, 2);
  const steps = timesBetween(
    TIMES[0],
    TIMES[TIMES.length - 1],
    stableStep(fine, Math.min(leastOf(values), WALL_MEDIUM)),
  );
  const timeStep = steps[1] - steps[0];
  const outward = boundarySensors(GRID, finer, (step) => [
    [-2, -1 / (12 * step)],
    [-1, 8 / (12 * step)],
    [1, -8 / (12 * step)],
    [2, 1 / (12 * step)],
  ]);
  const sensors = [...boundarySensors(GRID, finer, () => [[0, 1]]), ...outward.slice(-(NODES ** 2))];

  using arena = new Arena();
  const box = new WaveBox(arena, { grid: fine, margin: finer * MARGIN, timeStep, sensors });
  const [distances, drive] = [nodeDistances(fine, SOURCE), new Float32Array(values.length)];
  const [traces, address] = [new Float64Array(steps.length * sensors.length), box.load(drive)];
  box.reset(values);
  for (const [at, after] of split(traces, steps.length).slice(1).entries()) {
    box.step(box.load(wave.drive(distances, steps[at], timeStep, drive), address), after);
    context.progress({ stage: 'simulation', fraction: at / steps.length });
    await checkpoint(context);
  }

  const sides = split(swapped(alongAxis(interpolation(steps, TIMES, 4), traces, sensors.length), TIMES.length), 7);
  const ranges = split(boundaryDistances(GRID, SOURCE), 6);
  const f0 = ranges.map((range, side) => sumOf([sides[side], wave.records(range, TIMES)]));
  const [below, above] = [-DIFFERENCE, DIFFERENCE].map((offset) =>
    wave.records(split(boundaryDistances({ ...GRID, origin: GRID.origin.with(2, offset) }, SOURCE), 6)[5], TIMES),
  );
  const f1 = sumOf([sides[6], scaled(difference(above, below), 0.5 / DIFFERENCE)]);
  const truth = { grid: GRID, map: Float32Array.from(averaged(GRID, medium)) };
  return (seed) => {
    // The paper's noise varies in time, and is the same all over the far face.
    const gains = withRelativeNoise(
      TIMES.map(() => 1),
      noise,
      new Random(seed),
    );
    const shape = [NODES, NODES, TIMES.length];
    const records = [
      realArray('f0', concatenate(f0.with(5, scaled(f0[5], gains))), [6, ...shape]),
      realArray('f1', scaled(f1, gains), shape),
    ];
    return { arrays: [...axisArrays(GRID), realArray('t', TIMES), realArray('source', SOURCE), ...records], truth };
  };
}
