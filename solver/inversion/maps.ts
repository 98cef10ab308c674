import { boxSize, type Box, type Grid } from '../common/grid.ts';
import { dimensionsOf, type Rig } from '../physics/rig.ts';
import { refuseTooManyCells } from '../physics/volume-integral/model-grid.ts';
import { MAPS } from './policy.ts';

export interface PermittivityMap {
  grid: Grid;
  map: Float32Array;
  loss: Float32Array;
}

/** Cubic cells that cover `box` about its centre. */
export function mapGrid(rig: Rig, box: Box, spacing: number): Grid {
  refuseTooManyCells(rig, box, spacing, MAPS.cells.most, 'mapSpacing');
  const sizes = boxSize(box).slice(0, dimensionsOf(rig.physics));
  const shape = sizes.map((size) => Math.max(1, Math.ceil(size / spacing - 1e-6)));
  const origin = shape.map((count, axis) => box.min[axis] + (sizes[axis] - (count - 1) * spacing) / 2);
  return { origin, spacing: shape.map(() => spacing), shape };
}
