/** Complex matrices in the heap, in the kernels' layout: by rows, in blocks of four real then four imaginary parts. */
import { Complex } from '../common/complex.ts';
import { floatsAt, kernels, type Arena } from './heap.ts';

export const BLOCK_BYTES = 32;

/** Plain data, valid in every thread. The spare lanes at the end of each row hold zeros. */
export interface HeapMatrix {
  address: number;
  rows: number;
  columns: number;
  /** Blocks in one row. */
  blocks: number;
}

export function zeroMatrix(arena: Arena, rows: number, columns: number): HeapMatrix {
  const blocks = Math.ceil(columns / 4);
  return { address: arena.zeros(rows * blocks * BLOCK_BYTES), rows, columns, blocks };
}

/** A matrix whose every block is about to be written. */
export function scratchMatrix(arena: Arena, rows: number, columns: number): HeapMatrix {
  const blocks = Math.ceil(columns / 4);
  return { address: arena.scratch(rows * blocks * BLOCK_BYTES), rows, columns, blocks };
}

export function rowAddress(matrix: HeapMatrix, row: number): number {
  return matrix.address + row * matrix.blocks * BLOCK_BYTES;
}

/** Some consecutive rows, sharing the matrix's memory. */
export function rowsOf(matrix: HeapMatrix, first: number, rows = 1): HeapMatrix {
  return { ...matrix, address: rowAddress(matrix, first), rows };
}

export function floatsOf(matrix: HeapMatrix): Float32Array {
  return floatsAt(matrix.address, 8 * matrix.rows * matrix.blocks);
}

/** Index of the real part of a row's entry among the row's floats; the imaginary part is 4 further. */
export function laneOf(column: number): number {
  return ((column >> 2) << 3) | (column & 3);
}

export function entryOf(matrix: HeapMatrix, row: number, column: number): Complex {
  const parts = floatsAt(rowAddress(matrix, row) + 4 * laneOf(column), 5);
  return new Complex(parts[0], parts[4]);
}

/** Fills a row from interleaved complex numbers. */
export function writeRow(matrix: HeapMatrix, row: number, values: ArrayLike<number>): void {
  const floats = floatsAt(rowAddress(matrix, row), 8 * matrix.blocks);
  for (let column = 0; 2 * column < values.length; column++) {
    floats[laneOf(column)] = values[2 * column];
    floats[laneOf(column) + 4] = values[2 * column + 1];
  }
}

/** A row as interleaved complex numbers. */
export function readRow(matrix: HeapMatrix, row = 0): Float32Array {
  const floats = floatsAt(rowAddress(matrix, row), 8 * matrix.blocks);
  const values = new Float32Array(2 * matrix.columns);
  for (let column = 0; column < matrix.columns; column++) {
    values[2 * column] = floats[laneOf(column)];
    values[2 * column + 1] = floats[laneOf(column) + 4];
  }
  return values;
}

/** A matrix of one row, from interleaved complex numbers. */
export function heapRow(arena: Arena, values: ArrayLike<number>): HeapMatrix {
  const matrix = zeroMatrix(arena, 1, values.length / 2);
  writeRow(matrix, 0, values);
  return matrix;
}

export function realMatrix(
  arena: Arena,
  rows: number,
  columns: number,
  entry: (row: number, column: number) => number,
): HeapMatrix {
  const matrix = zeroMatrix(arena, rows, columns);
  const floats = floatsOf(matrix);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++)
      floats[8 * row * matrix.blocks + laneOf(column)] = entry(row, column);
  }
  return matrix;
}

export function copyOf(arena: Arena, matrix: HeapMatrix): HeapMatrix {
  const copy = scratchMatrix(arena, matrix.rows, matrix.columns);
  floatsOf(copy).set(floatsOf(matrix));
  return copy;
}

/** a · b. */
export function product(arena: Arena, a: HeapMatrix, b: HeapMatrix): HeapMatrix {
  const out = scratchMatrix(arena, a.rows, b.columns);
  kernels().product(out.address, a.address, b.address, a.rows, a.columns, b.blocks);
  return out;
}

/** a · bᵀ, without conjugation. */
export function rowProducts(arena: Arena, a: HeapMatrix, b: HeapMatrix): HeapMatrix {
  const out = zeroMatrix(arena, a.rows, b.rows);
  kernels().rowProducts(out.address, a.address, b.address, a.rows, b.rows, a.blocks);
  return out;
}

/** target += (re + i·im) · values. */
export function accumulate(target: HeapMatrix, re: number, im: number, values: HeapMatrix): void {
  kernels().addScaled(target.address, target.address, re, im, values.address, target.rows * target.blocks);
}

/** Multiplies every entry by re + i·im. */
export function scale(matrix: HeapMatrix, re: number, im = 0): void {
  kernels().scale(matrix.address, re, im, matrix.rows * matrix.blocks);
}

export function conjugateOf(arena: Arena, matrix: HeapMatrix): HeapMatrix {
  const out = scratchMatrix(arena, matrix.rows, matrix.columns);
  kernels().conjugate(out.address, 1, matrix.address, matrix.rows * matrix.blocks);
  return out;
}

/** Σ |entry|². */
export function energyOf(matrix: HeapMatrix): number {
  return kernels().energy(matrix.address, matrix.rows * matrix.blocks);
}

export function transposeOf(arena: Arena, matrix: HeapMatrix): HeapMatrix {
  const out = zeroMatrix(arena, matrix.columns, matrix.rows);
  const [to, from] = [floatsOf(out), floatsOf(matrix)];
  for (let row = 0; row < matrix.rows; row++) {
    for (let column = 0; column < matrix.columns; column++) {
      const [target, source] = [8 * column * out.blocks + laneOf(row), 8 * row * matrix.blocks + laneOf(column)];
      to[target] = from[source];
      to[target + 4] = from[source + 4];
    }
  }
  return out;
}
