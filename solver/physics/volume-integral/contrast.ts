import { kernels, type Arena } from '../../runtime/heap.ts';
import {
  BLOCK_BYTES,
  floatsOf,
  laneOf,
  rowAddress,
  scratchMatrix,
  zeroMatrix,
  type HeapMatrix,
} from '../../runtime/heap-matrix.ts';

/** χ in each cell, as `[part][cell]`: one part where it is a number, else those of `tensorParts`. */
export type Contrast = HeapMatrix;

/** χ, or a change of it, from all its real parts followed by all its imaginary parts. */
export function voxelContrast(arena: Arena, parts: Float64Array): Contrast {
  const cells = parts.length / 2;
  const contrast = zeroMatrix(arena, 1, cells);
  const floats = floatsOf(contrast);
  for (let cell = 0; cell < cells; cell++) {
    floats[laneOf(cell)] = parts[cell];
    floats[laneOf(cell) + 4] = parts[cells + cell];
  }
  return contrast;
}

/** out = χ v, for fields `[component][cell]` at those addresses. */
export function applyContrast(out: number, contrast: Contrast, field: number, components: number): void {
  const stride = contrast.blocks * BLOCK_BYTES;
  const together = contrast.rows === 1 ? 1 : components;
  for (let at = 0; at < components * stride; at += together * stride) {
    kernels().tensorTimes(out + at, field + at, stride, contrast.address, stride, contrast.blocks, together, 1, 1);
  }
}

/** χ times each row of `fields`. */
export function currentsOf(arena: Arena, contrast: Contrast, fields: HeapMatrix): HeapMatrix {
  const out = scratchMatrix(arena, fields.rows, fields.columns);
  for (let row = 0; row < fields.rows; row++) {
    applyContrast(rowAddress(out, row), contrast, rowAddress(fields, row), fields.blocks / contrast.blocks);
  }
  return out;
}

/** 1/(1 + |χ|) in each cell: the share of the residual that can be added to a field without overshooting. */
export function relaxationFor(arena: Arena, contrast: Contrast): HeapMatrix {
  const relaxation = scratchMatrix(arena, 1, contrast.columns);
  const [to, from] = [floatsOf(relaxation), floatsOf(contrast)];
  // Of any two diagonal parts, one is near the tensor's largest.
  const second = contrast.rows > 1 ? to.length : 0;
  for (let block = 0; block < to.length; block += 8) {
    for (let at = block; at < block + 4; at++) {
      const largest = Math.max(from[at] ** 2 + from[at + 4] ** 2, from[second + at] ** 2 + from[second + at + 4] ** 2);
      to[at] = 1 / (1 + Math.sqrt(largest));
      to[at + 4] = 0;
    }
  }
  return relaxation;
}
