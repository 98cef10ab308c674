import { kernels, type Arena } from '../../runtime/heap.ts';
import { product, rowAddress, rowsOf, scratchMatrix, type HeapMatrix } from '../../runtime/heap-matrix.ts';

/** One matrix for each axis of an array `[slow][middle][fast]`. `fast` is given transposed, as `[from][to]`. */
export interface AxisMatrices {
  slow: HeapMatrix;
  middle: HeapMatrix;
  fast: HeapMatrix;
}

/** Applies a matrix along each axis. Arrays are matrices with one row for each line along the fast axis. */
export function transformAxes(arena: Arena, array: HeapMatrix, { slow, middle, fast }: AxisMatrices): HeapMatrix {
  const lines = product(arena, array, fast);
  const sheets = scratchMatrix(arena, slow.columns * middle.rows, fast.columns);
  for (let sheet = 0; sheet < slow.columns; sheet++) {
    const from = rowsOf(lines, sheet * middle.columns, middle.columns);
    const to = rowAddress(sheets, sheet * middle.rows);
    kernels().product(to, middle.address, from.address, middle.rows, middle.columns, from.blocks);
  }
  const out = scratchMatrix(arena, slow.rows * middle.rows, fast.columns);
  kernels().product(out.address, slow.address, sheets.address, slow.rows, slow.columns, middle.rows * sheets.blocks);
  return out;
}
