/** Homogeneous targets, described by a few numbers. In 2D only x, y and the turn about z count. */
import { boxAround, vectorFrom, type Box, type Vector3 } from '../common/grid.ts';
import type { ComplexValue } from '../common/complex.ts';
import { dot3, minus3, plus3 } from '../numerics/vector3.ts';

/** A free outline across the body's own x and y, on knots that span it. */
export interface Outline {
  shape: [number, number];
  values: number[];
  /** Whether the values are the share that is filled. Otherwise the body is cut where they fall below a half. */
  density: boolean;
}

/** A box whose edges are rounded by an ellipsoid, which takes in ellipsoids, cylinders and capsules. Plain data. */
export interface Body {
  centre: Vector3;
  /** Half the length along each of its own axes. */
  half: Vector3;
  /** Share of each half-length that is curved: (0, 0, 0) is a box, (1, 1, 0) a cylinder, (1, 1, 1) an ellipsoid. */
  rounding: Vector3;
  /** Radians about x, then y, then z. */
  rotation: Vector3;
  permittivity: ComplexValue;
  outline?: Outline;
}

export function roundBody(centre: Vector3, radius: number, permittivity: ComplexValue): Body {
  return { centre, half: [radius, radius, radius], rounding: [1, 1, 1], rotation: [0, 0, 0], permittivity };
}

/** The body's own axes in the scan's frame. */
export function axesOf({ rotation }: Body): Vector3[] {
  const [[sx, cx], [sy, cy], [sz, cz]] = rotation.map((angle) => [Math.sin(angle), Math.cos(angle)]);
  return [
    [cz * cy, sz * cy, -sy],
    [cz * sy * sx - sz * cx, sz * sy * sx + cz * cx, cy * sx],
    [cz * sy * cx + sz * sx, sz * sy * cx - cz * sx, cy * cx],
  ];
}

export function boundsOf(bodies: Body[]): Box {
  const boxes = bodies.map((body) => {
    const axes = axesOf(body);
    const curved = vectorFrom((own) => body.half[own] * body.rounding[own]);
    const straight = vectorFrom((own) => body.half[own] - curved[own]);
    const size = vectorFrom((axis) => {
      const lean = vectorFrom((own) => Math.abs(axes[own][axis]));
      return 2 * (dot3(lean, straight) + Math.hypot(...lean.map((share, own) => share * curved[own])));
    });
    return boxAround(body.centre, size);
  });
  return {
    min: vectorFrom((axis) => Math.min(...boxes.map((box) => box.min[axis]))),
    max: vectorFrom((axis) => Math.max(...boxes.map((box) => box.max[axis]))),
  };
}

/** Signed distance to the surface, negative inside. It is accurate near the surface and too small far outside. */
export function distanceTo(body: Body, dimensions: number): (x: number, y: number, z: number) => number {
  const [[ux, uy, uz], [vx, vy, vz], [wx, wy, wz]] = axesOf(body);
  const [cx, cy, cz] = body.centre;
  const [a, b, c] = [body.half[0], body.half[1], dimensions === 2 ? Infinity : body.half[2]];
  const [ra, rb, rc] = body.half.map((half, own) => half * Math.max(body.rounding[own], 1e-3));
  const cut = body.outline?.density ? undefined : body.outline;
  return (x, y, z) => {
    const u = ux * (x - cx) + uy * (y - cy) + uz * (z - cz);
    const v = vx * (x - cx) + vy * (y - cy) + vz * (z - cz);
    const w = wx * (x - cx) + wy * (y - cy) + wz * (z - cz);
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
      cut ? toOutline(cut, u, v, a, b) : -Infinity,
    );
  };
}

/** (f − 1)/|∇f| for f = ‖x/r‖, from f² and ‖x/r²‖². */
function toEllipsoid(squared: number, slopeSquared: number): number {
  return squared > 0 ? (squared - Math.sqrt(squared)) / Math.sqrt(slopeSquared) : -Infinity;
}

/** The share of the body that is filled at each point, where it has a density. */
export function densityOf(body: Body): ((point: Vector3) => number) | undefined {
  const { outline, half, centre } = body;
  if (!outline?.density) return undefined;
  const [across, up] = axesOf(body);
  return (point) => {
    const offset = minus3(point, centre);
    return outlineAt(outline, dot3(across, offset) / half[0], dot3(up, offset) / half[1]);
  };
}

/** The box around all that one knot of the body's outline has a say in. */
export function knotBounds(body: Body, { shape: [columns, rows] }: Outline, knot: number): Box {
  const [across, up] = axesOf(body);
  const gaps = [(2 * body.half[0]) / (columns - 1), (2 * body.half[1]) / (rows - 1)];
  const [u, v] = [(knot % columns) * gaps[0] - body.half[0], Math.floor(knot / columns) * gaps[1] - body.half[1]];
  const centre = plus3(plus3(body.centre, across, u), up, v);
  return boundsOf([{ ...body, centre, half: [1.3 * gaps[0], 1.3 * gaps[1], body.half[2]], rounding: [0, 0, 0] }]);
}

/** The outline's value at (u, v), each from −1 to 1 over the body, bilinear between knots. */
export function outlineAt({ shape: [columns, rows], values }: Outline, u: number, v: number): number {
  const x = Math.min(0.999999, Math.max(0, (u + 1) / 2)) * (columns - 1);
  const y = Math.min(0.999999, Math.max(0, (v + 1) / 2)) * (rows - 1);
  const at = Math.floor(y) * columns + Math.floor(x);
  const s = x - Math.floor(x);
  const below = values[at] + s * (values[at + 1] - values[at]);
  const above = values[at + columns] + s * (values[at + columns + 1] - values[at + columns]);
  return below + (y - Math.floor(y)) * (above - below);
}

/** (½ − f)/|∇f|, with the gradient taken over half a gap between knots, which makes it continuous. */
function toOutline(outline: Outline, u: number, v: number, a: number, b: number): number {
  const du = 0.5 / (outline.shape[0] - 1);
  const dv = 0.5 / (outline.shape[1] - 1);
  const alongU = (outlineAt(outline, u / a + du, v / b) - outlineAt(outline, u / a - du, v / b)) / (2 * du * a);
  const alongV = (outlineAt(outline, u / a, v / b + dv) - outlineAt(outline, u / a, v / b - dv)) / (2 * dv * b);
  return (0.5 - outlineAt(outline, u / a, v / b)) / Math.sqrt(alongU * alongU + alongV * alongV + 0.1 / (a * b));
}
