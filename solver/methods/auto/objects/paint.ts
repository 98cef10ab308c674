import { boxSize, cellCount, type Box, type Grid } from '../../../common/grid.ts';
import { Complex } from '../../../common/complex.ts';
import { boundsOf, type Body } from '../../../physics/bodies.ts';
import { hostPermittivity } from '../../../physics/medium.ts';
import { widened } from '../../../physics/model-grid.ts';
import { fillCells } from '../../../physics/rasterise.ts';
import { dimensionsOf, type Rig } from '../../../physics/rig.ts';
import { mapGrid } from '../grids.ts';
import { isMetal, METAL_IN_MAP, type PermittivityMap } from '../solution.ts';
import { finestSpacing } from './grid-model.ts';

const [CELLS_ACROSS_A_BODY, MOST_CELLS, PREVIEW_CELLS] = [32, 2_000_000, 14_000];

/** The bodies with room around them. */
function framing(bodies: Body[]): Box {
  return widened(boundsOf(bodies), 0.6 * Math.max(...bodies.flatMap(({ half }) => half)));
}

/** Cubic cells that show the smallest body well. */
export function gridFor(rig: Rig, bodies: Body[], spacing?: number): Grid {
  const box = framing(bodies);
  const smallest = Math.min(...bodies.map((body) => finestSpacing(rig, boundsOf([body]), 1)));
  const across = CELLS_ACROSS_A_BODY * (dimensionsOf(rig.physics) === 2 ? 2 : 1);
  const affordable = Math.max(finestSpacing(rig, box, MOST_CELLS), Math.max(...boxSize(box)) / 512);
  return mapGrid(rig, box, spacing ?? Math.max(smallest / across, affordable));
}

/** The permittivity of the scene, with the air above any ground. */
export function painted(rig: Rig, bodies: Body[], grid: Grid): PermittivityMap {
  const host = hostPermittivity(rig);
  const [map, loss] = [host.re, host.im].map((part) => new Float32Array(cellCount(grid)).fill(part));
  fillCells(bodies, grid).forEach(({ fractions }, body) => {
    const { permittivity } = bodies[body];
    const { re, im } = (
      isMetal(permittivity, host) ? new Complex(METAL_IN_MAP, METAL_IN_MAP) : Complex.from(permittivity)
    ).minus(host);
    for (let cell = 0; cell < map.length; cell++) {
      map[cell] += fractions[cell] * re;
      loss[cell] += fractions[cell] * im;
    }
  });
  if (rig.ground) {
    const layers = Math.max(0, Math.ceil((rig.ground.surfaceZ - grid.origin[2]) / grid.spacing[2]));
    map.fill(rig.background.permittivity, 0, layers * grid.shape[0] * grid.shape[1]);
    loss.fill(0, 0, layers * grid.shape[0] * grid.shape[1]);
  }
  return { grid, map, loss };
}

export function previewOf(rig: Rig, bodies: Body[]): Pick<PermittivityMap, 'grid' | 'map'> {
  const { grid, map } = painted(rig, bodies, gridFor(rig, bodies, finestSpacing(rig, framing(bodies), PREVIEW_CELLS)));
  return { grid, map };
}
