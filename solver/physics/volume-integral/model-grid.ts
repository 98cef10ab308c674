import { boxSize, gridOver, type Box, type Grid } from '../../common/grid.ts';
import { InputError } from '../../common/input-error.ts';
import { transformLength } from '../../numerics/signal/convolution.ts';
import { dimensionsOf, type Rig } from '../rig.ts';

/**
 * A grid over `box` that the kernels take, wholly under any ground, with cells no larger than `spacing`; or up to
 * `slack` larger, where that spares a jump to the next size that the transforms take.
 */
export function modelGrid(rig: Rig, box: Box, spacing: number, slack = 0): Grid {
  const dimensions = dimensionsOf(rig.physics);
  if (rig.ground && dimensions === 2) throw new InputError('a ground needs 3D physics', { place: 'key ground' });
  const top = Math.max(box.min[2], rig.ground?.surfaceZ ?? -Infinity);
  const buried: Box = {
    min: [box.min[0], box.min[1], top],
    max: [box.max[0], box.max[1], Math.max(box.max[2], top + spacing)],
  };
  const sizes = boxSize(buried).slice(0, dimensions);
  return gridOver(
    buried,
    sizes.map((size, axis) => transformLength(size / (spacing * (1 + slack)) - 1e-6, axis)),
  );
}

/** Cells that `box` takes at `spacing`, before rounding up. */
export function cellsIn(rig: Rig, box: Box, spacing: number): number {
  return boxSize(box)
    .slice(0, dimensionsOf(rig.physics))
    .reduce((cells, size) => (cells * size) / spacing, 1);
}

/** The finest cells that `mostCells` afford over `box`. */
export function finestSpacing(rig: Rig, box: Box, mostCells: number): number {
  return (cellsIn(rig, box, 1) / mostCells) ** (1 / dimensionsOf(rig.physics));
}

/** Refuses a cell size that the user set as `parameter`, if it makes more than `most` cells over `box`. */
export function refuseTooManyCells(rig: Rig, box: Box, spacing: number, most: number, parameter: string): void {
  const cells = cellsIn(rig, box, spacing);
  if (cells <= most) return;
  throw new InputError(`that makes ${cells.toPrecision(2)} cells, and the limit is ${most}; choose larger cells`, {
    place: `parameter ${parameter}`,
  });
}
