import { Complex } from '../../common/complex.ts';
import { Arena, floatsAt, kernels } from '../../runtime/heap.ts';
import { BLOCK_BYTES } from '../../runtime/heap-matrix.ts';

/** The system (1 − G χ) x = b for complex symmetric G and χ. Vectors are addresses of `blocks` blocks. */
export interface WeightedSystem {
  blocks: number;
  /** out = χ v. */
  weigh(out: number, vector: number): void;
  /** out = G v. */
  propagate(out: number, vector: number): void;
}

export interface CocgVectors {
  rightSide: number;
  /** The first guess, overwritten by the solution. */
  solution: number;
  /** Receive b − (1 − G χ) x, and χ times that. */
  residual: number;
  weightedResidual: number;
}

/**
 * Conjugate orthogonal conjugate gradients. The system is symmetric in the bilinear form uᵀχv, so each step takes one
 * product with G. Stops when ‖χ r‖ ≤ `goal`, and returns the steps taken; `mostSteps` means that it gave up.
 */
export function solveCocg(system: WeightedSystem, vectors: CocgVectors, goal: number, mostSteps: number): number {
  using arena = new Arena();
  const { addScaled, dot, energy } = kernels();
  const { blocks } = system;
  const { rightSide, solution, residual, weightedResidual } = vectors;
  const [direction, weightedDirection, image] = [0, 1, 2].map(() => arena.scratch(blocks * BLOCK_BYTES));
  const sumAddress = arena.scratch(BLOCK_BYTES);
  const sum = floatsAt(sumAddress, 8);
  const product = (a: number, b: number): Complex => {
    dot(sumAddress, a, b, blocks);
    return new Complex(sum[0], sum[4]);
  };

  system.weigh(weightedDirection, solution);
  system.propagate(image, weightedDirection);
  addScaled(residual, rightSide, -1, 0, solution, blocks);
  addScaled(residual, residual, 1, 0, image, blocks);
  let previous = Complex.ONE;
  for (let step = 0; ; step++) {
    system.weigh(weightedResidual, residual);
    if (step === mostSteps || !(energy(weightedResidual, blocks) > goal * goal)) return step;
    const current = product(residual, weightedResidual);
    const turn = step === 0 ? Complex.ZERO : current.over(previous);
    addScaled(direction, residual, turn.re, turn.im, step === 0 ? residual : direction, blocks);
    addScaled(weightedDirection, weightedResidual, turn.re, turn.im, weightedDirection, blocks);
    system.propagate(image, weightedDirection);
    addScaled(image, direction, -1, 0, image, blocks);
    const length = current.over(product(weightedDirection, image));
    if (!Number.isFinite(length.re + length.im)) return mostSteps;
    addScaled(solution, solution, length.re, length.im, direction, blocks);
    addScaled(residual, residual, -length.re, -length.im, image, blocks);
    previous = current;
  }
}
