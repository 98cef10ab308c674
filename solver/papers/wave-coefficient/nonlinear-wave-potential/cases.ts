import type { CaseDefinition } from '../../shared/array-method.ts';
import { errorFigure, peakFigure, positionFigure, type FigureRule, type Target } from '../../shared/figures.ts';
import { ROOT_NONLINEARITY } from './parameters.ts';

const SQUARE_NONLINEARITY = 'u^2 + ux^2 + uy^2';

/** The paper shows its shapes only as pictures. */
interface Shape {
  name: string;
  potential(point: number[]): number;
  figures: FigureRule[];
}

const found = (value: number, target: Target = {}): FigureRule[] => [
  peakFigure({ ...target, value }),
  positionFigure(target),
];

const SHAPES: Shape[] = [
  {
    name: 'discs',
    potential: ([x, y]) => (Math.hypot(Math.abs(x) - 0.4, y) < 0.25 ? (x < 0 ? 2 : 1) : 0),
    figures: [
      ...found(2, { label: 'left disc', region: ([x]) => x < 0 }),
      ...found(1, { label: 'right disc', region: ([x]) => x > 0 }),
    ],
  },
  {
    // The curve 0.35 (cos s + 0.65 cos 2s − 0.65, 1.5 sin s).
    name: 'kite',
    potential: ([x, y]) => ((x / 0.35 + 1.3 * (y / 0.525) ** 2) ** 2 + (y / 0.525) ** 2 < 1 ? 2 : 0),
    figures: found(2),
  },
  {
    // The curve r = 0.6 √(cos² s + 0.15 sin² s).
    name: 'peanut',
    potential: ([x, y]) => (x * x + y * y <= 0.6 * Math.sqrt(x * x + 0.15 * y * y) ? 2 : 0),
    figures: found(2),
  },
];

export const cases: CaseDefinition[] = Object.entries({ root: ROOT_NONLINEARITY, square: SQUARE_NONLINEARITY }).flatMap(
  ([kind, F]) =>
    SHAPES.map(({ name, potential, figures }) => ({
      name: `${name}-${kind}`,
      description: `${name}, F = ${F}, 5% noise`,
      noisy: true,
      settings: { F },
      figures: [...figures, errorFigure()],
      simulate: async () => (await import('./simulate.ts')).simulate(potential, F, 0.05),
    })),
);
