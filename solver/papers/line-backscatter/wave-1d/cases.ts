import type { CaseDefinition } from '../../shared/array-method.ts';
import { errorFigure, peakFigure, positionFigure } from '../../shared/figures.ts';

type Potential = (x: number) => number;

const bump = (x: number, centre: number, sharpness: number): number => Math.exp(-sharpness * (x - centre) ** 2);
const weakest: Potential = (x) => x * x * bump(x, 0.5, 4);
/** The top of `weakest`, where 1/x = 2(2x − 1). */
const WEAKEST_PEAK = weakest((1 + Math.sqrt(5)) / 4);

function published(name: string, formula: string, potential: Potential, error: number): CaseDefinition {
  return {
    name,
    description: `a = ${formula}, 10% noise`,
    noisy: true,
    figures: [errorFigure({ published: error })],
    simulate: async () => (await import('./simulate.ts')).simulate(potential, 0.1),
  };
}

/** The paper's pictures of how the weight matters. The unrefined figures are the ones that it changes. */
function study(parameter: string, value: number): CaseDefinition {
  return {
    name: `${parameter}-${value}`,
    description: `as test 1, with no noise and ${parameter} = ${value}`,
    noisy: false,
    settings: { [parameter]: value },
    figures: [errorFigure(), peakFigure({ value: WEAKEST_PEAK }), positionFigure()],
    simulate: async () => (await import('./simulate.ts')).simulate(weakest, 0),
  };
}

export const cases = [
  published('test-1', 'x² exp(−(2x − 1)²)', weakest, 0.1628),
  published('test-2', '10 exp(−100(x − 0.5)²)', (x) => 10 * bump(x, 0.5, 100), 0.2907),
  published(
    'test-3',
    'three Gaussians of height 2',
    (x) => 2 * (bump(x, 0.3, 400) + bump(x, 0.5, 200) + bump(x, 0.7, 400)),
    0.0804,
  ),
  published(
    'test-4',
    '1 − sin(z/(1 + z)) with z = π(x − 0.876)',
    (x) => 1 - Math.sin(1 - 1 / (1 + Math.PI * (x - 0.876))),
    0.3222,
  ),
  ...[0, 1, 2, 5].map((lambda) => study('lambda', lambda)),
  ...[0.2, 0.3, 0.4].map((alpha) => study('alpha', alpha)),
];
