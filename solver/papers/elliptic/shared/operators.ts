import { cellCount, type Grid } from '../../../common/grid.ts';
import { nodesAlong } from '../../../numerics/grid/node-grid.ts';
import { SparseMatrix } from '../../../numerics/linear/sparse.ts';
import { axisStencils } from '../../../numerics/grid/stencils.ts';

/** factor · ∂ᵇʸˣ⁺ᵇʸʸ u / ∂xᵇʸˣ ∂yᵇʸʸ, where the factor is one number or one for each node. */
export type Term = [factor: Float64Array | number, byX: number, byY: number];

/** Finite differences of one order of accuracy on a 2D grid. */
export class Differences {
  private readonly grid: Grid;
  private readonly stencils;

  constructor(grid: Grid, accuracy: number) {
    this.grid = grid;
    this.stencils = [0, 1].map((axis) =>
      [0, 1, 2].map((order) => axisStencils(nodesAlong(grid, axis), order, accuracy)),
    );
  }

  /** The sum of `terms`, as one row for each of `nodes`. */
  rows(terms: Term[], nodes: number[], matrix = new SparseMatrix(cellCount(this.grid))): SparseMatrix {
    const [width] = this.grid.shape;
    for (const node of nodes) {
      for (const [factors, byX, byY] of terms) {
        const factor = typeof factors === 'number' ? factors : factors[node];
        if (factor === 0) continue;
        const [alongX, alongY] = [this.stencils[0][byX][node % width], this.stencils[1][byY][Math.floor(node / width)]];
        alongY.weights.forEach((outer, j) => {
          const start = (alongY.from + j) * width + alongX.from;
          alongX.weights.forEach((inner, i) => matrix.add(start + i, factor * outer * inner));
        });
      }
      matrix.endRow();
    }
    return matrix;
  }
}
