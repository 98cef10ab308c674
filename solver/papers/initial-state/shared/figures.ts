import type { FigureRule } from '../../shared/figures.ts';
import type { GridMap } from '../../../method.ts';

/** The same figure, taken from a further field in place of the map. */
export function onField(name: string, rule: FigureRule): FigureRule {
  const pick = ({ grid, fields = {} }: GridMap): GridMap => ({ grid, map: fields[name] });
  return { ...rule, measure: (found, truth) => rule.measure(pick(found), pick(truth)) };
}
