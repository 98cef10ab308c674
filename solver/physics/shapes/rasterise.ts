import { cellCount, type Box, type Grid } from '../../common/grid.ts';
import { boundsOf, type Body } from './body.ts';
import { shapeKindOf } from './kinds.ts';
import { axesOf } from './shape-kind.ts';

export interface Filling {
  /** Share of each cell that the body fills. */
  fractions: Float32Array;
  /** The gradient of the distance to the surface, three numbers to a cell; zero in cells that it does not cross. */
  normals: Float32Array;
}

/** How much of each cell each body fills. Where bodies overlap, the earlier one has the space. Cells outside `window` are left empty. */
export function fillCells(bodies: Body[], grid: Grid, window?: Box): Filling[] {
  const taken = new Float32Array(cellCount(grid));
  return bodies.map((body) => {
    const filling = fillingOf(body, grid, window ?? boundsOf([body]));
    const { fractions } = filling;
    for (let cell = 0; cell < taken.length; cell++) {
      fractions[cell] = Math.min(fractions[cell], 1 - taken[cell]);
      taken[cell] += fractions[cell];
    }
    return filling;
  });
}

/** Cells near the surface are split in two along each axis, and each piece is filled by its distance from it. */
function fillingOf(body: Body, grid: Grid, bounds: Box): Filling {
  const dimensions = grid.shape.length;
  const [[nx, ny], [hx, hy, hz = 0], [x0, y0, z0 = 0]] = [grid.shape, grid.spacing, grid.origin];
  const pieces = 2 ** dimensions;
  const ramp = (hx + hy + hz) / dimensions / 2;
  const band = Math.sqrt(hx * hx + hy * hy + hz * hz) / 4 + ramp / 2;
  const [fractions, normals] = [new Float32Array(cellCount(grid)), new Float32Array(3 * cellCount(grid))];
  const kind = shapeKindOf(body.shape);
  const [distance, density] = [kind.distance(body, dimensions), kind.density?.(body)];
  const [[ux, uy, uz], [vx, vy, vz], [wx, wy, wz]] = axesOf(body);
  const [[xFrom, xTo], [yFrom, yTo], [zFrom, zTo] = [0, 0]] = grid.shape.map((count, axis) => [
    Math.max(0, Math.floor((bounds.min[axis] - grid.origin[axis]) / grid.spacing[axis])),
    Math.min(count - 1, Math.ceil((bounds.max[axis] - grid.origin[axis]) / grid.spacing[axis])),
  ]);
  for (let k = zFrom; k <= zTo; k++) {
    for (let j = yFrom; j <= yTo; j++) {
      for (let i = xFrom; i <= xTo; i++) {
        const x = x0 + i * hx - body.centre[0];
        const y = y0 + j * hy - body.centre[1];
        const z = z0 + k * hz - body.centre[2];
        const u = ux * x + uy * y + uz * z;
        const v = vx * x + vy * y + vz * z;
        const w = wx * x + wy * y + wz * z;
        const cell = (k * ny + j) * nx + i;
        const central = distance(u, v, w);
        if (central < -band) fractions[cell] = 1;
        for (let piece = 0; piece < pieces && Math.abs(central) <= band; piece++) {
          const dx = piece & 1 ? hx / 4 : -hx / 4;
          const dy = piece & 2 ? hy / 4 : -hy / 4;
          const dz = piece & 4 ? hz / 4 : -hz / 4;
          const local = distance(
            u + ux * dx + uy * dy + uz * dz,
            v + vx * dx + vy * dy + vz * dz,
            w + wx * dx + wy * dy + wz * dz,
          );
          fractions[cell] += Math.min(1, Math.max(0, 0.5 - local / ramp)) / pieces;
          normals[3 * cell] += local / (pieces * dx);
          normals[3 * cell + 1] += local / (pieces * dy);
          if (dimensions === 3) normals[3 * cell + 2] += local / (pieces * dz);
        }
        if (density) fractions[cell] *= density(u, v, w);
      }
    }
  }
  return { fractions, normals };
}
