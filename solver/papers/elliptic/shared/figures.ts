import { largestMagnitude } from '../../../numerics/statistics.ts';
import { atMost, type FigureRule } from '../../shared/figures.ts';

export function largestErrorFigure(published: number): FigureRule {
  return {
    metric: 'relative L∞ error',
    published,
    goal: atMost(published),
    measure: ({ map }, truth) =>
      largestMagnitude(map.map((value, at) => value - truth.map[at])) / largestMagnitude(truth.map),
  };
}
