import { NEWTON } from '../shared/declaration.ts';
import { largestErrorFigure } from '../shared/figures.ts';
import type { CaseDefinition } from '../../shared/array-method.ts';
import { errorFigure } from '../../shared/figures.ts';

const NODES = 80;
const VISCOSITY = '0.001';

/** `error` is the published relative L∞ error. */
const QUASI_LINEAR = [
  { solution: '-x^2 + 2*y^2', F: 's + hypot(p1, p2)', error: 1.23e-5 },
  { solution: 'sin(pi*(x + y)/2) + exp(x)', F: 'hypot(p1, p2)', error: 4.19e-5 },
];

const HAMILTON_JACOBI = [
  { solution: '-abs(x)', F: 's + hypot(p1, p2)', error: 0.0533 },
  { solution: '-abs(x + y) - y', F: 'p1^2 + p2^2', error: 0.036 },
  { solution: '-abs(x + 0.5) + exp(cos(2*pi*(x^2 + y^2)))', F: '20*s + abs(p1) - abs(p2)', error: 0.1065 },
  { solution: 'abs(x + y - 0.5) + sin(x^2/2 + y^2)', F: '-40*s + abs(hypot(p1, p2) - 10)', error: 0.0095 },
  { solution: '-abs(x - 0.5) - abs(y)', F: '5*s + hypot(p1, p2) - x*p1', error: 0.0098 },
  {
    solution: '-abs(x) + sin(pi*(x^2 + y^2))',
    F: '20*s + min(hypot(p1, p2), abs(hypot(p1, p2) - 10) + 6)',
    error: 0.048,
  },
];

/** `matrix` goes into the source, and `A` to the solver: the viscosity is no part of a Hamilton-Jacobi equation. */
function casesOf(
  family: string,
  tests: typeof QUASI_LINEAR,
  matrix: [number, number, number],
  A: Record<string, string>,
): CaseDefinition[] {
  return tests.map(({ solution, F, error }, index) => ({
    name: `${family}-${index + 1}`,
    description: `u = ${solution}, no noise`,
    noisy: false,
    settings: { F, ...A },
    figures: [largestErrorFigure(error), errorFigure({ limit: error })],
    async simulate() {
      const { manufacture } = await import('../shared/manufactured.ts');
      return manufacture({ solution, F, nodes: NODES, matrix, noise: 0 }, NEWTON);
    },
  }));
}

export const cases = [
  ...casesOf('quasi-linear', QUASI_LINEAR, [2, 1, 2], { a11: '2', a12: '1', a22: '2' }),
  ...casesOf('hamilton-jacobi', HAMILTON_JACOBI, [0, 0, 0], { a11: VISCOSITY, a22: VISCOSITY }),
];
