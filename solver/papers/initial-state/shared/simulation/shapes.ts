/** Functions of a point, from which the published cases are put together. */
import { clamp } from '../../../../numerics/statistics.ts';

export type Field = (x: number, y: number, z: number) => number;

/** 1 at r = 0, falling smoothly to 0 at r = 1. */
export function bump(r: number): number {
  return r < 1 ? Math.exp(1 - 1 / (1 - r * r)) : 0;
}

export function distance(dx: number, dy: number, dz = 0): number {
  return Math.sqrt(dx * dx + dy * dy + dz * dz);
}

/** 1 within `halfWidth` of any of the paths, each given as x₁, y₁, x₂, y₂, …; 0 elsewhere. */
export function strokes(halfWidth: number, ...paths: number[][]): (x: number, y: number) => number {
  const segments = paths.flatMap((path) =>
    Array.from({ length: path.length / 2 - 1 }, (_, at) => path.slice(2 * at, 2 * at + 4)),
  );
  const isNear = (x: number, y: number, ends: number[]): boolean => {
    const alongX = ends[2] - ends[0];
    const alongY = ends[3] - ends[1];
    const share = ((x - ends[0]) * alongX + (y - ends[1]) * alongY) / (alongX * alongX + alongY * alongY);
    const nearest = clamp(share, 0, 1);
    return distance(x - ends[0] - nearest * alongX, y - ends[1] - nearest * alongY) < halfWidth;
  };
  return (x, y) => Number(segments.some((ends) => isNear(x, y, ends)));
}
