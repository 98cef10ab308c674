import type { CaseDefinition } from '../../shared/array-method.ts';
import {
  errorFigure,
  near,
  peakFigure,
  peakOf,
  positionFigure,
  type FigureRule,
  type Target,
} from '../../shared/figures.ts';

type Medium = (point: number[]) => number;

/** The squared distance from (centre, 0, 0.5), in units of the semi-axes. The paper gives no place or size. */
function reach([x, y, z]: number[], centre: number, a: number, b = a, c = a): number {
  return ((x - centre) / a) ** 2 + (y / b) ** 2 + ((z - 0.5) / c) ** 2;
}

const ball =
  (value: number): Medium =>
  (point) =>
    reach(point, 0, 0.2) < 1 ? value : 1;
const ellipsoid: Medium = (point) => (reach(point, 0, 0.3, 0.15, 0.2) < 1 ? 2 : 1);
const twoBalls: Medium = (point) => (Math.min(reach(point, -0.23, 0.15), reach(point, 0.23, 0.15)) < 1 ? 2 : 1);
const hill = (point: number[], centre: number): number =>
  Math.max(0, 1 - reach(point, centre, 0.23, 0.35, 0.35) ** 2) ** 2;
const smooth: Medium = (point) => 1 + 0.7 * hill(point, -0.22) - 0.4 * hill(point, 0.22);

function found(value: number, published: number, target: Target = {}): FigureRule[] {
  return [peakFigure({ ...target, value, published }), positionFigure({ ...target, background: 1 })];
}

const range: FigureRule[] = [
  ...found(1.7, 1.6),
  { metric: 'least value', published: 0.7, goal: near(0.6, 0.1), measure: (picture) => peakOf(picture, undefined, -1) },
];

function test(number: number, description: string, medium: Medium, figures: FigureRule[], noise = 0): CaseDefinition {
  return {
    name: `test-${number}`,
    description: `${description}, ${noise ? `${100 * noise}% noise on the far face` : 'no noise'}`,
    noisy: noise > 0,
    figures: [...figures, errorFigure({ background: 1 })],
    simulate: async (context) => (await import('./simulate.ts')).simulate(medium, noise, context),
  };
}

export const cases = [
  test(1, 'a ball of 2', ball(2), found(2, 1.8)),
  test(2, 'an ellipsoid of 2', ellipsoid, found(2, 1.6)),
  test(3, 'two balls of 2', twoBalls, [
    ...found(2, 1.9, { label: 'left ball', region: ([x]) => x < 0 }),
    ...found(2, 1.9, { label: 'right ball', region: ([x]) => x > 0 }),
  ]),
  test(4, 'a smooth medium from 0.6 to 1.7', smooth, range),
  test(5, 'a ball of 5', ball(5), found(5, 4)),
  test(6, 'a smooth medium from 0.6 to 1.7', smooth, range, 0.05),
];
