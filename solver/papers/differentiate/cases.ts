import { cellCentre, cellCount } from '../../common/grid.ts';
import type { CaseDefinition } from '../shared/array-method.ts';
import { atMost, type FigureRule, relativeError } from '../shared/figures.ts';
import type { GridMap } from '../../method.ts';

const NOISE_PERCENT = [5, 10, 20];
const INNER = 2;

type ByNoise = [number, number, number];

/** Published relative L2 errors of the first and the second derivative: on the whole domain, then on its inner part. */
const TESTS: { formula: string; errors: [ByNoise, ByNoise, ByNoise, ByNoise] }[] = [
  {
    formula: 'sin(4*x)',
    errors: [
      [0.006, 0.011, 0.026],
      [0.0268, 0.0996, 0.1123],
      [0.003, 0.0031, 0.0073],
      [0.0195, 0.0201, 0.0282],
    ],
  },
  {
    formula: 'sin(x^2)',
    errors: [
      [0.0052, 0.0074, 0.024],
      [0.038, 0.0955, 0.1734],
      [0.0017, 0.0047, 0.0117],
      [0.0309, 0.0484, 0.0704],
    ],
  },
  {
    formula: 'sin(x^2 + y^2)',
    errors: [
      [0.0303, 0.0313, 0.0338],
      [0.1282, 0.1306, 0.161],
      [0.0163, 0.0165, 0.0173],
      [0.032, 0.0324, 0.0337],
    ],
  },
  {
    formula: 'x^3 * sin(y^2)',
    errors: [
      [0.0336, 0.0386, 0.0571],
      [0.1981, 0.2301, 0.3666],
      [0.0128, 0.0142, 0.0154],
      [0.0587, 0.0645, 0.0734],
    ],
  },
];

function valuesOf({ grid, fields = {} }: GridMap, field: string, inner: boolean): Float32Array {
  const cells = cellCount(grid);
  const isInner = (at: number): boolean => cellCentre(grid, at % cells).every((place) => Math.abs(place) < INNER);
  return inner ? fields[field].filter((_, at) => isInner(at)) : fields[field];
}

function errorOf(column: number, published: number, surface: boolean): FigureRule {
  const [field, inner] = [column % 2 === 0 ? 'gradient' : 'laplacian', column >= 2];
  const name = (surface ? ['the gradient', 'the Laplacian'] : ['f′', 'f″'])[column % 2];
  return {
    metric: `relative L2 error of ${name}${inner ? ', inner part' : ''}`,
    published,
    goal: atMost(published),
    measure: (found, truth) => relativeError(valuesOf(found, field, inner), valuesOf(truth, field, inner)),
  };
}

export const cases: CaseDefinition[] = TESTS.flatMap(({ formula, errors }, index) =>
  NOISE_PERCENT.map((percent, level) => ({
    name: `test-${index + 1}-noise-${percent}`,
    description: `${formula}, ${percent}% noise`,
    noisy: true,
    figures: errors.map((published, column) => errorOf(column, published[level], formula.includes('y'))),
    simulate: async () => (await import('./simulate.ts')).sampleFormula(formula, percent / 100),
  })),
);
