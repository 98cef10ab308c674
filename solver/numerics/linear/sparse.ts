import { BandedMatrix } from './banded.ts';

/** A sparse matrix, built row by row. */
export class SparseRows {
  readonly width: number;
  private readonly starts = [0];
  private readonly columns: number[] = [];
  private readonly values: number[] = [];

  constructor(width: number) {
    this.width = width;
  }

  get height(): number {
    return this.starts.length - 1;
  }

  /** The greatest distance between two columns of one row. */
  get reach(): number {
    let reach = 0;
    this.forEachPair((_, one, other) => (reach = Math.max(reach, this.columns[one] - this.columns[other])));
    return reach;
  }

  /** Adds to an entry of the open row. */
  add(column: number, value: number): void {
    if (value === 0) return;
    const at = this.columns.indexOf(column, this.starts[this.height]);
    if (at >= 0) {
      this.values[at] += value;
    } else {
      this.columns.push(column);
      this.values.push(value);
    }
  }

  endRow(): void {
    this.starts.push(this.columns.length);
  }

  /** The root mean square of the rows' lengths. */
  typicalNorm(): number {
    return Math.sqrt(this.values.reduce((sum, value) => sum + value * value, 0) / this.height);
  }

  /** The diagonal of AᵀA. */
  columnEnergies(): Float64Array {
    const energies = new Float64Array(this.width);
    this.values.forEach((value, at) => (energies[this.columns[at]] += value * value));
    return energies;
  }

  times(vector: ArrayLike<number>): Float64Array {
    const { starts, columns, values } = this;
    const out = new Float64Array(this.height);
    for (let row = 0; row < out.length; row++) {
      for (let at = starts[row]; at < starts[row + 1]; at++) out[row] += values[at] * vector[columns[at]];
    }
    return out;
  }

  transposeTimes(vector: ArrayLike<number>): Float64Array {
    const { starts, columns, values } = this;
    const out = new Float64Array(this.width);
    for (let row = 0; row < vector.length; row++) {
      for (let at = starts[row]; at < starts[row + 1]; at++) out[columns[at]] += values[at] * vector[row];
    }
    return out;
  }

  /** normal += Aᵀ diag(weights) A. */
  addNormalTo(normal: BandedMatrix, weights: ArrayLike<number>): void {
    const { columns, values } = this;
    this.forEachPair((row, one, other) =>
      normal.add(columns[one], columns[other], weights[row] * values[one] * values[other]),
    );
  }

  /** Visits the pairs of entries in each row whose first column is not left of the second. */
  private forEachPair(visit: (row: number, one: number, other: number) => void): void {
    const { starts, columns } = this;
    for (let row = 0; row < this.height; row++) {
      for (let one = starts[row]; one < starts[row + 1]; one++) {
        for (let other = starts[row]; other < starts[row + 1]; other++) {
          if (columns[other] <= columns[one]) visit(row, one, other);
        }
      }
    }
  }
}

/** Rows of a least-squares problem, each with the weight of its squared residual. */
export interface WeightedRows {
  rows: SparseRows;
  weights: Float64Array;
}

/** The factored matrix Σ Aᵀ W A of the normal equations; undefined if the rows leave it singular. */
export function normalFactor(blocks: WeightedRows[]): BandedMatrix | undefined {
  const normal = new BandedMatrix(blocks[0].rows.width, Math.max(...blocks.map(({ rows }) => rows.reach)));
  for (const { rows, weights } of blocks) rows.addNormalTo(normal, weights);
  return normal.factor() ? normal : undefined;
}
