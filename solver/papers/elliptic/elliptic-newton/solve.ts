import type { RunContext } from '../../../common/run-context.ts';
import { concatenate, times } from '../../../numerics/arrays.ts';
import type { Formula } from '../../../numerics/formula/formula.ts';
import { extents, sidesOf } from '../../../numerics/grid/node-grid.ts';
import { gaussNewton } from '../../../numerics/optimise/gauss-newton.ts';
import { rootMeanSquare } from '../../../numerics/statistics.ts';
import { type EllipticSettings, NEWTON } from '../shared/declaration.ts';
import { type Evaluated, Functional } from '../shared/functional.ts';
import { iterate, type Iteration } from '../shared/iterate.ts';
import { type EllipticProblem, problemOf } from '../shared/problem.ts';
import type { Solution } from '../../shared/array-method.ts';
import { nodeCoordinates } from '../../shared/axes.ts';
import type { CheckedArrays } from '../../shared/checked-arrays.ts';

/** The residual must be the one that the matrix linearises, or a step might not lead downhill. */
const ACCURACY = 2;

const finiteOrZero = (values: Float64Array): Float64Array =>
  values.map((value) => (Number.isFinite(value) ? value : 0));

/** The size of ∂F/∂∇u in the units of A, judged on the boundary, where u and its normal derivative are known. */
function driftSize({ grid, values, fluxes }: EllipticProblem, byGradient: Formula[]): number {
  const [sides, coordinates] = [sidesOf(grid), nodeCoordinates(grid)];
  const [x, y] = ['x', 'y'].map((name) =>
    Float64Array.from(
      sides.flatMap(({ nodes }) => nodes),
      (node) => coordinates[name][node],
    ),
  );
  const [p1, p2] = [0, 1].map((along) =>
    times(
      fluxes,
      concatenate(sides.map(({ axis, sign, nodes }) => new Float64Array(nodes.length).fill(axis === along ? sign : 0))),
    ),
  );
  const sizes = byGradient.map((formula) =>
    rootMeanSquare(finiteOrZero(formula.over({ x, y, s: values, p1, p2 }, x.length))),
  );
  return (Math.hypot(...sizes) * Math.min(...extents(grid))) / 2;
}

/** Gauss-Newton on the functional. The paper takes full steps; here a step is halved until the functional falls. */
export function solve(arrays: CheckedArrays, settings: EllipticSettings, context: RunContext): Promise<Solution> {
  const problem = problemOf(arrays, settings, NEWTON);
  const partials = ['s', 'p1', 'p2'].map((variable) => problem.nonlinearity.derivative(variable));
  const size = Math.max(problem.diffusion, driftSize(problem, partials.slice(1)));
  const functional = new Functional(problem, settings, ACCURACY, size);

  const step = ({ point: u, residual }: Evaluated): Float64Array | undefined => {
    const [byValue, byX, byY] = partials.map((partial) => finiteOrZero(functional.evaluate(partial, u)));
    const linear = functional.linearise([
      [byValue, 0, 0],
      [byX, 1, 0],
      [byY, 0, 1],
    ]);
    return linear && functional.step(linear, u, residual);
  };
  const iteration: Iteration = (first) => gaussNewton({ evaluate: (u) => functional.at(u), step }, first);
  return iterate({ problem, functional, iteration, remedy: 'Raise iterations or penalty.' }, settings, context);
}
