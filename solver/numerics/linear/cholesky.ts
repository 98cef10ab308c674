/** A small dense matrix A = L·Lᵀ that is symmetric and positive definite. Any other gives entries that are not finite. */
export class Cholesky {
  private readonly size: number;
  private readonly lower: Float64Array;

  /** `entry` is asked only for the lower triangle. */
  constructor(size: number, entry: (row: number, column: number) => number) {
    const lower = new Float64Array(size * size);
    for (let row = 0; row < size; row++) {
      for (let column = 0; column <= row; column++) {
        let rest = entry(row, column);
        for (let inner = 0; inner < column; inner++) rest -= lower[row * size + inner] * lower[column * size + inner];
        lower[row * size + column] = row === column ? Math.sqrt(rest) : rest / lower[column * size + column];
      }
    }
    this.size = size;
    this.lower = lower;
  }

  /** A⁻¹ b. */
  solve(rightSide: ArrayLike<number>): Float64Array {
    const { size, lower } = this;
    const x = Float64Array.from(rightSide);
    for (let row = 0; row < size; row++) {
      for (let column = 0; column < row; column++) x[row] -= lower[row * size + column] * x[column];
      x[row] /= lower[row * size + row];
    }
    for (let row = size - 1; row >= 0; row--) {
      for (let below = row + 1; below < size; below++) x[row] -= lower[below * size + row] * x[below];
      x[row] /= lower[row * size + row];
    }
    return x;
  }

  get logDeterminant(): number {
    let sum = 0;
    for (let row = 0; row < this.size; row++) sum += 2 * Math.log(this.lower[row * this.size + row]);
    return sum;
  }
}
