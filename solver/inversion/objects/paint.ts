import { Complex } from '../../common/complex.ts';
import { boxSize, cellCount, widened, type Box, type Grid } from '../../common/grid.ts';
import { permittivityOf } from '../../physics/material/kinds.ts';
import { hostPermittivity } from '../../physics/medium.ts';
import { dimensionsOf, type Rig } from '../../physics/rig.ts';
import { boundsOf, layersOf, type Body } from '../../physics/shapes/body.ts';
import { fillCells } from '../../physics/shapes/rasterise.ts';
import { finestSpacing } from '../../physics/volume-integral/model-grid.ts';
import type { PreparedScan } from '../../scan/scan.ts';
import { mapGrid, type PermittivityMap } from '../maps.ts';
import { MAPS } from '../policy.ts';

/** The frequency that single values and the map hold for. */
export function middleOfBand({ frequencies }: PreparedScan): number {
  return (frequencies[0] + frequencies[frequencies.length - 1]) / 2;
}

/** The bodies with room around them. */
function framing(bodies: Body[]): Box {
  return widened(boundsOf(bodies), MAPS.margin * Math.max(...bodies.flatMap(({ half }) => half)));
}

/** Cubic cells that show the smallest body well. */
export function gridFor(rig: Rig, bodies: Body[], spacing?: number): Grid {
  const box = framing(bodies);
  const smallest = Math.min(...bodies.map((body) => finestSpacing(rig, boundsOf([body]), 1)));
  const across = MAPS.cellsAcross * (dimensionsOf(rig.physics) === 2 ? 2 : 1);
  const affordable = Math.max(
    finestSpacing(rig, box, MAPS.cells.usual),
    Math.max(...boxSize(box)) / MAPS.cells.alongSide,
  );
  return mapGrid(rig, box, spacing ?? Math.max(smallest / across, affordable));
}

/** The permittivity of the scene, with the air above any ground. */
export function bodyMap(scan: PreparedScan, bodies: Body[], grid: Grid): PermittivityMap {
  const host = hostPermittivity(scan);
  const [map, loss] = [host.re, host.im].map((part) => new Float32Array(cellCount(grid)).fill(part));
  const layers = bodies.flatMap((body) => layersOf(body, grid.shape.length));
  fillCells(layers, grid).forEach(({ fractions }, layer) => {
    const permittivity = permittivityOf(layers[layer].material, middleOfBand(scan));
    const { re, im } = (permittivity === 'metal' ? new Complex(MAPS.metal, MAPS.metal) : permittivity).minus(host);
    for (let cell = 0; cell < map.length; cell++) {
      map[cell] += fractions[cell] * re;
      loss[cell] += fractions[cell] * im;
    }
  });
  if (scan.ground) {
    const layers = Math.max(0, Math.ceil((scan.ground.surfaceZ - grid.origin[2]) / grid.spacing[2]));
    map.fill(scan.background.permittivity, 0, layers * grid.shape[0] * grid.shape[1]);
    loss.fill(0, 0, layers * grid.shape[0] * grid.shape[1]);
  }
  return { grid, map, loss };
}

export function previewOf(scan: PreparedScan, bodies: Body[]): Pick<PermittivityMap, 'grid' | 'map'> {
  const spacing = finestSpacing(scan, framing(bodies), MAPS.cells.preview);
  const { grid, map } = bodyMap(scan, bodies, gridFor(scan, bodies, spacing));
  return { grid, map };
}
