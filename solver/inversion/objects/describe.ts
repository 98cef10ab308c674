/** Says what was fitted: each body's extent, its shape in a word, and its materials with their intervals. */
import { Complex } from '../../common/complex.ts';
import type { FoundLayer, FoundMaterial, SpectrumPoint } from '../../common/found-object.ts';
import { boxCentre, boxSize, type Box } from '../../common/grid.ts';
import { boxOfCells } from '../../numerics/grid/regrid.ts';
import { isDispersive, permittivityOf } from '../../physics/material/kinds.ts';
import { hostPermittivity } from '../../physics/medium.ts';
import { dimensionsOf, type Rig } from '../../physics/rig.ts';
import { boundsOf, holdsMetal, layersOf, materialsOf, type Body } from '../../physics/shapes/body.ts';
import { shapeKindOf } from '../../physics/shapes/kinds.ts';
import { fillCells } from '../../physics/shapes/rasterise.ts';
import type { PreparedScan } from '../../scan/scan.ts';
import type { Unknowns } from '../blocks/block.ts';
import { spread } from '../observations.ts';
import { ERRORS, LAYERS } from '../policy.ts';
import type { Finding } from '../solution.ts';
import { permittivityInterval, type Uncertainty } from '../uncertainty.ts';
import type { Candidate } from './candidate.ts';
import { gridFor, middleOfBand } from './paint.ts';

/** One layer of one of a candidate's bodies, counted from the core. */
interface Subject {
  scan: PreparedScan;
  candidate: Candidate;
  uncertainty: Uncertainty;
  rank: number;
  layer: number;
}

/** A shape that declares its rounding fills its bounds; any other is measured on cells. */
function extentOf(rig: Rig, body: Body): Box {
  if (shapeKindOf(body.shape).rounding) return boundsOf([body]);
  const grid = gridFor(rig, [body]);
  const [{ fractions }] = fillCells([body], grid);
  return boxOfCells(grid, (cell) => fractions[cell] > 0.5) ?? boundsOf([body]);
}

/** A body without a shell is of its one material in that layer too. */
function valueIn(body: Body, layer: number, frequency: number): Complex | 'metal' {
  return permittivityOf(materialsOf(body)[layer] ?? body.material, frequency);
}

/** The layer's permittivity as a function of the unknowns, whose fit cannot turn a dielectric into metal. */
function permittivityAt({ rank, layer }: Subject, frequency: number): (unknowns: Unknowns) => Complex {
  return ({ bodies }) => {
    const value = valueIn(bodies[rank], layer, frequency);
    return value === 'metal' ? Complex.ONE : value;
  };
}

function pointOf(subject: Subject, frequency: number): Required<SpectrumPoint> {
  const { scan, candidate, uncertainty, rank, layer } = subject;
  const valueOf = permittivityAt(subject, frequency);
  const { re, im } = valueOf(candidate.unknowns);
  const rivals = candidate.targets[rank].rivals
    .map((rival) => valueIn(rival, layer, frequency))
    .filter((own) => own !== 'metal');
  const deviation = uncertainty.deviationOf((unknowns) => Math.log(valueOf(unknowns).re));
  const interval = permittivityInterval(
    re,
    { deviation, rivals: rivals.map((own) => own.re) },
    candidate.model,
    hostPermittivity(scan).re,
  );
  const tangents = [im / re, ...rivals.map((own) => own.im / own.re)];
  const ofTangent = uncertainty.deviationOf((unknowns) => valueOf(unknowns).im / valueOf(unknowns).re);
  const margin = Math.hypot(2 * ofTangent, ERRORS.model[candidate.model].contrast);
  const lossInterval: [number, number] = [Math.max(0, Math.min(...tangents) - margin), Math.max(...tangents) + margin];
  return { frequency, permittivity: re, lossTangent: im / re, interval, lossInterval };
}

function materialOf(subject: Subject): FoundMaterial & Pick<FoundLayer, 'spectrum'> {
  const { scan, candidate, rank, layer } = subject;
  const { body, rivals } = candidate.targets[rank];
  const material = materialsOf(body)[layer];
  const enclosed = layer === 0 && body.shell !== undefined;
  if (enclosed && rivals.some((rival) => holdsMetal(rival) !== holdsMetal(body))) return { unknown: true };
  if (material.kind === 'metal') return { metal: true };
  const { permittivity, interval, lossTangent } = pointOf(subject, middleOfBand(scan));
  if (enclosed && !(interval[1] < LAYERS.unseen * interval[0])) return { unknown: true };
  const spectrum = isDispersive(material) && {
    spectrum: spread([...scan.frequencies], LAYERS.spectrum).map((frequency) => pointOf(subject, frequency)),
  };
  return { permittivity, interval, lossTangent, metal: false, ...spectrum };
}

/** In the order of the targets. */
export function describeObjects(scan: PreparedScan, candidate: Candidate, uncertainty: Uncertainty): Finding[] {
  const dimensions = dimensionsOf(scan.physics);
  return candidate.targets.map(({ body, rivals }, rank) => {
    const subject = { scan, candidate, uncertainty, rank, layer: 0 };
    const boxes = layersOf(body, dimensions).map((own) => extentOf(scan, own));
    const layers = boxes.map((own, layer): FoundLayer => ({
      size: boxSize(own).slice(0, dimensions),
      ...materialOf({ ...subject, layer }),
    }));
    const [box, outermost] = [boxes[boxes.length - 1], layers[layers.length - 1]];
    const object = {
      centre: boxCentre(box).slice(0, dimensions),
      ...layers[0],
      size: outermost.size,
      shape: shapeKindOf(body.shape).name(body, dimensions),
      ...(scan.ground && { cover: box.min[2] - scan.ground.surfaceZ }),
      ...(body.shell && { layers }),
    };
    const valueOf = permittivityAt(subject, middleOfBand(scan));
    const advice = object.permittivity ? uncertainty.adviceOn((unknowns) => Math.log(valueOf(unknowns).re)) : undefined;
    return {
      object,
      advice,
      metalInDoubt: !body.shell && rivals.some((rival) => holdsMetal(rival) !== holdsMetal(body)),
    };
  });
}
