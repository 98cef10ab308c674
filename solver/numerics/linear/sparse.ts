import { BandedMatrix } from './banded.ts';
import type { LinearOperator } from './operator.ts';

/** A sparse matrix, built row by row. */
export class SparseMatrix implements LinearOperator {
  readonly columns: number;
  private readonly starts = [0];
  /** The column of each value. */
  private readonly indices: number[] = [];
  private readonly values: number[] = [];

  constructor(columns: number) {
    this.columns = columns;
  }

  get rows(): number {
    return this.starts.length - 1;
  }

  /** The greatest distance between two columns of one row. */
  get reach(): number {
    let reach = 0;
    this.forEachPair((_, one, other) => (reach = Math.max(reach, this.indices[one] - this.indices[other])));
    return reach;
  }

  /** Adds to an entry of the open row. */
  add(column: number, value: number): void {
    if (value === 0) return;
    const at = this.indices.indexOf(column, this.starts[this.rows]);
    if (at >= 0) {
      this.values[at] += value;
    } else {
      this.indices.push(column);
      this.values.push(value);
    }
  }

  endRow(): void {
    this.starts.push(this.indices.length);
  }

  /** The root mean square of the rows' lengths. */
  typicalNorm(): number {
    return Math.sqrt(this.values.reduce((sum, value) => sum + value * value, 0) / this.rows);
  }

  /** The diagonal of AᵀA. */
  columnEnergies(): Float64Array {
    const energies = new Float64Array(this.columns);
    this.values.forEach((value, at) => (energies[this.indices[at]] += value * value));
    return energies;
  }

  apply(vector: ArrayLike<number>): Float64Array {
    const { starts, indices, values } = this;
    const out = new Float64Array(this.rows);
    for (let row = 0; row < out.length; row++) {
      for (let at = starts[row]; at < starts[row + 1]; at++) out[row] += values[at] * vector[indices[at]];
    }
    return out;
  }

  adjoint(vector: ArrayLike<number>): Float64Array {
    const { starts, indices, values } = this;
    const out = new Float64Array(this.columns);
    for (let row = 0; row < vector.length; row++) {
      for (let at = starts[row]; at < starts[row + 1]; at++) out[indices[at]] += values[at] * vector[row];
    }
    return out;
  }

  /** normal += Aᵀ diag(weights) A. */
  addNormalTo(normal: BandedMatrix, weights: ArrayLike<number>): void {
    const { indices, values } = this;
    this.forEachPair((row, one, other) =>
      normal.add(indices[one], indices[other], weights[row] * values[one] * values[other]),
    );
  }

  /** Visits the pairs of entries in each row whose first column is not left of the second. */
  private forEachPair(visit: (row: number, one: number, other: number) => void): void {
    const { starts, indices } = this;
    for (let row = 0; row < this.rows; row++) {
      for (let one = starts[row]; one < starts[row + 1]; one++) {
        for (let other = starts[row]; other < starts[row + 1]; other++) {
          if (indices[other] <= indices[one]) visit(row, one, other);
        }
      }
    }
  }
}

/** Rows of a least-squares problem, each with the weight of its squared residual. */
export interface WeightedRows {
  matrix: SparseMatrix;
  weights: Float64Array;
}

/** The factored matrix Σ Aᵀ W A of the normal equations; undefined if the rows leave it singular. */
export function normalFactor(blocks: WeightedRows[]): BandedMatrix | undefined {
  const normal = new BandedMatrix(blocks[0].matrix.columns, Math.max(...blocks.map(({ matrix }) => matrix.reach)));
  for (const { matrix, weights } of blocks) matrix.addNormalTo(normal, weights);
  return normal.factor() ? normal : undefined;
}
