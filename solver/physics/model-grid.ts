import { boxCentre, boxSize, gridOver, vectorFrom, type Box, type Grid } from '../common/grid.ts';
import { InputError } from '../common/input-error.ts';
import { transformLength } from '../numerics/signal/convolution.ts';
import { hostPermittivity } from './medium.ts';
import { dimensionsOf, wavenumber, type Rig } from './rig.ts';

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

/** The box with `margin` added on every side. */
export function widened(box: Box, margin: number): Box {
  const [centre, size] = [boxCentre(box), boxSize(box)];
  const corner = (side: number): Box['min'] => vectorFrom((axis) => centre[axis] + side * (size[axis] / 2 + margin));
  return { min: corner(-1), max: corner(1) };
}

/** Cells that `box` takes at `spacing`, before rounding up. */
export function cellsIn(rig: Rig, box: Box, spacing: number): number {
  return boxSize(box)
    .slice(0, dimensionsOf(rig.physics))
    .reduce((cells, size) => (cells * size) / spacing, 1);
}

/** The wavelength at `frequency` in a material, or in the host where that is shorter. */
export function wavelengthIn(rig: Rig, permittivity: number, frequency: number): number {
  return (2 * Math.PI) / wavenumber(frequency, Math.max(permittivity, hostPermittivity(rig).re));
}
