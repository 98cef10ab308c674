import { concatenate } from '../../../numerics/arrays.ts';
import { cubicGrid } from '../../../numerics/grid/node-grid.ts';
import { onField } from '../shared/figures.ts';
import { bump, distance, type Field, strokes } from '../shared/simulation/shapes.ts';
import type { CaseDefinition } from '../../shared/array-method.ts';
import { AXIS_NAMES } from '../../shared/axes.ts';
import { errorFigure, type FigureRule, peakFigure, relativeError } from '../../shared/figures.ts';
import type { GridMap } from '../../../method.ts';

const SURVEY = { grid: cubicGrid(1, 20, 3), duration: 2.5, samples: 73 };
const NOISE = 0.1;
const MU = 'if(x^2 + y^2 + z^2 < 0.25, 1/(1 + 0.1*exp(-(x^2 + y^2 + z^2)/(0.25 - x^2 - y^2 - z^2))), 1)';
const mu: Field = (x, y, z) => 1 / (1 + 0.1 * bump(distance(x, y, z) / 0.5));

type Shape = (x: number, y: number, z: number) => boolean;

/** A shape in which one component has a value, and the peak that the paper found there. */
type Inclusion = [component: number, name: string, value: number, published: number, shape: Shape];

const ball =
  (cx: number, cy: number, cz: number, radius: number): Shape =>
  (x, y, z) =>
    distance(x - cx, y - cy, z - cz) < radius;
const slab =
  (cx: number): Shape =>
  (x, y, z) =>
    Math.max(5 * Math.abs(x - cx), Math.abs(y)) < 0.9 && Math.abs(z + 0.4) < 0.3;

/** The letters are only pictured in the paper, so their strokes are ours. */
const letterT = strokes(0.17, [-0.6, 0.6, 0.6, 0.6], [0, 0.6, 0, -0.6]);
const letterY = strokes(0.17, [-0.55, 0.6, 0, 0, 0.55, 0.6], [0, 0, 0, -0.6]);

const TESTS: Inclusion[][] = [
  [
    [0, 'ball', 1, 0.9819, ball(0.4, 0, -0.3, 0.35)],
    [1, 'tube', 1, 1.0377, (x, y, z) => Math.abs(distance(x, z) - 0.6) < 0.2 && Math.abs(y) < 0.8],
    [2, 'cylinder', 1, 1.1662, (x, y, z) => Math.max(0.4 * x * x, (y - 0.55) ** 2 + (z - 0.3) ** 2) < 0.09],
  ],
  [
    [0, 'lower ball', 1, 1.0395, ball(-0.55, 0, -0.5, 0.3)],
    [0, 'upper ball', 2, 2.0553, ball(0.55, 0.3, 0.5, 0.3)],
    [1, 'letter T', 1, 1.1014, (x, y, z) => z > -0.75 && z < -0.3 && letterT(x, y) > 0],
    [2, 'letter Y', 1, 1.1411, (x, y, z) => z > 0.3 && z < 0.9 && letterY(x, y) > 0],
  ],
  [
    [0, 'slab', 2.5, 2.883, slab(-0.55)],
    [0, 'ball', 3, 3.33, ball(0.55, 0, 0.4, 0.3)],
    [1, 'left slab', 2.5, 2.918, slab(-0.5)],
    // The paper prints 2.918 here too, beside an error of 8.43%. This is the peak that has that error.
    [
      1,
      'right slab',
      3,
      3.253,
      (x, y, z) => Math.max(5 * Math.abs(x - 0.5), Math.abs(z)) < 0.9 && Math.abs(y - 0.5) < 0.3,
    ],
    [2, 'ball', 2, 1.8298, ball(0.5, 0.4, 0.3, 0.3)],
  ],
];

const componentsOf = ({ fields = {} }: GridMap): Float64Array =>
  concatenate(AXIS_NAMES.map((name) => Float64Array.from(fields[name])));
const fieldError: FigureRule = {
  ...errorFigure(),
  measure: (found, truth) => relativeError(componentsOf(found), componentsOf(truth)),
};

function inclusionFigure([component, name, value, published, shape]: Inclusion): FigureRule {
  const label = `${name} in E${AXIS_NAMES[component]}`;
  return onField(AXIS_NAMES[component], peakFigure({ label, value, published, region: ([x, y, z]) => shape(x, y, z) }));
}

export const cases: CaseDefinition[] = TESTS.map((inclusions, index) => ({
  name: `test-${index + 1}`,
  description: `${inclusions.map(([, name]) => name).join(', ')}; ${100 * NOISE}% noise`.replace(/^./, (first) =>
    first.toUpperCase(),
  ),
  noisy: true,
  settings: { mu: MU },
  figures: [...inclusions.map(inclusionFigure), fieldError],
  async simulate(context) {
    const initial = [0, 1, 2].map((axis): Field => {
      const own = inclusions.filter(([component]) => component === axis);
      return (x, y, z) => own.find((inclusion) => inclusion[4](x, y, z))?.[2] ?? 0;
    });
    return (await import('./simulate.ts')).simulateRadiation({ initial, mu, epsilon: () => 1 }, SURVEY, NOISE, context);
  },
}));
