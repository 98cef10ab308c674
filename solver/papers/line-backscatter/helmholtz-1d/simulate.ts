import { Complex } from '../../../common/complex.ts';
import { nodeGrid, sampled } from '../../../numerics/grid/node-grid.ts';
import { complexArray, realArray, type Simulation } from '../../shared/simulation.ts';
import { DEFAULT_NODES } from './parameters.ts';

const STEPS = 4000;

/**
 * u(0, k) over the incident wave. It marches u″ = −k²cu back from the transmitted wave at x = 1, by Verlet's scheme:
 * not the recursion over layers that the inversion uses.
 */
export function fieldRatio(permittivity: (x: number) => number, k: number): Complex {
  const step = -1 / STEPS;
  let [u, slope] = [Complex.ONE, new Complex(0, -k)];
  for (let at = 0; at < STEPS; at++) {
    u = u.plus(slope.scaled(step / 2));
    slope = slope.minus(u.scaled(step * k * k * permittivity(1 + (at + 0.5) * step)));
    u = u.plus(slope.scaled(step / 2));
  }
  return u.scaled(2).over(u.plus(slope.timesI().scaled(1 / k)));
}

export function simulate(permittivity: (x: number) => number, wavenumbers = [0.5, 1, 1.5]): () => Simulation {
  const grid = nodeGrid([0], [1], [DEFAULT_NODES]);
  const ratios = wavenumbers.map((k) => fieldRatio(permittivity, k)).flatMap(({ re, im }) => [re, im]);
  return () => ({
    arrays: [realArray('k', wavenumbers), complexArray('g0', ratios)],
    truth: { grid, map: Float32Array.from(sampled(grid, ([x]) => permittivity(x))) },
  });
}
