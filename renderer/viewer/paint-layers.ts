import type { Vector3 } from '../api/types.ts';
import type { ImageFrame } from '../plotting/image-frame.ts';
import type { Pen, Point } from '../plotting/pen.ts';
import type { Lens } from '../scene/lens.ts';
import { edgesAlong, triple } from '../scene/space.ts';
import { palette } from '../theme/theme.ts';
import { planeAxes } from './field.ts';
import { cutThrough, type LayerOutline } from './layer-outlines.ts';

function strokeLine(pen: Pen, points: Point[], colour: string, width: number, dashed: boolean): void {
  pen.save();
  pen.beginPath();
  for (const point of points) pen.lineTo(...point);
  if (points.length > 2) pen.closePath();
  pen.setLineDash(dashed ? [4, 3] : []);
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.stroke();
  pen.restore();
}

/** White on a dark rim, which shows on every colour of a map. */
export function paintLayersOnSlice(
  pen: Pen,
  frame: ImageFrame,
  outlines: LayerOutline[],
  normal: number,
  depth: number,
): void {
  const [across, up] = planeAxes(normal);
  for (const outline of outlines) {
    const points = cutThrough(outline, normal, depth).map((point) => frame.toScreen([point[across], point[up]]));
    strokeLine(pen, points, '#0009', 3, false);
    strokeLine(pen, points, '#fff', 1.4, !outline.round);
  }
}

/** A round layer as its three rings, and any other as the edges of its box. */
function wiresOf(outline: LayerOutline): Vector3[][] {
  const { centre, half, round } = outline;
  if (half[2] === 0) return [cutThrough(outline, 2, centre[2])];
  const [min, max] = [-1, 1].map((side) => triple((axis) => centre[axis] + side * half[axis]));
  return [0, 1, 2].flatMap((axis) =>
    round ? [cutThrough(outline, axis, centre[axis])] : edgesAlong({ min, max }, axis),
  );
}

export function paintLayersInSpace(pen: Pen, lens: Lens, outlines: LayerOutline[]): void {
  for (const outline of outlines) {
    for (const wire of wiresOf(outline)) {
      if (wire.some((point) => lens.depth(point) <= 0)) continue;
      const points = wire.map((point) => lens.project(point));
      strokeLine(pen, points, palette.value.text, 1, !outline.round);
    }
  }
}
