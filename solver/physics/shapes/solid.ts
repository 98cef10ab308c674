import type { Vector3 } from '../../common/grid.ts';
import { entry, ofProperty, scalar, SQUARED } from '../../common/parameter.ts';
import {
  axesIn,
  centreParameter,
  halfParameter,
  rotationParameter,
  type OwnField,
  type Shaped,
  type ShapeKind,
} from './shape-kind.ts';

/** A box whose edges are rounded by an ellipsoid, which takes in ellipsoids, cylinders and capsules. */
export interface Solid {
  kind: 'solid';
  /** Share of each half-length that is curved: (0, 0, 0) is a box, (1, 1, 0) a cylinder, (1, 1, 1) an ellipsoid. */
  rounding: Vector3;
}

/** What rounding cuts off goes as its square. A sharper edge than this hides within a cell. */
const ROUNDING = { step: 0.3, lower: 0.1 ** 2, upper: 1 };
/** For the name: the rounding from which an axis counts as curved, and the ratio within which lengths count as equal. */
const [CURVED, EQUAL] = [0.65, 1.12];

/** (f − 1)/|∇f| for f = ‖x/r‖, from f² and ‖x/r²‖². */
function toEllipsoid(squared: number, gradientSquared: number): number {
  return squared > 0 ? (squared - Math.sqrt(squared)) / Math.sqrt(gradientSquared) : -Infinity;
}

export function roundedBoxDistance(half: Vector3, rounding: Vector3, dimensions: number): OwnField {
  const [a, b, c] = [half[0], half[1], dimensions === 2 ? Infinity : half[2]];
  const [ra, rb, rc] = half.map((length, own) => length * Math.max(rounding[own], 1e-3));
  return (u, v, w) => {
    const du = Math.abs(u) - a;
    const dv = Math.abs(v) - b;
    const dw = Math.abs(w) - c;
    const p = Math.max(0, 1 + du / ra) ** 2;
    const q = Math.max(0, 1 + dv / rb) ** 2;
    const r = Math.max(0, 1 + dw / rc) ** 2;
    const sp = p / (ra * ra);
    const sq = q / (rb * rb);
    const sr = r / (rc * rc);
    // The estimate for a flat ellipsoid falls short beyond its rim, where that of one of its shadows holds.
    return Math.max(
      Math.max(du, dv, dw),
      Math.max(toEllipsoid(p + q, sp + sq), toEllipsoid(p + r, sp + sr), toEllipsoid(q + r, sq + sr)),
      toEllipsoid(p + q + r, sp + sq + sr),
    );
  };
}

export const solid: ShapeKind<Solid> = {
  distance: ({ half, shape }, dimensions) => roundedBoxDistance(half, shape.rounding, dimensions),
  rounding: ({ rounding }) => rounding,

  parameters(_, limits) {
    const axes = axesIn(limits);
    const roundings = axes.map((axis) => entry<Vector3>(axis, scalar(`rounding ${'xyz'[axis]}`, ROUNDING, SQUARED)));
    return [
      ...axes.map((axis) => centreParameter<Solid>(axis, limits)),
      ...axes.map((axis) => halfParameter<Solid>(axis, limits)),
      ...ofProperty<Shaped<Solid>, 'shape'>('shape', ofProperty<Solid, 'rounding'>('rounding', roundings)),
      ...(limits.dimensions === 2 ? [2] : axes).map((axis) => rotationParameter<Solid>(axis)),
    ];
  },

  name({ half, shape }, dimensions) {
    const curved = shape.rounding.slice(0, dimensions).filter((share) => share > CURVED).length;
    const lengths = half.slice(0, dimensions);
    const even = Math.max(...lengths) < EQUAL * Math.min(...lengths);
    if (dimensions === 2) return curved < 2 ? 'rectangle' : even ? 'circle' : 'ellipse';
    return curved < 2 ? 'box' : curved === 2 ? 'cylinder' : even ? 'sphere' : 'ellipsoid';
  },
};
