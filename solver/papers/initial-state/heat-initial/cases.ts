import { cellCentre } from '../../../common/grid.ts';
import { cubicGrid } from '../../../numerics/grid/node-grid.ts';
import { bump, distance, type Field, strokes } from '../shared/simulation/shapes.ts';
import type { CaseDefinition } from '../../shared/array-method.ts';
import { atMost, errorFigure, type FigureRule, peakFigure, peakOf, type Target } from '../../shared/figures.ts';

const SURVEY = { grid: cubicGrid(2, 81, 2), duration: 4, samples: 251 };
const C = '(3*(1 - x)^2*exp(-x^2 - (y + 1)^2) - 10*(x/5 - x^3 - y^5)*exp(-x^2 - y^2) - exp(-(x + 1)^2 - y^2)/3)/10';

/** A bump on the x axis. At each noise level the paper gives its peak, and that peak's x and y. */
interface Bump extends Target {
  centre: number;
  published: [peak: number, x: number, y: number][];
}

const SINGLE: Bump = {
  centre: 0,
  published: [
    [0.99, 0, 0],
    [0.96, -0.05, 0],
    [1.21, -0.05, 0.1],
    [1.01, 0.2, -0.1],
    [1.53, 0.25, 0.1],
  ],
};
const LEFT: Bump = {
  label: 'left',
  region: ([x]) => x < 0,
  centre: -1,
  published: [
    [0.96, -0.85, 0],
    [1.11, -0.85, 0],
    [0.61, -0.9, 0.25],
    [0.84, -1, 0.1],
    [1.1, -0.9, 0.3],
  ],
};
/** The last position is printed with x and y exchanged. */
const RIGHT: Bump = {
  label: 'right',
  region: ([x]) => x > 0,
  centre: 1,
  published: [
    [0.98, 0.85, 0],
    [0.96, 0.9, 0.1],
    [1.01, 0.85, -0.2],
    [1.82, 0.8, 0],
    [1.58, 0.8, 0.05],
  ],
};

function bumpFigures({ centre, published, ...target }: Bump, level: number): FigureRule[] {
  const [peak, ...place] = published[level];
  const offset = ([x, y]: number[]): number => Number(distance(x - centre, y).toFixed(4));
  const position: FigureRule = {
    metric: ['distance of the peak from the centre', target.label].filter(Boolean).join(', '),
    published: offset(place),
    goal: atMost(offset(place)),
    measure(found) {
      const top = peakOf(found, target.region);
      const isPeak = (value: number, cell: number): boolean =>
        value === top && (target.region?.(cellCentre(found.grid, cell)) ?? true);
      return offset(cellCentre(found.grid, found.map.findIndex(isPeak)));
    },
  };
  return [peakFigure({ ...target, value: 1, published: peak }), position];
}

const letterFigures =
  (peaks: number[]) =>
  (level: number): FigureRule[] => [peakFigure({ value: 1, published: peaks[level] })];

/** The letters are only pictured in the paper, so their strokes are ours. */
const TESTS: { what: string; initial: Field; noise: number[]; figures(level: number): FigureRule[] }[] = [
  {
    what: 'One bump',
    initial: (x, y) => bump(distance(x, y)),
    noise: [0, 25, 50, 75, 100],
    figures: (level) => bumpFigures(SINGLE, level),
  },
  {
    what: 'Two bumps',
    initial: (x, y) => bump(distance(Math.abs(x) - 1, y) / 0.8),
    noise: [0, 25, 50, 75, 100],
    figures: (level) => [...bumpFigures(LEFT, level), ...bumpFigures(RIGHT, level)],
  },
  {
    what: 'A letter Y',
    initial: strokes(0.25, [-1, 1.3, 0, 0, 1, 1.3], [0, 0, 0, -1.3]),
    noise: [10, 15],
    figures: letterFigures([1.09, 1.15]),
  },
  {
    what: 'A letter λ',
    initial: strokes(0.25, [-0.7, 1.3, 0.9, -1.3], [0.05, 0.08, -0.9, -1.3]),
    noise: [10, 15],
    figures: letterFigures([1.16, 1.11]),
  },
];

export const cases: CaseDefinition[] = TESTS.flatMap(({ what, initial, noise, figures }, index) =>
  noise.map((percent, level) => ({
    name: `test-${index + 1}-noise-${percent}`,
    description: `${what}, ${percent}% noise`,
    noisy: percent > 0,
    settings: { c: C },
    figures: [...figures(level), errorFigure()],
    async simulate(context) {
      const { simulateDiffusion } = await import('../shared/simulation/diffusion.ts');
      return simulateDiffusion({ initial, c: C }, SURVEY, percent / 100, context);
    },
  })),
);
