export type Vector3 = [number, number, number];

/** An axis-aligned box in metres. In 2D scans only x and y count. */
export interface Box {
  min: Vector3;
  max: Vector3;
}

/** A regular grid of one, two or three axes, in x, y, z order. Values on it are stored with x fastest. */
export interface Grid {
  /** Centre of the first cell. */
  origin: number[];
  spacing: number[];
  shape: number[];
}

export function cellCount(grid: Grid): number {
  return grid.shape.reduce((product, count) => product * count, 1);
}

/** Measure of one cell: its length, area or volume. */
export function cellVolume(grid: Grid): number {
  return grid.spacing.reduce((product, step) => product * step, 1);
}

/** The grid whose cells fill `box` exactly. It has as many axes as `shape`. */
export function gridOver(box: Box, shape: number[]): Grid {
  const spacing = shape.map((count, axis) => (box.max[axis] - box.min[axis]) / count);
  return { origin: spacing.map((step, axis) => box.min[axis] + step / 2), spacing, shape };
}

export function vectorFrom(component: (axis: number) => number): Vector3 {
  return [component(0), component(1), component(2)];
}

/** The box that the cells fill; flat along axes that the grid lacks. */
export function gridBox({ origin, spacing, shape }: Grid): Box {
  const face = (axis: number, cells: number): number =>
    axis < shape.length ? origin[axis] + (cells - 0.5) * spacing[axis] : 0;
  return { min: vectorFrom((axis) => face(axis, 0)), max: vectorFrom((axis) => face(axis, shape[axis])) };
}

/** Centre of the cell stored at `index`; zero along axes that the grid lacks. */
export function cellCentre({ origin, spacing, shape }: Grid, index: number): Vector3 {
  const centre: Vector3 = [0, 0, 0];
  let rest = index;
  for (let axis = 0; axis < shape.length; axis++) {
    centre[axis] = origin[axis] + (rest % shape[axis]) * spacing[axis];
    rest = Math.floor(rest / shape[axis]);
  }
  return centre;
}

export function boxCentre(box: Box): Vector3 {
  return vectorFrom((axis) => (box.min[axis] + box.max[axis]) / 2);
}

export function boxSize(box: Box): Vector3 {
  return vectorFrom((axis) => box.max[axis] - box.min[axis]);
}

export function boxAround(centre: Vector3, size: Vector3): Box {
  return {
    min: vectorFrom((axis) => centre[axis] - size[axis] / 2),
    max: vectorFrom((axis) => centre[axis] + size[axis] / 2),
  };
}

/** The box with `margin` added on every side. */
export function widened(box: Box, margin: number): Box {
  return { min: vectorFrom((axis) => box.min[axis] - margin), max: vectorFrom((axis) => box.max[axis] + margin) };
}
