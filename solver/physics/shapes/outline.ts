import { boxAround, vectorFrom, type Box } from '../../common/grid.ts';
import { entry, ofProperty, scalar } from '../../common/parameter.ts';
import { plus3 } from '../../numerics/vector3.ts';
import {
  axesOf,
  centreParameter,
  halfParameter,
  rotationParameter,
  type Shaped,
  type ShapeKind,
} from './shape-kind.ts';
import { roundedBoxDistance } from './solid.ts';

/** A slab with a free outline across its own x and y, given by values on knots that span it. */
export interface Outline {
  kind: 'outline';
  /** Knots along x and y. */
  counts: [number, number];
  values: number[];
  /** Whether the values are the share that is filled. Otherwise the body is cut where they fall below a half. */
  density: boolean;
}

/** The outline's value at (u, v), each from −1 to 1 over the body, bilinear between knots. */
export function outlineAt({ counts: [columns, rows], values }: Outline, u: number, v: number): number {
  const x = Math.min(0.999999, Math.max(0, (u + 1) / 2)) * (columns - 1);
  const y = Math.min(0.999999, Math.max(0, (v + 1) / 2)) * (rows - 1);
  const at = Math.floor(y) * columns + Math.floor(x);
  const s = x - Math.floor(x);
  const below = values[at] + s * (values[at + 1] - values[at]);
  const above = values[at + columns] + s * (values[at + columns + 1] - values[at + columns]);
  return below + (y - Math.floor(y)) * (above - below);
}

/** (½ − f)/|∇f|, with the gradient taken over half a gap between knots, which makes it continuous. */
function toLevelSet(outline: Outline, u: number, v: number, a: number, b: number): number {
  const du = 0.5 / (outline.counts[0] - 1);
  const dv = 0.5 / (outline.counts[1] - 1);
  const alongU = (outlineAt(outline, u / a + du, v / b) - outlineAt(outline, u / a - du, v / b)) / (2 * du * a);
  const alongV = (outlineAt(outline, u / a, v / b + dv) - outlineAt(outline, u / a, v / b - dv)) / (2 * dv * b);
  return (0.5 - outlineAt(outline, u / a, v / b)) / Math.sqrt(alongU * alongU + alongV * alongV + 0.1 / (a * b));
}

/** The box around all that one knot has a say in: a gap to each side, and the reach of the gradient beyond. */
function knotBounds(body: Shaped<Outline>, knot: number): Box {
  const { half, shape } = body;
  const [[columns, rows], axes] = [shape.counts, axesOf(body)];
  const gaps = [(2 * half[0]) / (columns - 1), (2 * half[1]) / (rows - 1)];
  const [u, v] = [(knot % columns) * gaps[0] - half[0], Math.floor(knot / columns) * gaps[1] - half[1]];
  const reach = [1.3 * gaps[0], 1.3 * gaps[1], half[2]];
  return boxAround(
    plus3(plus3(body.centre, axes[0], u), axes[1], v),
    vectorFrom((axis) => 2 * reach.reduce((sum, length, own) => sum + length * Math.abs(axes[own][axis]), 0)),
  );
}

export const outline: ShapeKind<Outline> = {
  distance({ half, shape }, dimensions) {
    const toBox = roundedBoxDistance(half, [0, 0, 0], dimensions);
    return shape.density ? toBox : (u, v, w) => Math.max(toBox(u, v, w), toLevelSet(shape, u, v, half[0], half[1]));
  },
  density: ({ half, shape }) => (shape.density ? (u, v) => outlineAt(shape, u / half[0], v / half[1]) : undefined),

  /** The knots place and size it across x and y. */
  parameters(body, limits) {
    const value = scalar('knot', { step: body.shape.density ? 0.4 : 0.2, lower: 0, upper: 1 });
    const values = ofProperty<Outline, 'values'>(
      'values',
      body.shape.values.map((_, knot) => entry(knot, value)),
    );
    const knots = ofProperty<Shaped<Outline>, 'shape'>('shape', values).map((parameter, knot) => ({
      ...parameter,
      affects: knotBounds(body, knot),
    }));
    if (limits.dimensions === 2) return knots;
    return [centreParameter(2, limits), halfParameter(2, limits), rotationParameter(0), rotationParameter(1), ...knots];
  },

  name: () => 'outline',
};
