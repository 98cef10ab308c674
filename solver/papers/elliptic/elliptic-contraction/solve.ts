import type { RunContext } from '../../../common/run-context.ts';
import { sumOf } from '../../../numerics/arrays.ts';
import { CONTRACTION, type EllipticSettings } from '../shared/declaration.ts';
import { Functional } from '../shared/functional.ts';
import { iterate, type Iteration } from '../shared/iterate.ts';
import { problemOf } from '../shared/problem.ts';
import type { Solution } from '../../shared/array-method.ts';
import type { CheckedArrays } from '../../shared/checked-arrays.ts';

/** Second-order stencils alone miss the paper's figures for exact data. */
const ACCURACY = 4;

/** Each step minimises the functional with F frozen at the last u, so one factorisation serves them all. */
export function solve(arrays: CheckedArrays, settings: EllipticSettings, context: RunContext): Promise<Solution> {
  const problem = problemOf(arrays, settings, CONTRACTION);
  const functional = new Functional(problem, settings, ACCURACY, problem.diffusion);
  const iteration: Iteration = function* (first, start) {
    for (let last = first; ;) {
      last = functional.at(sumOf([last.point, functional.step(start, last.point, last.residual)]));
      yield last;
    }
  };
  const remedy = 'Raise iterations or, if F is strong beside A, use elliptic-newton.';
  return iterate({ problem, functional, iteration, remedy }, settings, context);
}
