/** Small dense real linear algebra. Square matrices are stored by rows in one array. */

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function norm(a: ArrayLike<number>): number {
  return Math.sqrt(dot(a, a));
}

/** target += factor · values. */
export function addScaled(target: Float64Array, factor: number, values: ArrayLike<number>): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * values[i];
}

/** Solves A x = b by elimination with partial pivoting. A singular matrix gives entries that are not finite. */
export function solveLinear(matrix: ArrayLike<number>, rightSide: ArrayLike<number>): Float64Array {
  const size = rightSide.length;
  const rows = Array.from({ length: size }, (_, row) =>
    Float64Array.from({ length: size + 1 }, (_, column) =>
      column < size ? matrix[row * size + column] : rightSide[row],
    ),
  );
  for (let column = 0; column < size; column++) {
    let pivot = column;
    for (let row = column + 1; row < size; row++) {
      if (Math.abs(rows[row][column]) > Math.abs(rows[pivot][column])) pivot = row;
    }
    [rows[column], rows[pivot]] = [rows[pivot], rows[column]];
    for (let row = column + 1; row < size; row++) {
      addScaled(rows[row], -rows[row][column] / rows[column][column], rows[column]);
    }
  }
  const solution = new Float64Array(size);
  for (let row = size - 1; row >= 0; row--) {
    solution[row] = (rows[row][size] - dot(solution, rows[row])) / rows[row][row];
  }
  return solution;
}
