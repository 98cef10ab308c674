import { type Arena, floatsAt, type Kernels, kernels } from './heap.ts';

type TraceSum = (
  sides: number,
  amplitudes: number,
  responses: number,
  targets: number,
  row: number,
  modes: number,
  drives: number,
  axes: number,
  pairs: number,
) => void;

/** The exports of real-matrices.ts and trace-sums.ts in solver/runtime/kernels. */
interface RealKernels extends Kernels {
  foldModes: TraceSum;
  unfoldModes: TraceSum;
  realProduct(
    out: number,
    a: number,
    rowStep: number,
    innerStep: number,
    b: number,
    rows: number,
    inner: number,
    columns: number,
  ): void;
  bandedCholesky(band: number, size: number, reach: number, step: number): number;
}

export interface Workspace {
  kernels: RealKernels;
  numbers: Float64Array;
  /** Where the kernels find `numbers`. */
  address: number;
}

/** Room in the heap for `count` numbers in double precision, and the kernels that work on such numbers. */
export function workspace(arena: Arena, count: number): Workspace {
  const address = arena.scratch(8 * count);
  const numbers = new Float64Array(floatsAt(address, 2 * count).buffer, address, count);
  return { kernels: kernels() as RealKernels, numbers, address };
}
