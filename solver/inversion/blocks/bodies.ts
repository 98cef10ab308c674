import { boxSize, widened, type Box } from '../../common/grid.ts';
import { lifted, ofProperty, scalar, type Parameter } from '../../common/parameter.ts';
import { materialKindOf } from '../../physics/material/kinds.ts';
import { mediumAt } from '../../physics/medium.ts';
import { dimensionsOf } from '../../physics/rig.ts';
import type { Body, Shell } from '../../physics/shapes/body.ts';
import { shapeKindOf } from '../../physics/shapes/kinds.ts';
import { topOf, type Observations } from '../observations.ts';
import { LAYERS, VERDICT } from '../policy.ts';
import type { ParameterBlock, Unknowns } from './block.ts';

/** Where a centre may lie. */
export function strayingBox({ region }: Observations): Box {
  return widened(region, VERDICT.straying * Math.max(...boxSize(region)));
}

function shellParameters(start: Shell): Parameter<Body>[] {
  return lifted(
    [
      ...ofProperty<Shell, 'thickness'>('thickness', [scalar('thickness', LAYERS.thickness)]),
      ...ofProperty<Shell, 'material'>('material', materialKindOf(start.material).parameters),
    ],
    (body: Body) => body.shell ?? start,
    (body, shell) => ({ ...body, shell }),
  );
}

/** One block for each body: what its shape and its materials declare. */
export function bodyBlocks(bodies: Body[], observations: Observations): ParameterBlock[] {
  const { rig, region } = observations;
  const limits = {
    dimensions: dimensionsOf(rig.physics),
    wavenumber: mediumAt(rig, topOf(observations)).k.re,
    box: strayingBox(observations),
    largestHalf: Math.max(...boxSize(region)) / 2,
  };
  return bodies.map((body, rank) => {
    const ofShape = lifted(
      shapeKindOf(body.shape).parameters(body, limits),
      (whole: Body) => whole,
      (whole, shaped) => ({ ...whole, ...shaped }),
    );
    // A density and a permittivity could trade against each other without end.
    const diluted = shapeKindOf(body.shape).density?.(body) !== undefined;
    const ofMaterial = diluted
      ? []
      : ofProperty<Body, 'material'>('material', materialKindOf(body.material).parameters);
    const parameters = lifted(
      [...ofShape, ...ofMaterial, ...(body.shell ? shellParameters(body.shell) : [])],
      (unknowns: Unknowns) => unknowns.bodies[rank],
      (unknowns, changed) => ({ ...unknowns, bodies: unknowns.bodies.with(rank, changed) }),
    );
    return { name: `body ${rank + 1}`, parameters };
  });
}
