import { cellCentre, gridOver } from '../../common/grid.ts';
import { checkpoint, type RunContext } from '../../common/run-context.ts';
import { concatenate, split, sumOf } from '../../numerics/arrays.ts';
import { averaged, cubicGrid, nodesAlong } from '../../numerics/grid/node-grid.ts';
import { Random } from '../../numerics/random.ts';
import { evenNodes } from '../../numerics/grid/stencils.ts';
import { complexArray, realArray, withNormedNoise, type Simulation } from '../shared/simulation.ts';
import { incidentOn, scatter } from './scattering.ts';

const HALF_WIDTH = 0.8;
const GRID = cubicGrid(HALF_WIDTH, 29, 2);
const WAVENUMBERS = evenNodes(50, 0.03, 0.515);
const FINE = gridOver({ min: [-HALF_WIDTH, -HALF_WIDTH, 0], max: [HALF_WIDTH, HALF_WIDTH, 0] }, [75, 75]);

/** The paper's data for a contrast, from cells that are not the inversion's and less than half their size. */
export async function simulate(
  contrast: (point: number[]) => number,
  noise: number,
  context: RunContext,
): Promise<(seed: number) => Simulation> {
  const line = { x: nodesAlong(GRID, 0), y: HALF_WIDTH };
  const values = averaged(FINE, contrast, 8);
  const centres = [...values.keys()].filter((cell) => values[cell] !== 0).map((cell) => cellCentre(FINE, cell));
  const cells = { size: FINE.spacing[0], x: centres.map(([x]) => x), y: centres.map(([, y]) => y) };
  const fields: Float64Array[][] = [];
  for (const k of WAVENUMBERS) {
    const [scattered] = scatter(cells, values.filter(Boolean), line, k);
    fields.push(split(sumOf([incidentOn(line, k), Float64Array.from(scattered)]), 2));
    context.progress({ stage: 'simulation', fraction: fields.length / WAVENUMBERS.length });
    await checkpoint(context);
  }
  const truth = { grid: GRID, map: Float32Array.from(averaged(GRID, contrast, 8)) };
  return (seed) => {
    const random = new Random(seed);
    const measured = ['g0', 'g1'].map((name, part) => {
      const exact = concatenate(fields.map((parts) => parts[part]));
      return complexArray(name, withNormedNoise(exact, noise, random), [WAVENUMBERS.length, line.x.length]);
    });
    return { arrays: [realArray('k', WAVENUMBERS), realArray('x', line.x), ...measured], truth };
  };
}
