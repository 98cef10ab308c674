/** The grid on which bodies are modelled, which follows them as a fit moves them. */
import { boxSize, gridBox, widened, type Grid } from '../../common/grid.ts';
import type { Scene } from '../forward-model.ts';
import { wavelengthIn } from '../medium.ts';
import { boundsOf } from '../shapes/body.ts';
import { densestOf } from './body-contrast.ts';
import { finestSpacing, modelGrid, refuseTooManyCells } from './model-grid.ts';

/** The cells that a fit chooses for itself. */
export interface CellBudget {
  cellsPerWavelength: number;
  /** Along the bodies' mean side, however long the wavelength. */
  fewestAcross: number;
  mostCells: number;
}

/** A budget, or a size in metres. */
export type CellSize = CellBudget | number;

/** Beyond this a fit on cells of the user's own size would outgrow the heap. */
export const MOST_SET_CELLS = 300_000;
/** Cells around the bodies when a grid is made, and the fewest before it is made anew. */
const [MARGIN, LEAST_MARGIN] = [1.1, 0.1];
/** A grid is kept until its cells are this much too large, since a new one costs a cold start of every solve. */
const OUTGROWN = 1.25;

export function bodySpacing({ rig, bodies }: Scene, frequency: number, size: CellSize): number {
  const box = boundsOf(bodies);
  if (typeof size === 'number') {
    refuseTooManyCells(rig, box, size, MOST_SET_CELLS, 'spacing');
    return size;
  }
  const wavelength = wavelengthIn(rig, densestOf(rig, bodies, frequency), frequency);
  const across = Math.min(...bodies.map((body) => finestSpacing(rig, boundsOf([body]), 1))) / size.fewestAcross;
  const wanted = Math.min(wavelength / size.cellsPerWavelength, across);
  const longest = Math.max(...boxSize(box)) / Math.sqrt(size.mostCells);
  return Math.max(wanted, longest, finestSpacing(rig, box, size.mostCells));
}

function holds(grid: Grid, { rig, bodies }: Scene): boolean {
  const [{ min, max }, needed] = [gridBox(grid), widened(boundsOf(bodies), LEAST_MARGIN * grid.spacing[0])];
  needed.min[2] = Math.max(needed.min[2], (rig.ground?.surfaceZ ?? -Infinity) + 1e-9);
  return grid.shape.every((_, axis) => needed.min[axis] >= min[axis] && needed.max[axis] <= max[axis]);
}

/** A grid for the bodies up to `frequency`: the `current` one if that still serves. */
export function bodyGrid(scene: Scene, frequency: number, size: CellSize, current?: Grid): Grid {
  const spacing = bodySpacing(scene, frequency, size);
  if (current && holds(current, scene) && Math.max(...current.spacing) < OUTGROWN * spacing) return current;
  return modelGrid(scene.rig, widened(boundsOf(scene.bodies), MARGIN * spacing), spacing);
}
