import { nodeGrid, sampled } from '../../../numerics/grid/node-grid.ts';
import { Random } from '../../../numerics/random.ts';
import { evenNodes } from '../../../numerics/grid/stencils.ts';
import { realArray, withRelativeNoise, type Simulation } from '../../shared/simulation.ts';
import { traceModel } from './lattice.ts';
import { DEFAULT_NODES } from './parameters.ts';

/** The paper records 1024 samples in (0, 4), and inverts the first half. */
const TIMES = evenNodes(513, 2 / 512);
const FINE_NODES = 2049;

/** The traces of a potential on (0, 1), from a lattice twenty times finer than the inversion's, each times 1 + noise. */
export function simulate(potential: (x: number) => number, noise: number): (seed: number) => Simulation {
  const [fine, grid] = [FINE_NODES, DEFAULT_NODES].map((nodes) => nodeGrid([0], [1], [nodes]));
  const traces = traceModel(TIMES, FINE_NODES)(sampled(fine, ([x]) => potential(x)));
  return (seed) => {
    const random = new Random(seed);
    const [f0, f1] = traces.map((trace) => withRelativeNoise(trace, noise, random));
    return {
      arrays: [realArray('t', TIMES), realArray('f0', f0), realArray('f1', f1)],
      truth: { grid, map: Float32Array.from(sampled(grid, ([x]) => potential(x))) },
    };
  };
}
