import { cellCount, type Grid } from '../../common/grid.ts';
import { clamp } from '../../numerics/statistics.ts';

/**
 * A uniform ellipse: x, y, the logarithms of its mean radius and of its contrast times its area, then the two parts
 * of its stretch, which are zero for a disc. The data fix contrast times area far better than either.
 */
export type Blob = number[];
export const [X, Y, LOG_RADIUS, LOG_MASS, STRETCH, SHEAR] = [0, 1, 2, 3, 4, 5];

export function discAt(x: number, y: number, radius: number, mass: number): Blob {
  return [x, y, Math.log(radius), Math.log(mass), 0, 0];
}

/** The contrast in each cell of a grid, with an edge one cell wide so that it changes smoothly with the blob. */
export function rasterised(blob: Blob, grid: Grid): Float64Array {
  const [x, y, logRadius, logMass, stretch, shear] = blob;
  const { origin, spacing, shape } = grid;
  const [radius, diagonal] = [Math.exp(logRadius), Math.sqrt(1 + stretch ** 2 + shear ** 2)];
  const contrast = Math.exp(logMass) / (Math.PI * radius ** 2);
  const values = new Float64Array(cellCount(grid));
  for (let cell = 0; cell < values.length; cell++) {
    const across = origin[0] + (cell % shape[0]) * spacing[0] - x;
    const up = origin[1] + Math.floor(cell / shape[0]) * spacing[1] - y;
    const distance = Math.sqrt(
      (diagonal - stretch) * across ** 2 - 2 * shear * across * up + (diagonal + stretch) * up ** 2,
    );
    const inside = clamp(0.5 + (radius - distance) / (1.3 * spacing[0]), 0, 1);
    values[cell] = contrast * inside * inside * (3 - 2 * inside);
  }
  return values;
}

export const isDisc = (blob: Blob): boolean => blob[STRETCH] === 0 && blob[SHEAR] === 0;
