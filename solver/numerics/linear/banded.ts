import { Arena } from '../../runtime/heap.ts';
import { workspace } from '../../runtime/workspace.ts';

/** The kernel works on four rows at once, and reads this many zeros before each. */
const PADDING = 4;

/** A symmetric positive definite matrix whose entries lie within `reach` of the diagonal. Add, factor, then solve. */
export class BandedMatrix {
  readonly size: number;
  private readonly reach: number;
  /** Entry (i, j), for j ≤ i, is at (i + 1) · step + j. */
  private readonly step: number;
  private readonly entries: Float64Array;
  /** The column of each row's first entry, so that a few long rows cost the others nothing. */
  private readonly firsts: Int32Array;

  constructor(size: number, reach: number) {
    this.size = size;
    this.reach = reach;
    this.step = reach + PADDING;
    this.entries = new Float64Array(this.paddedSize * (this.step + 1));
    this.firsts = new Int32Array(this.paddedSize).map((_, row) => row);
    for (let row = size; row < this.paddedSize; row++) this.add(row, row, 1);
  }

  /** Adds to the entry (row, column) and to its mirror image; column ≤ row. */
  add(row: number, column: number, value: number): void {
    this.entries[(row + 1) * this.step + column] += value;
    if (column < this.firsts[row]) this.firsts[row] = column;
  }

  /** Replaces the matrix by its Cholesky factor. False if it is not positive definite. */
  factor(): boolean {
    using arena = new Arena();
    const { kernels, numbers, address } = workspace(arena, this.entries.length);
    numbers.set(this.entries);
    const failure = kernels.bandedCholesky(address + 8 * this.step, this.paddedSize, this.reach, this.step);
    this.entries.set(numbers);
    return failure < 0;
  }

  solve(rightSide: ArrayLike<number>): Float64Array {
    const { size, firsts, step, entries } = this;
    const x = Float64Array.from(rightSide);
    for (let row = 0; row < size; row++) {
      const start = (row + 1) * step;
      let rest = x[row];
      for (let column = firsts[row]; column < row; column++) rest -= entries[start + column] * x[column];
      x[row] = rest / entries[start + row];
    }
    for (let row = size - 1; row >= 0; row--) {
      const start = (row + 1) * step;
      const known = (x[row] /= entries[start + row]);
      for (let column = firsts[row]; column < row; column++) x[column] -= entries[start + column] * known;
    }
    return x;
  }

  /** Of the matrix, once it is factored. */
  logDeterminant(): number {
    let sum = 0;
    for (let row = 0; row < this.size; row++) sum += 2 * Math.log(this.entries[(row + 1) * this.step + row]);
    return sum;
  }

  private get paddedSize(): number {
    return PADDING * Math.ceil(this.size / PADDING);
  }
}
