import { averaged, cubicGrid, placeOf, sidesOf, strideOf } from '../../../numerics/grid/node-grid.ts';
import { Random } from '../../../numerics/random.ts';
import { evenNodes } from '../../../numerics/grid/stencils.ts';
import { axisArrays, realArray, withNormedNoise, type Simulation } from '../../shared/simulation.ts';
import { NonlinearWave, nonlinearityOf } from './wave.ts';

const NODES = 64;
const GRID = cubicGrid(1, NODES, 2);
const TIMES = evenNodes(257, 1 / 128);
const STATE = 0.5;
/** Twice as wide and twice as fine: no echo of its edges returns in time. */
const FINE = cubicGrid(2, 4 * (NODES - 1) + 1, 2);

/** The paper's data, from the wave in free space. The inversion's model is the closed square, driven by g. */
export function simulate(
  potential: (point: number[]) => number,
  formula: string,
  noise: number,
): (seed: number) => Simulation {
  const values = averaged(FINE, potential, 3);
  const wave = new NonlinearWave({
    grid: FINE,
    nonlinearity: nonlinearityOf(formula),
    state: values.map(() => STATE),
    timeStep: TIMES[1],
    steps: TIMES.length - 1,
    active: [...values.keys()].filter((node) => values[node] !== 0),
  });
  const sensors = sidesOf(GRID).flatMap(({ axis, sign, nodes }) =>
    nodes.map((node) => {
      const [i, j] = placeOf(GRID.shape, node).map((index) => NODES - 1 + 2 * index);
      return { node: i + FINE.shape[0] * j, outwards: sign * strideOf(FINE, axis) };
    }),
  );
  const [f, g] = [STATE, 0].map((first) => new Float64Array(sensors.length * TIMES.length).fill(first));
  wave.run(values, (u, step) =>
    sensors.forEach(({ node, outwards }, at) => {
      f[at * TIMES.length + step] = u[node];
      g[at * TIMES.length + step] = (u[node + outwards] - u[node - outwards]) / (2 * FINE.spacing[0]);
    }),
  );
  const truth = { grid: GRID, map: Float32Array.from(averaged(GRID, potential)) };
  return (seed) => {
    const random = new Random(seed);
    const measured = Object.entries({ f, g }).map(([name, exact]) =>
      realArray(name, withNormedNoise(exact, noise, random), [4, NODES, TIMES.length]),
    );
    const state = realArray(
      'p',
      truth.map.map(() => STATE),
      GRID.shape,
    );
    return { arrays: [...axisArrays(GRID), realArray('t', TIMES), state, ...measured], truth };
  };
}
