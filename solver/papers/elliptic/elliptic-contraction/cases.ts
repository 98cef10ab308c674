import { CONTRACTION } from '../shared/declaration.ts';
import { largestErrorFigure } from '../shared/figures.ts';
import type { CaseDefinition } from '../../shared/array-method.ts';
import { errorFigure } from '../../shared/figures.ts';

const NODES = 150;
const NOISE_PERCENT = [0, 2, 5, 10];

/** `largest` and `mean` are the published relative L∞ and L2 errors at each noise level. */
const TESTS = [
  {
    solution: 'sin(pi*(x + y))',
    F: 's + sqrt(p1^2 + p2^2 + 1)',
    largest: [2.3024e-4, 0.02, 0.0491, 0.0996],
    mean: [1.2581e-4, 0.0061, 0.0153, 0.0331],
  },
  {
    solution: 'x^2 - 2*y^2',
    F: 'p1 - p2^2',
    largest: [1.3727e-4, 0.0198, 0.0702, 0.176],
    mean: [1.3134e-4, 0.013, 0.0694, 0.1721],
  },
  {
    solution: 'sin(pi*(x^2 + y^2))',
    F: 'abs(p1) - abs(p2)',
    largest: [0.0026, 0.02, 0.0509, 0.0983],
    mean: [0.0018, 0.0062, 0.0168, 0.0332],
  },
  {
    solution: 'sin(4*pi*x - 2*pi*y^2) + y',
    F: 'if(exp(p2) < 30, s^2 - exp(p2), 0)',
    largest: [0.0066, 0.0184, 0.0496, 0.0904],
    mean: [0.0055, 0.0104, 0.0179, 0.0325],
  },
];

export const cases: CaseDefinition[] = TESTS.flatMap(({ solution, F, largest, mean }, index) =>
  NOISE_PERCENT.map((percent, level) => ({
    name: `test-${index + 1}-noise-${percent}`,
    description: `u = ${solution}, ${percent}% noise`,
    noisy: percent > 0,
    settings: { F },
    figures: [largestErrorFigure(largest[level]), errorFigure({ published: mean[level] })],
    async simulate() {
      const { manufacture } = await import('../shared/manufactured.ts');
      return manufacture({ solution, F, nodes: NODES, matrix: [1, 0, 1], noise: percent / 100 }, CONTRACTION);
    },
  })),
);
