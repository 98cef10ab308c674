import { concatenate, sumOf, times } from '../../../numerics/arrays.ts';
import { dot, solveLinear } from '../../../numerics/linear/dense.ts';
import { extents, sidesOf } from '../../../numerics/grid/node-grid.ts';
import type { CauchyData } from '../shared/cauchy-data.ts';
import { derivativeOn } from '../shared/derivative.ts';
import { nodeCoordinates } from '../../shared/axes.ts';

/**
 * The quadratic whose normal derivative best fits the first sample of the flux. A short record cannot tell a gentle
 * slope of the initial state from damping, and a prior that levels the state would put it all down to damping.
 */
export function trendOf({ grid, fluxes, samples }: CauchyData): Float64Array {
  const [lengths, coordinates, derivative] = [extents(grid), nodeCoordinates(grid), derivativeOn(grid, 2)];
  const [x, y] = ['x', 'y'].map((name, axis) =>
    coordinates[name].map((place) => (place - grid.origin[axis]) / lengths[axis] - 0.5),
  );
  const terms = [x, y, times(x, x), times(x, y), times(y, y)];
  const columns = terms.map((term) => {
    const gradient = [derivative(term, 0), derivative(term, 1)];
    return concatenate(
      sidesOf(grid).map(({ axis, sign, nodes }) => Float64Array.from(nodes, (node) => sign * gradient[axis][node])),
    );
  });
  const first = columns[0].map((_, point) => fluxes[point * samples]);
  const factors = solveLinear(
    columns.flatMap((one) => columns.map((other) => dot(one, other))),
    columns.map((column) => dot(column, first)),
  );
  return sumOf(terms.map((term, at) => times(term, factors[at])));
}
