import type { CaseDefinition } from '../shared/array-method.ts';
import { errorFigure, peakFigure, positionFigure } from '../shared/figures.ts';

/** The paper cuts its pictures at this height. It gives no other place or size. */
const HEIGHT = 0.45;
const RADIUS = 0.2;

interface Target {
  label: string;
  x: number;
  value: number;
  contains(point: number[]): boolean;
}

function disc(label: string, x: number, value: number): Target {
  return { label, x, value, contains: (point) => Math.hypot(point[0] - x, point[1] - HEIGHT) < RADIUS };
}

function rectangle(x: number, value: number): Target {
  return {
    label: 'rectangle',
    x,
    value,
    contains: (point) => Math.abs(point[0] - x) < 0.2 && Math.abs(point[1] - HEIGHT) < 0.15,
  };
}

function figure(number: number, description: string, targets: Target[], settings = {}): CaseDefinition {
  const contrast = (point: number[]): number => targets.find((target) => target.contains(point))?.value ?? 0;
  const figures = targets.flatMap(({ label, x, value }) => {
    const region = ([place]: number[]): boolean =>
      targets.every((other) => Math.abs(place - x) <= Math.abs(place - other.x));
    return [peakFigure({ label, region, value }), positionFigure({ label, region })];
  });
  return {
    name: `figure-${number}`,
    description: `${description}, 5% noise`,
    noisy: true,
    settings,
    figures: [...figures, errorFigure()],
    simulate: async (context) => (await import('./simulate.ts')).simulate(contrast, 0.05, context),
  };
}

export const cases = [
  figure(2, 'a disc of 3', [disc('disc', 0, 3)]),
  figure(3, 'a disc of 3, with no Carleman weight', [disc('disc', 0, 3)], { lambda: 0 }),
  figure(4, 'two discs of 2', [disc('left disc', -0.4, 2), disc('right disc', 0.4, 2)]),
  figure(5, 'discs of 2 and 1.5', [disc('left disc', -0.4, 2), disc('right disc', 0.4, 1.5)]),
  figure(6, 'a disc of 2 and a rectangle of 1.5', [disc('disc', -0.4, 2), rectangle(0.4, 1.5)]),
  figure(7, 'two discs of 2 and a rectangle of 1.5', [
    disc('left disc', -0.55, 2),
    rectangle(0, 1.5),
    disc('right disc', 0.55, 2),
  ]),
];
