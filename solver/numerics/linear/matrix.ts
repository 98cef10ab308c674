import { Arena } from '../../runtime/heap.ts';
import { workspace } from '../../runtime/workspace.ts';

/** A real matrix, stored by rows. Products run on the SIMD kernels, in double precision. */
export interface Matrix {
  rows: number;
  columns: number;
  values: Float64Array;
}

export function matrixOf(rows: number, columns: number, entry: (row: number, column: number) => number): Matrix {
  const values = new Float64Array(rows * columns);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) values[row * columns + column] = entry(row, column);
  }
  return { rows, columns, values };
}

export function transposed({ rows, columns, values }: Matrix): Matrix {
  const turned = new Float64Array(values.length);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) turned[column * rows + row] = values[row * columns + column];
  }
  return { rows: columns, columns: rows, values: turned };
}

export function product(a: Matrix, b: Matrix): Matrix {
  return { rows: a.rows, columns: b.columns, values: alongAxis(a, b.values, b.columns) };
}

/**
 * Applies `matrix` along one axis of an array: the one on which neighbours lie `stride` numbers apart.
 * In effect `values` is [any][matrix.columns][stride], and the answer [any][matrix.rows][stride].
 */
export function alongAxis(matrix: Matrix, values: Float64Array, stride: number): Float64Array {
  return alongAxes([matrix], values, stride);
}

/** Applies one matrix along each of several axes in turn, starting with the one whose neighbours lie `stride` apart. */
export function alongAxes(matrices: Matrix[], values: Float64Array, stride = 1): Float64Array {
  // The kernel reads and writes up to four rows past the ends.
  let [size, apart, room] = [values.length, stride, 0];
  const passes = matrices.map((matrix) => {
    const { rows, columns } = matrix;
    const pass = { matrix, apart, slabs: size / (columns * apart) };
    room = Math.max(room, Math.max(rows, columns) * (pass.slabs * apart + 4) + 4 * apart);
    [size, apart] = [pass.slabs * rows * apart, apart * rows];
    return pass;
  });
  if (passes.length === 0) return values;

  using arena = new Arena();
  let [from, to] = [workspace(arena, room), workspace(arena, room)];
  from.numbers.set(values);
  for (const { matrix, apart, slabs } of passes) {
    const { rows, columns } = matrix;
    const { kernels, numbers, address } = workspace(arena, (rows + 4) * columns + 4);
    numbers.set((apart === 1 ? transposed(matrix) : matrix).values);
    if (apart === 1) kernels.realProduct(to.address, from.address, columns, 1, address, slabs, columns, rows);
    for (let slab = 0; apart > 1 && slab < slabs; slab++) {
      const [source, target] = [from.address + 8 * slab * columns * apart, to.address + 8 * slab * rows * apart];
      kernels.realProduct(target, address, columns, 1, source, rows, columns, apart);
    }
    [from, to] = [to, from];
  }
  return new Float64Array(from.numbers.subarray(0, size));
}
