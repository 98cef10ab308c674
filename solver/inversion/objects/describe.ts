/** Says what was fitted: each body's extent, its shape in a word, and an interval for its permittivity. */
import { boxCentre, boxSize, type Box } from '../../common/grid.ts';
import { boxOfCells } from '../../numerics/grid/regrid.ts';
import { permittivityOf } from '../../physics/material/kinds.ts';
import { hostPermittivity } from '../../physics/medium.ts';
import { dimensionsOf, type Rig } from '../../physics/rig.ts';
import { boundsOf, holdsMetal, type Body } from '../../physics/shapes/body.ts';
import { shapeKindOf } from '../../physics/shapes/kinds.ts';
import { fillCells } from '../../physics/shapes/rasterise.ts';
import type { PreparedScan } from '../../scan/scan.ts';
import type { Unknowns } from '../blocks/block.ts';
import type { Finding } from '../solution.ts';
import { permittivityInterval, type Uncertainty } from '../uncertainty.ts';
import type { Candidate } from './candidate.ts';
import { gridFor, middleOfBand } from './paint.ts';

/** A shape that declares its rounding fills its bounds; any other is measured on cells. */
function extentOf(rig: Rig, body: Body): Box {
  if (shapeKindOf(body.shape).rounding) return boundsOf([body]);
  const grid = gridFor(rig, [body]);
  const [{ fractions }] = fillCells([body], grid);
  return boxOfCells(grid, (cell) => fractions[cell] > 0.5) ?? boundsOf([body]);
}

/** In the order of the targets. */
export function describeObjects(scan: PreparedScan, candidate: Candidate, uncertainty: Uncertainty): Finding[] {
  const [host, dimensions, frequency] = [hostPermittivity(scan).re, dimensionsOf(scan.physics), middleOfBand(scan)];
  const realPart = ({ material }: Body): number[] => {
    const permittivity = permittivityOf(material, frequency);
    return permittivity === 'metal' ? [] : [permittivity.re];
  };
  return candidate.targets.map(({ body, rivals }, rank) => {
    const box = extentOf(scan, body);
    const place = {
      centre: boxCentre(box).slice(0, dimensions),
      size: boxSize(box).slice(0, dimensions),
      shape: shapeKindOf(body.shape).name(body, dimensions),
      ...(scan.ground && { cover: box.min[2] - scan.ground.surfaceZ }),
    };
    const metalInDoubt = rivals.some((rival) => holdsMetal(rival) !== holdsMetal(body));
    const permittivity = permittivityOf(body.material, frequency);
    if (permittivity === 'metal') return { object: { ...place, metal: true }, metalInDoubt };
    const { re, im } = permittivity;
    const logarithm = ({ bodies }: Unknowns): number => Math.log(realPart(bodies[rank])[0]);
    const errors = { deviation: uncertainty.deviationOf(logarithm), rivals: rivals.flatMap(realPart) };
    const interval = permittivityInterval(re, errors, candidate.model, host);
    const object = { ...place, permittivity: re, interval, lossTangent: im / re, metal: false };
    return { object, metalInDoubt, advice: uncertainty.adviceOn(logarithm) };
  });
}
