import { outline } from './outline.ts';
import type { ShapeKind } from './shape-kind.ts';
import { solid } from './solid.ts';
import { sphere } from './sphere.ts';

/** One entry for each kind of shape. */
const SHAPE_KINDS = { sphere, solid, outline };

/** A shape of any kind. Plain data. */
export type Shape = Parameters<(typeof SHAPE_KINDS)[keyof typeof SHAPE_KINDS]['name']>[0]['shape'];

export function shapeKindOf({ kind }: Shape): ShapeKind<Shape> {
  return SHAPE_KINDS[kind] as unknown as ShapeKind<Shape>;
}
