import { addScaled, dot } from './dense.ts';

export type LinearMap = (vector: Float64Array) => Float64Array;

/**
 * Solves A x = b for a symmetric positive definite A, from x = 0, until the preconditioned residual has fallen to
 * `tolerance` of its first size or `steps` are used.
 */
export function conjugateGradients(
  apply: LinearMap,
  rightSide: Float64Array,
  { precondition, steps, tolerance }: { precondition: LinearMap; steps: number; tolerance: number },
): Float64Array {
  const solution = new Float64Array(rightSide.length);
  const residual = rightSide.slice();
  let direction: Float64Array = precondition(residual).slice();
  let energy = dot(residual, direction);
  const enough = tolerance ** 2 * energy;
  for (let step = 0; step < steps && energy > enough; step++) {
    const image = apply(direction);
    const length = energy / dot(direction, image);
    addScaled(solution, length, direction);
    addScaled(residual, -length, image);
    const next = precondition(residual).slice();
    const nextEnergy = dot(residual, next);
    addScaled(next, nextEnergy / energy, direction);
    [direction, energy] = [next, nextEnergy];
  }
  return solution;
}
