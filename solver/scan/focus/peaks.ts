import { cellCentre, type Grid } from '../../common/grid.ts';
import { neighbourFinder } from '../../numerics/grid/neighbours.ts';
import { greatestOf } from '../../numerics/statistics.ts';

/** A bright patch of an image. Lengths are in metres, one for each axis of the grid. */
export interface Peak {
  /** Centre of the part brighter than half the patch's top, weighted by how much brighter. */
  centre: number[];
  /** Extent of that part. It is never less than the image's resolution. */
  size: number[];
  /** The top, as a share of the strongest patch's. */
  strength: number;
}

export interface PeakOptions {
  /** Weakest patch reported, as a share of the strongest. */
  threshold?: number;
  limit?: number;
}

/** The separate bright patches, strongest first. A top joined to a higher one above its half height is part of that. */
export function findPeaks(
  { grid, values }: { grid: Grid; values: Float32Array },
  { threshold = 0.3, limit = 64 }: PeakOptions = {},
): Peak[] {
  const top = greatestOf(values);
  if (top === 0) return [];
  const neighbours = neighbourFinder(grid);
  const summits: number[] = [];
  values.forEach((value, cell) => {
    if (value >= threshold * top && neighbours(cell).every((other) => values[other] <= value)) summits.push(cell);
  });
  const visitor = new Int32Array(values.length);
  const peaks: Peak[] = [];
  for (const [rank, summit] of summits.sort((a, b) => values[b] - values[a]).entries()) {
    if (peaks.length === limit) break;
    if (visitor[summit]) continue;
    const [half, patch] = [values[summit] / 2, [summit]];
    let joined = false;
    visitor[summit] = rank + 1;
    for (let next = 0; next < patch.length && !joined; next++) {
      for (const cell of neighbours(patch[next])) {
        if (values[cell] < half || visitor[cell] === rank + 1) continue;
        joined ||= visitor[cell] !== 0;
        visitor[cell] = rank + 1;
        patch.push(cell);
      }
    }
    if (!joined) peaks.push({ ...outline(grid, patch, (cell) => values[cell] - half), strength: values[summit] / top });
  }
  return peaks;
}

function outline(grid: Grid, patch: number[], weightOf: (cell: number) => number): Omit<Peak, 'strength'> {
  const axes = grid.shape.map(() => ({ moment: 0, min: Infinity, max: -Infinity }));
  let total = 0;
  for (const cell of patch) {
    const [point, weight] = [cellCentre(grid, cell), weightOf(cell)];
    total += weight;
    axes.forEach((sums, axis) => {
      sums.moment += weight * point[axis];
      sums.min = Math.min(sums.min, point[axis]);
      sums.max = Math.max(sums.max, point[axis]);
    });
  }
  return {
    centre: axes.map(({ moment }) => moment / total),
    size: axes.map(({ min, max }, axis) => max - min + grid.spacing[axis]),
  };
}

/** z of the layer with the strongest edges: the largest sum of squared differences between neighbours in it. */
export function sharpestDepth({ grid, values }: { grid: Grid; values: Float32Array }): number {
  const [columns, rows, layers] = grid.shape;
  const edges = new Float64Array(layers);
  for (let line = 0; line < rows * layers; line++) {
    const [layer, before] = [Math.floor(line / rows), line % rows > 0 ? columns : 0];
    for (let column = 0, cell = line * columns; column < columns; column++, cell++) {
      edges[layer] +=
        (values[cell] - values[column > 0 ? cell - 1 : cell]) ** 2 + (values[cell] - values[cell - before]) ** 2;
    }
  }
  return grid.origin[2] + grid.spacing[2] * edges.indexOf(greatestOf(edges));
}
