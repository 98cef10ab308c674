import type { CaseDefinition } from '../../shared/array-method.ts';
import { centreOf, errorFigure, near, peakFigure, positionFigure, type FigureRule } from '../../shared/figures.ts';

const WIDTH = 0.1;

/** The thesis's one number: where its locator puts the densest and deepest slab. */
const locator: FigureRule = {
  metric: 'position',
  published: 0.42,
  goal: near(0.4, 0.02),
  measure: (found) => centreOf(found, 1)[0] * found.grid.spacing[0],
};

export const cases: CaseDefinition[] = [3, 4, 5, 6].flatMap((value) =>
  [0.1, 0.2, 0.3, 0.4].map((centre) => ({
    name: `slab-${value}-at-${centre}`,
    description: `c = ${value} in a slab ${WIDTH} wide at x = ${centre}, no noise`,
    noisy: false,
    figures: [
      peakFigure({ value }),
      positionFigure({ background: 1 }),
      errorFigure({ background: 1 }),
      ...(value === 6 && centre === 0.4 ? [locator] : []),
    ],
    simulate: async () =>
      (await import('./simulate.ts')).simulate((x) => (Math.abs(x - centre) < WIDTH / 2 ? value : 1)),
  })),
);
