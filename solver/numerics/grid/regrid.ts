import { cellCentre, cellCount, vectorFrom, type Box, type Grid } from '../../common/grid.ts';

/** Values moved to another grid, with zero outside their own: linear towards finer cells, the mean towards coarser. */
export function regrid(values: ArrayLike<number>, from: Grid, to: Grid): Float32Array {
  let current = Float32Array.from(values);
  const shape = [...from.shape];
  for (let axis = 0, stride = 1; axis < shape.length; stride *= shape[axis++]) {
    const [count, wanted] = [shape[axis], to.shape[axis]];
    const lines = current.length / (stride * count);
    const next = new Float32Array(lines * wanted * stride);
    const width = Math.max(1, to.spacing[axis] / from.spacing[axis]);
    for (let target = 0; target < wanted; target++) {
      const place = (to.origin[axis] + target * to.spacing[axis] - from.origin[axis]) / from.spacing[axis];
      const [low, high] = [place + 0.5 - width / 2, place + 0.5 + width / 2];
      for (let source = Math.max(0, Math.floor(low)); source < Math.min(count, high); source++) {
        const weight = (Math.min(high, source + 1) - Math.max(low, source)) / width;
        for (let line = 0; line < lines; line++) {
          const [into, out] = [(line * wanted + target) * stride, (line * count + source) * stride];
          for (let at = 0; at < stride; at++) next[into + at] += weight * current[out + at];
        }
      }
    }
    [current, shape[axis]] = [next, wanted];
  }
  return current;
}

/** The box around the cells that are `wanted`, if there are any. */
export function boxOfCells(grid: Grid, wanted: (cell: number) => boolean): Box | undefined {
  const min = vectorFrom(() => Infinity);
  const max = vectorFrom(() => -Infinity);
  for (let cell = 0, cells = cellCount(grid); cell < cells; cell++) {
    if (!wanted(cell)) continue;
    cellCentre(grid, cell).forEach((place, axis) => {
      const half = (grid.spacing[axis] ?? 0) / 2;
      min[axis] = Math.min(min[axis], place - half);
      max[axis] = Math.max(max[axis], place + half);
    });
  }
  return min[0] < Infinity ? { min, max } : undefined;
}
