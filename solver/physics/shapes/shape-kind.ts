import type { Box, Vector3 } from '../../common/grid.ts';
import { entry, LOGARITHMIC, ofProperty, scalar, type Parameter } from '../../common/parameter.ts';

/** Where a body is, how large, and how it is turned. In 2D only x, y and the turn about z count. */
export interface Pose {
  centre: Vector3;
  /** Half its length along each of its own axes. */
  half: Vector3;
  /** Radians about x, then y, then z. */
  rotation: Vector3;
}

export type Shaped<Model> = Pose & { shape: Model };

/** A function of a point in the body's own axes, from its centre. */
export type OwnField = (u: number, v: number, w: number) => number;

/** What bounds a fit of bodies. */
export interface PoseLimits {
  dimensions: 2 | 3;
  /** In the host, at the top of the band. */
  wavenumber: number;
  /** Where a centre may lie. */
  box: Box;
  largestHalf: number;
}

/** With `affects`, changing it alters the body only within that box, which spares rasterising the rest. */
export type ShapeParameter<Model> = Parameter<Shaped<Model>> & { affects?: Box };

/** All that the solver knows of one kind of shape. `Model` is its plain data. */
export interface ShapeKind<Model> {
  /** Signed distance to the surface, negative inside. It must be accurate near the surface, and never too large. */
  distance(body: Shaped<Model>, dimensions: number): OwnField;
  /** The share that is filled at each point within the surface, where that is not all. */
  density?(body: Shaped<Model>): OwnField | undefined;
  /** The share of each half-length that is curved, which tightens the box around a turned body. */
  rounding?(shape: Model): Vector3;
  parameters(body: Shaped<Model>, limits: PoseLimits): ShapeParameter<Model>[];
  /** In a word, for people. */
  name(body: Shaped<Model>, dimensions: number): string;
}

/** The body's own axes in the scan's frame. */
export function axesOf({ rotation }: Pose): Vector3[] {
  const [[sx, cx], [sy, cy], [sz, cz]] = rotation.map((angle) => [Math.sin(angle), Math.cos(angle)]);
  return [
    [cz * cy, sz * cy, -sy],
    [cz * sy * sx - sz * cx, sz * sy * sx + cz * cx, cy * sx],
    [cz * sy * cx + sz * sx, sz * sy * cx - cz * sx, cy * cx],
  ];
}

function alongAxis<Model>(key: keyof Pose, axis: number, parameter: Parameter<number>): Parameter<Shaped<Model>> {
  return ofProperty<Shaped<Model>, keyof Pose>(key, [entry(axis, parameter)])[0];
}

export const axesIn = ({ dimensions }: PoseLimits): number[] => [0, 1, 2].slice(0, dimensions);

/** A step of 0.7/k turns an echo's phase by 1.4 radians, which is as far as its linear estimate holds. */
export function centreParameter<Model>(axis: number, { wavenumber, box }: PoseLimits): Parameter<Shaped<Model>> {
  const limits = { step: 0.7 / wavenumber, lower: box.min[axis], upper: box.max[axis] };
  return alongAxis('centre', axis, scalar(`centre ${'xyz'[axis]}`, limits));
}

/** A length by its logarithm. One of 0.02/k is too small to scatter. */
export function lengthParameter(
  name: string,
  step: number,
  { wavenumber, largestHalf }: PoseLimits,
): Parameter<number> {
  return scalar(name, { step, lower: Math.log(0.02 / wavenumber), upper: Math.log(largestHalf) }, LOGARITHMIC);
}

export function halfParameter<Model>(axis: number, limits: PoseLimits): Parameter<Shaped<Model>> {
  return alongAxis('half', axis, lengthParameter(`length ${'xyz'[axis]}`, 0.2, limits));
}

/** A tilt sends a face's echo elsewhere, so it takes shorter steps than a turn about z. */
export function rotationParameter<Model>(axis: number): Parameter<Shaped<Model>> {
  const limits = { step: axis === 2 ? 0.3 : 0.1, lower: -4, upper: 4 };
  return alongAxis('rotation', axis, scalar(`rotation ${'xyz'[axis]}`, limits));
}
