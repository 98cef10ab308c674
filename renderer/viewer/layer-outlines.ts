import type { FoundObject, Vector3 } from '../api/types.ts';
import { triple } from '../scene/space.ts';

/** The surface of one layer. A result gives no rotation, so any shape but a round one is shown by its bounding box. */
export interface LayerOutline {
  centre: Vector3;
  /** Zero along an axis that the map lacks. */
  half: Vector3;
  round: boolean;
}

const ROUND_SHAPES = ['sphere', 'ellipsoid', 'circle', 'ellipse'];
const RING_POINTS = 72;

export function layerOutlines(objects: FoundObject[] = []): LayerOutline[] {
  return objects.flatMap(({ centre, shape = '', layers = [] }) =>
    layers.map(({ size }) => ({
      centre: triple((axis) => centre[axis] ?? 0),
      half: triple((axis) => (size[axis] ?? 0) / 2),
      round: ROUND_SHAPES.includes(shape),
    })),
  );
}

/** The corners of the closed line in which the plane at `depth` along `normal` cuts a layer; none if it misses. */
export function cutThrough({ centre, half, round }: LayerOutline, normal: number, depth: number): Vector3[] {
  const offset = half[normal] > 0 ? (depth - centre[normal]) / half[normal] : 0;
  if (Math.abs(offset) >= 1) return [];
  const count = round ? RING_POINTS : 4;
  // A rectangle's corners lie at 45°, on the ellipse that is √2 times as large.
  const reach = round ? Math.sqrt(1 - offset ** 2) : Math.SQRT2;
  return Array.from({ length: count }, (_, corner) => {
    const angle = (2 * Math.PI * (corner + 0.5)) / count;
    const along = (axis: number): number => (axis === (normal + 1) % 3 ? Math.cos(angle) : Math.sin(angle));
    return triple((axis) => (axis === normal ? depth : centre[axis] + reach * half[axis] * along(axis)));
  });
}
