/** Plans for the convolution kernel. See solver/runtime/kernels/convolution.ts for what it does with them. */
import { Arena, floatsAt, kernels } from '../../runtime/heap.ts';
import {
  accumulate,
  BLOCK_BYTES,
  floatsOf,
  realMatrix,
  rowsOf,
  scale,
  scratchMatrix,
  type HeapMatrix,
} from '../../runtime/heap-matrix.ts';
import { transformAxes } from '../linear/separable.ts';
import { fastLength, radicesOf } from './radices.ts';

/** Plain data, valid in every thread. */
export interface Convolution {
  plan: number;
  workBytes: number;
}

/**
 * One part of a symmetric tensor kernel, at offsets `[z][x][y]` from 0 to n − 1 cells. Along each axis it is even or
 * odd, which gives the negative offsets; a kernel without that symmetry in z holds all of −(n − 1) to n − 1 there.
 */
export interface KernelPart {
  values: HeapMatrix;
  odd: boolean[];
}

/** The least length from `wanted` up that the kernels take along `axis`: factors 2, 3 and 5, and whole blocks. */
export function transformLength(wanted: number, axis: number): number {
  return fastLength(Math.max(2, wanted), [4, 2, 1][axis]);
}

/** Radix 2 comes last, since its butterfly in the kernel has no twiddles. */
function passesOf(length: number): number[] {
  const radices = radicesOf(length, [5, 3, 4, 2]);
  if (!radices) throw new Error(`a convolution cannot have the length ${length}`);
  return radices;
}

/** For each of the 2n rows of a spectrum, the bin that the passes leave there, from −n + 1 to n. */
function binsOf(length: number): number[] {
  const radices = passesOf(length);
  return Array.from({ length: 2 * length }, (_, row) => {
    let [bin, weight, span] = [0, 1, 2 * length];
    for (const radix of [2, ...radices]) {
      span /= radix;
      bin += weight * (Math.floor(row / span) % radix);
      weight *= radix;
    }
    return bin > length ? bin - 2 * length : bin;
  });
}

function fftPlan(arena: Arena, length: number): number {
  const table = arena.scratch(2 * length * BLOCK_BYTES);
  const floats = floatsAt(table, 16 * length);
  for (let turn = 0; turn < 2 * length; turn++) {
    floats.fill(Math.cos((Math.PI * turn) / length), 8 * turn, 8 * turn + 4);
    floats.fill(-Math.sin((Math.PI * turn) / length), 8 * turn + 4, 8 * turn + 8);
  }
  const radices = passesOf(length);
  return arena.words([length, table, radices.length, ...radices]);
}

function foldTable(arena: Arena, length: number, mirrored: boolean): number {
  const bins = binsOf(length);
  const address = arena.words(bins.flatMap((bin, row) => [mirrored ? Math.abs(bin) : row, 0]));
  const floats = floatsAt(address, 2 * bins.length);
  bins.forEach((bin, row) => (floats[2 * row + 1] = mirrored && bin < 0 ? -1 : 1));
  return address;
}

/** The discrete Fourier transform of offsets 0 to n − 1 of an even or odd sequence, divided by 2n. */
function mirroredDft(arena: Arena, length: number, bins: number[], odd: boolean, transposed: boolean): HeapMatrix {
  const entry = (row: number, offset: number): number => {
    const angle = (Math.PI * bins[row] * offset) / length;
    return (odd ? -Math.sin(angle) : offset === 0 ? 0.5 : Math.cos(angle)) / length;
  };
  const matrix = transposed
    ? realMatrix(arena, length, bins.length, (offset, row) => entry(row, offset))
    : realMatrix(arena, bins.length, length, entry);
  if (odd) scale(matrix, 0, 1);
  return matrix;
}

/** The same for a sequence given at all offsets from −(n − 1) to n − 1. */
function fullDft(arena: Arena, length: number): HeapMatrix {
  const bins = binsOf(length);
  const wave = (part: (angle: number) => number): HeapMatrix =>
    realMatrix(
      arena,
      2 * length,
      2 * length - 1,
      (row, at) => part((Math.PI * bins[row] * (at + 1 - length)) / length) / (2 * length),
    );
  const [cosines, sines] = [wave(Math.cos), wave(Math.sin)];
  accumulate(cosines, 0, -1, sines);
  return cosines;
}

/** Plans the convolution of fields `[component][z][y][x]` of `shape` with a kernel of 1, 3 or 6 parts. */
export function planConvolution(arena: Arena, shape: number[], parts: KernelPart[]): Convolution {
  const [nx, ny, nz] = shape;
  const mirroredInZ = parts[0].values.rows === nx * (nz ?? 1);
  const upTo = (length: number): number[] => Array.from({ length: length + 1 }, (_, bin) => bin);
  const sheets = nz === undefined ? 1 : mirroredInZ ? nz + 1 : 2 * nz;
  const partRows = sheets * (nx + 1);
  const spectrum = scratchMatrix(arena, parts.length * partRows, 2 * ny);
  parts.forEach(({ values, odd }, part) => {
    using work = new Arena();
    const alongZ = (length: number): HeapMatrix =>
      mirroredInZ ? mirroredDft(work, length, upTo(length), odd[2], false) : fullDft(work, length);
    const transformed = transformAxes(work, values, {
      slow: nz === undefined ? realMatrix(work, 1, 1, () => 1) : alongZ(nz),
      middle: mirroredDft(work, nx, upTo(nx), odd[0], false),
      fast: mirroredDft(work, ny, binsOf(ny), odd[1], true),
    });
    floatsOf(rowsOf(spectrum, part * partRows, partRows)).set(floatsOf(transformed));
  });
  const plan = arena.words([
    fftPlan(arena, nx),
    fftPlan(arena, ny),
    nz === undefined ? 0 : fftPlan(arena, nz),
    Math.floor(Math.sqrt(2 * parts.length)),
    spectrum.address,
    partRows * spectrum.blocks * BLOCK_BYTES,
    foldTable(arena, nx, true),
    nz === undefined ? 0 : foldTable(arena, nz, mirroredInZ),
  ]);
  return { plan, workBytes: kernels().convolutionWorkBytes(plan) };
}
