import { cellCount } from '../../../common/grid.ts';
import { concatenate } from '../../../numerics/arrays.ts';
import { type Formula, parseFormula } from '../../../numerics/formula/formula.ts';
import { cubicGrid, nodesAlong, sidesOf } from '../../../numerics/grid/node-grid.ts';
import { Random } from '../../../numerics/random.ts';
import { nodeCoordinates } from '../../shared/axes.ts';
import { realArray, withRelativeNoise, type Simulation } from '../../shared/simulation.ts';
import type { Convention } from './declaration.ts';
import { NONLINEAR_VARIABLES } from './problem.ts';

/** A problem on (−1, 1)² whose source is made to fit a chosen solution. */
export interface Manufactured {
  solution: string;
  F: string;
  nodes: number;
  /** The entries xx, xy and yy of the matrix A in the source; zero for a Hamilton-Jacobi equation. */
  matrix: [number, number, number];
  noise: number;
}

/** The source, f and g all come from the solution's exact derivatives, so no grid enters the data. */
export function manufacture(
  { solution, F, nodes, matrix, noise }: Manufactured,
  { sign, conormal }: Convention,
): (seed: number) => Simulation {
  const grid = cubicGrid(1, nodes, 2);
  const [coordinates, count] = [nodeCoordinates(grid), cellCount(grid)];
  const exact = parseFormula(solution, ['x', 'y'], 'the solution');
  const sampled = (by: string): Float64Array =>
    [...by].reduce((formula: Formula, name) => formula.derivative(name), exact).over(coordinates, count);
  const [s, p1, p2, xx, xy, yy] = ['', 'x', 'y', 'xx', 'xy', 'yy'].map(sampled);
  const [a11, a12, a22] = matrix;
  const source = parseFormula(F, NONLINEAR_VARIABLES, 'F')
    .over({ ...coordinates, s, p1, p2 }, count)
    .map((value, at) => value + sign * (a11 * xx[at] + 2 * a12 * xy[at] + a22 * yy[at]));

  const flux = (axis: number, at: number): number =>
    conormal ? matrix[axis] * p1[at] + matrix[axis + 1] * p2[at] : [p1, p2][axis][at];
  const f = concatenate(sidesOf(grid).map((side) => Float64Array.from(side.nodes, (at) => s[at])));
  const g = concatenate(
    sidesOf(grid).map((side) => Float64Array.from(side.nodes, (at) => side.sign * flux(side.axis, at))),
  );
  return (seed) => {
    const random = new Random(seed);
    const arrays = [
      realArray('x', nodesAlong(grid, 0)),
      realArray('y', nodesAlong(grid, 1)),
      realArray('f', withRelativeNoise(f, noise, random), [4, nodes]),
      realArray('g', withRelativeNoise(g, noise, random), [4, nodes]),
      realArray('source', source, grid.shape),
    ];
    return { arrays, truth: { grid, map: Float32Array.from(s) } };
  };
}
