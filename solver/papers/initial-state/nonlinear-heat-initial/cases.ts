import { cubicGrid } from '../../../numerics/grid/node-grid.ts';
import { distance } from '../shared/simulation/shapes.ts';
import type { CaseDefinition } from '../../shared/array-method.ts';
import { errorFigure, peakFigure } from '../../shared/figures.ts';

/** The 40 × 40 nodes of the paper's grid, 240 across (−6, 6), that lie in (−1, 1)². */
const SURVEY = { grid: cubicGrid((19.5 * 12) / 239, 40, 2), duration: 1.5, samples: 3001 };
const NOISE = 0.2;

interface Disc {
  label?: string;
  centre: [number, number];
  value: number;
  published: number;
}

const TESTS: { what: string; F: string; radius: number; discs: Disc[] }[] = [
  { what: 'One disc', F: 's*(1 - s)', radius: 0.45, discs: [{ centre: [0, 0.3], value: 8, published: 6.89 }] },
  {
    what: 'Four discs',
    F: 's + sqrt(1 + p1^2 + p2^2)',
    radius: 0.35,
    discs: [
      { label: 'upper right', centre: [0.5, 0.5], value: 12, published: 10.66 },
      { label: 'lower right', centre: [0.5, -0.5], value: 14, published: 12.01 },
      { label: 'lower left', centre: [-0.5, -0.5], value: 10, published: 8.6 },
      // The paper prints 9, but its error of 8.37% is reckoned from 8, which is also the harder goal.
      { label: 'upper left', centre: [-0.5, 0.5], value: 8, published: 7.33 },
    ],
  },
];

export const cases: CaseDefinition[] = TESTS.map(({ what, F, radius, discs }, index) => {
  const covers = ({ centre }: Disc, x: number, y: number): boolean => distance(x - centre[0], y - centre[1]) <= radius;
  return {
    name: `test-${index + 1}`,
    description: `${what}, F = ${F}, ${100 * NOISE}% noise`,
    noisy: true,
    settings: { F },
    figures: [...discs.map((disc) => peakFigure({ ...disc, region: ([x, y]) => covers(disc, x, y) })), errorFigure()],
    async simulate(context) {
      const { simulateDiffusion } = await import('../shared/simulation/diffusion.ts');
      const initial = (x: number, y: number): number => discs.find((disc) => covers(disc, x, y))?.value ?? 0;
      return simulateDiffusion({ initial, F }, SURVEY, NOISE, context);
    },
  };
});
