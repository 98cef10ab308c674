/** Vector fields are three arrays, each of any number of maps. */
import type { Grid } from '../../../common/grid.ts';
import { difference, sumOf, times } from '../../../numerics/arrays.ts';
import { alongAxis, type Matrix, matrixOf, product, transposed } from '../../../numerics/linear/matrix.ts';
import { extents, strideOf } from '../../../numerics/grid/node-grid.ts';
import { CosineModes } from '../shared/cosine-modes.ts';
import type { Derivative } from '../shared/derivative.ts';

export type VectorField = Float64Array[];

export const AXES = [0, 1, 2];

/** Component i of a curl or a cross product is term(j, k) − term(k, j), with i, j, k in cyclic order. */
function skew(term: (first: number, second: number) => Float64Array): VectorField {
  return AXES.map((i) => difference(term((i + 1) % 3, (i + 2) % 3), term((i + 2) % 3, (i + 1) % 3)));
}

export function curl(field: VectorField, derivative: Derivative): VectorField {
  return skew((axis, component) => derivative(field[component], axis));
}

/** `steady` has one map for each component. */
export function cross(steady: VectorField, field: VectorField): VectorField {
  return skew((first, second) => times(field[second], steady[first]));
}

/**
 * ∇ div and its adjoint. The divergence is that of the cosine series, and its gradient that of the sine series: only
 * these cancel the model's own Δ on a gradient at every wavelength. The sines take the charge on the boundary as zero.
 */
export function gradientOfDivergence(grid: Grid): Record<'apply' | 'adjoint', (field: VectorField) => VectorField> {
  const [[n], { inverse }] = [grid.shape, new CosineModes(grid)];
  const ofCosines = extents(grid).map((length) =>
    product(
      matrixOf(n, n, (node, k) => ((-Math.PI * k) / length) * Math.sin((Math.PI * node * k) / (n - 1))),
      inverse,
    ),
  );
  // Integration by parts under the trapezoid rule.
  const ofSines = ofCosines.map(({ values }) =>
    matrixOf(n, n, (row, column) => -values[column * n + row] * (row % (n - 1) === 0 ? 2 : 1)),
  );
  const operator =
    (inner: Matrix[], outer: Matrix[]) =>
    (field: VectorField): VectorField => {
      const divergence = sumOf(AXES.map((axis) => alongAxis(inner[axis], field[axis], strideOf(grid, axis))));
      return AXES.map((axis) => alongAxis(outer[axis], divergence, strideOf(grid, axis)));
    };
  return {
    apply: operator(ofCosines, ofSines),
    adjoint: operator(ofSines.map(transposed), ofCosines.map(transposed)),
  };
}
