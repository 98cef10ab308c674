import { cubicGrid } from '../../../numerics/grid/node-grid.ts';
import { onField } from '../shared/figures.ts';
import { bump, distance, strokes } from '../shared/simulation/shapes.ts';
import type { CaseDefinition } from '../../shared/array-method.ts';
import { errorFigure, type FigureRule, peakFigure } from '../../shared/figures.ts';
import type { DampedWave } from './simulate.ts';

const SURVEY = { grid: cubicGrid(1, 81, 2), duration: 1, samples: 201 };
const NOISE = 0.1;

/** The letters and the bars are only pictured in the paper, so their outlines are ours. */
const sigma = strokes(0.08, [0.45, 0.6, -0.45, 0.6, 0.1, 0, -0.45, -0.6, 0.45, -0.6]);
const omegaHalf = strokes(
  0.08,
  [0, 0.6, 0.25, 0.54, 0.44, 0.37, 0.52, 0.12, 0.46, -0.14, 0.33, -0.32, 0.2, -0.42, 0.2, -0.55, 0.6, -0.55],
);
const bar = strokes(0.1, [-0.6, 0.5, 0.6, 0.5]);

const contrastError = errorFigure({ background: 1 });
const blockFigures = (published: number): FigureRule[] => [peakFigure({ value: 2, published }), contrastError];

const TESTS: (DampedWave & { what: string; figures: FigureRule[] })[] = [
  {
    what: 'A ring',
    f: (x, y) => (Math.abs(distance(x - 0.35, y) - 0.375) < 0.225 ? 2 : 1),
    a: (x, y) => 2 * bump(distance(x, y)),
    figures: blockFigures(1.765),
  },
  { what: 'A letter Σ', f: (x, y) => 1 + sigma(x, y), a: (x, y) => Math.abs(y * y - x), figures: blockFigures(1.8454) },
  { what: 'A letter Ω', f: (x, y) => 1 + omegaHalf(Math.abs(x), y), a: (x) => x * x, figures: blockFigures(1.7473) },
  {
    what: 'Two bars',
    f: (x, y) => 1 + 3 * bar(x, y) + 2 * bar(x, -y),
    a: (x, y) => 2 * bump(distance(x / 0.5, y / 0.25)),
    figures: [
      peakFigure({ label: 'top', region: ([, y]) => y > 0, value: 4, published: 3.9845 }),
      peakFigure({ label: 'bottom', region: ([, y]) => y < 0, value: 3, published: 3.25782 }),
      contrastError,
    ],
  },
  {
    what: 'A smooth state under a hollow block of damping',
    f: (x, y) => y * y - x + 5,
    a: (x, y) =>
      Math.max(Math.SQRT2 * Math.abs(x - 0.4), Math.abs(y)) > 0.5 || Math.max(Math.abs(x - 0.4), Math.abs(y)) < 0.12
        ? 0
        : 2,
    figures: [
      errorFigure({ published: 0.0547 }),
      onField('damping', peakFigure({ label: 'damping', value: 2, published: 1.8474 })),
    ],
  },
  {
    what: 'A high, smooth state (ours, as the formula is lost) under smooth damping',
    f: (x, y) => x * x - y + 10,
    a: (x, y) =>
      (3 * (1 - 3 * x) ** 2 * Math.exp(-3 * x * x - (2.5 * y + 1) ** 2) -
        10 * (0.6 * x - 27 * x ** 3 - 97.6562 * y ** 5) * Math.exp(-9 * x * x - 6.25 * y * y) -
        Math.exp(-((3 * x + 1) ** 2) - 6.25 * y * y) / 3) /
      16,
    figures: [errorFigure({ published: 0.0062 })],
  },
];

export const cases: CaseDefinition[] = TESTS.map(({ what, figures, ...wave }, index) => ({
  name: `test-${index + 1}`,
  description: `${what}, ${100 * NOISE}% noise`,
  noisy: true,
  figures,
  simulate: async (context) => (await import('./simulate.ts')).simulateDampedWave(wave, SURVEY, NOISE, context),
}));
