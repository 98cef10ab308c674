import { cellCentre } from '../../common/grid.ts';
import { significant } from '../../common/significant.ts';
import type { GridMap } from '../../method.ts';

/** What a figure must be to count as met. */
export interface Goal {
  text: string;
  met(ours: number): boolean;
}

/** How to take one figure of a published case from a reconstruction and the truth, which share their grid. */
export interface FigureRule {
  metric: string;
  /** Null where the paper has only a picture. */
  published: number | null;
  goal: Goal;
  measure(found: GridMap, truth: GridMap): number;
}

/** Selects cells by their centre. */
export type Region = (point: number[]) => boolean;

const brief = (value: number): number => significant(value, 4);

export function atMost(limit: number): Goal {
  return { text: `≤ ${brief(limit)}`, met: (ours) => ours <= limit };
}

export function near(value: number, tolerance: number): Goal {
  return { text: `${brief(value)} ± ${brief(tolerance)}`, met: (ours) => Math.abs(ours - value) <= tolerance };
}

/** ‖found − truth‖ / ‖truth − background‖. */
export function relativeError(found: ArrayLike<number>, truth: ArrayLike<number>, background = 0): number {
  let [error, size] = [0, 0];
  for (let index = 0; index < truth.length; index++) {
    error += (found[index] - truth[index]) ** 2;
    size += (truth[index] - background) ** 2;
  }
  return Math.sqrt(error / size);
}

function cellsIn({ grid, map }: GridMap, region?: Region): number[] {
  return [...map.keys()].filter((cell) => !region || region(cellCentre(grid, cell)));
}

/** The greatest value within a region, or with `sign` −1 the least. */
export function peakOf(picture: GridMap, region?: Region, sign = 1): number {
  return sign * cellsIn(picture, region).reduce((top, cell) => Math.max(top, sign * picture.map[cell]), -Infinity);
}

/** The centre, in cells, of the part of a region whose contrast is over half of its greatest. */
export function centreOf(picture: GridMap, background: number, region?: Region): number[] {
  const half = (peakOf(picture, region) + background) / 2;
  const bright = cellsIn(picture, region).filter((cell) => picture.map[cell] >= half);
  const weightOf = (cell: number): number => picture.map[cell] - background;
  const total = bright.reduce((sum, cell) => sum + weightOf(cell), 0);
  return picture.grid.spacing.map(
    (step, axis) =>
      bright.reduce((sum, cell) => sum + weightOf(cell) * cellCentre(picture.grid, cell)[axis], 0) / total / step,
  );
}

/** The relative L2 error of the contrast. With no published figure, it must be under `limit`. */
export function errorFigure(options: { published?: number; limit?: number; background?: number } = {}): FigureRule {
  const { published = null, limit = 0.5, background = 0 } = options;
  return {
    metric: 'relative L2 error',
    published,
    goal: atMost(published ?? limit),
    measure: (found, truth) => relativeError(found.map, truth.map, background),
  };
}

export interface Target {
  /** Tells it from the other targets of its case: "left disc". */
  label?: string;
  /** The part of the map in which to look for it. */
  region?: Region;
}

const labelled = (metric: string, { label }: Target): string => (label ? `${metric}, ${label}` : metric);

/** The peak must be as close to `value` as the published one is; with none, within 15%. */
export function peakFigure(target: Target & { value: number; published?: number }): FigureRule {
  const { value, published = null, region } = target;
  return {
    metric: labelled('peak', target),
    published,
    goal: near(value, Math.abs(published === null ? 0.15 * value : published - value)),
    measure: (found) => peakOf(found, region),
  };
}

/** The distance from the target's true centre to the one found must be two cells at most. */
export function positionFigure(target: Target & { background?: number } = {}): FigureRule {
  const centre = (picture: GridMap): number[] => centreOf(picture, target.background ?? 0, target.region);
  return {
    metric: labelled('position error in cells', target),
    published: null,
    goal: atMost(2),
    measure(found, truth) {
      const expected = centre(truth);
      return Math.hypot(...centre(found).map((place, axis) => place - expected[axis]));
    },
  };
}
