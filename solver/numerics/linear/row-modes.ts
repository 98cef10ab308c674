import type { Complex } from '../../common/complex.ts';
import { Arena } from '../../runtime/heap.ts';
import {
  accumulate,
  conjugateOf,
  energyOf,
  entryOf,
  floatsOf,
  laneOf,
  rowProducts,
  rowsOf,
  scale,
  zeroMatrix,
  type HeapMatrix,
} from '../../runtime/heap-matrix.ts';

/** rows ≈ shares · modes, where the modes are orthonormal and mode m is made from the rows `pivots[0…m]`. */
export interface RowModes {
  pivots: number[];
  shares: HeapMatrix;
}

/** Gram-Schmidt with pivoting, until no row has more than `tolerance` of the mean row left. Destroys `rows`. */
export function findRowModes(arena: Arena, rows: HeapMatrix, tolerance: number): RowModes {
  using scratch = new Arena();
  const each = Array.from({ length: rows.rows }, (_, row) => rowsOf(rows, row));
  const left = each.map(energyOf);
  const goal = (tolerance ** 2 * left.reduce((sum, energy) => sum + energy)) / rows.rows;
  const mode = zeroMatrix(scratch, 1, rows.columns);
  const pivots: number[] = [];
  const columns: Float32Array[] = [];
  do {
    const pivot = left.reduce((best, energy, row) => (energy > left[best] ? row : best), 0);
    if (pivots.length > 0 && !(left[pivot] > goal)) break;
    floatsOf(mode).set(floatsOf(each[pivot]));
    scale(mode, 1 / (Math.sqrt(left[pivot]) || 1));
    const column = floatsOf(rowProducts(scratch, conjugateOf(scratch, mode), rows));
    each.forEach((row, index) => {
      accumulate(row, -column[laneOf(index)], -column[laneOf(index) + 4], mode);
      left[index] = energyOf(row);
    });
    pivots.push(pivot);
    columns.push(column);
  } while (pivots.length < Math.min(rows.rows, rows.columns));

  const shares = zeroMatrix(arena, rows.rows, pivots.length);
  const floats = floatsOf(shares);
  columns.forEach((column, index) => {
    for (let row = 0; row < rows.rows; row++) {
      floats[8 * row * shares.blocks + laneOf(index)] = column[laneOf(row)];
      floats[8 * row * shares.blocks + laneOf(index) + 4] = column[laneOf(row) + 4];
    }
  });
  return { pivots, shares };
}

/** Turns the pivot rows, sampled at any other points, into the modes at those points, in place. */
export function pivotsToModes({ pivots, shares }: RowModes, samples: HeapMatrix): void {
  pivots.forEach((pivot, index) => {
    const share = (mode: number): Complex => entryOf(shares, pivot, mode);
    const row = rowsOf(samples, index);
    for (let earlier = 0; earlier < index; earlier++) {
      const { re, im } = share(earlier);
      accumulate(row, -re, -im, rowsOf(samples, earlier));
    }
    scale(row, 1 / (share(index).re || 1));
  });
}
