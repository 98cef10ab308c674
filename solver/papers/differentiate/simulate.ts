import { cellCount } from '../../common/grid.ts';
import { concatenate, sumOf } from '../../numerics/arrays.ts';
import { type Formula, parseFormula } from '../../numerics/formula/formula.ts';
import { cubicGrid, nodesAlong } from '../../numerics/grid/node-grid.ts';
import { Random } from '../../numerics/random.ts';
import { AXIS_NAMES, nodeCoordinates } from '../shared/axes.ts';
import { realArray, withRelativeNoise, type Simulation } from '../shared/simulation.ts';

const HALF_WIDTH = 3;
const SAMPLES = { curve: 6001, surface: 601 };

/** Noisy samples of a formula in x, or in x and y, with its exact derivatives. */
export function sampleFormula(text: string, noise: number): (seed: number) => Simulation {
  const formula = parseFormula(text, ['x', 'y'], 'the case');
  const grid = formula.uses('y') ? cubicGrid(HALF_WIDTH, SAMPLES.surface, 2) : cubicGrid(HALF_WIDTH, SAMPLES.curve, 1);
  const [names, coordinates] = [AXIS_NAMES.slice(0, grid.shape.length), nodeCoordinates(grid)];
  const sampled = (part: Formula): Float64Array => part.over(coordinates, cellCount(grid));
  const derivatives = names.map((name) => sampled(formula.derivative(name)));
  const bends = names.map((name) => sampled(formula.derivative(name).derivative(name)));
  const fields = {
    gradient: Float32Array.from(concatenate(derivatives)),
    laplacian: Float32Array.from(sumOf(bends)),
  };
  const exact = sampled(formula);
  return (seed) => ({
    arrays: [
      ...names.map((name, axis) => realArray(name, nodesAlong(grid, axis))),
      realArray('f', withRelativeNoise(exact, noise, new Random(seed)), grid.shape),
    ],
    truth: { grid, map: Float32Array.from(derivatives[0]), fields },
  });
}
