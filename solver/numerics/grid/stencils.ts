import { matrixOf, type Matrix } from '../linear/matrix.ts';

/** Weights on the consecutive nodes that start at `from`. */
export interface Stencil {
  from: number;
  weights: number[];
}

/**
 * Weights that give the `derivative`-th derivative at 0 from values at `offsets`: those of the interpolating
 * polynomial. Derivative 0 interpolates.
 */
function differenceWeights(offsets: number[], derivative: number): number[] {
  return offsets.map((own, index) => {
    // The derivatives at 0 of Lagrange's polynomial, built factor by factor with Leibniz's rule.
    let jet: number[] = Array.from({ length: derivative + 1 }, (_, order) => Number(order === 0));
    offsets.forEach((other, at) => {
      if (at === index) return;
      jet = jet.map((value, order) => ((order > 0 ? order * jet[order - 1] : 0) - other * value) / (own - other));
    });
    return jet[derivative];
  });
}

/** The stencil at `place` on the `width` nodes that start at `from`, moved inwards if they would pass an end. */
export function stencilAt(
  nodes: ArrayLike<number>,
  place: number,
  from: number,
  width: number,
  derivative: number,
): Stencil {
  const length = Math.min(width, nodes.length);
  const first = Math.max(0, Math.min(from, nodes.length - length));
  const offsets = Array.from({ length }, (_, index) => nodes[first + index] - place);
  return { from: first, weights: differenceWeights(offsets, derivative) };
}

/** A stencil for each node of an axis, on `accuracy` + 1 nodes: central where there is room, one-sided at the ends. */
export function axisStencils(nodes: ArrayLike<number>, derivative: number, accuracy: number): Stencil[] {
  const width = derivative === 0 ? 1 : accuracy + 1;
  return Array.from(nodes, (place, index) => stencilAt(nodes, place, index - (width >> 1), width, derivative));
}

/** One row for each stencil. */
export function stencilMatrix(stencils: Stencil[], columns: number): Matrix {
  return matrixOf(stencils.length, columns, (row, column) => stencils[row].weights[column - stencils[row].from] ?? 0);
}

export function evenNodes(count: number, step: number, start = 0): Float64Array {
  return Float64Array.from({ length: count }, (_, index) => start + index * step);
}
