/**
 * Carleman weights exp(2λφ). A convex phase φ, largest where the data are, is what makes a weighted least-squares
 * functional convex for large λ. Points have as many coordinates as the problem has axes.
 */
import { greatestOf } from '../../numerics/statistics.ts';

export type Phase = (point: ArrayLike<number>) => number;

/** φ = gradient · x. */
export function linearPhase(gradient: number[]): Phase {
  return (point) => gradient.reduce((sum, component, axis) => sum + component * point[axis], 0);
}

/** φ = Σ factors[i] (xᵢ − centre[i])². A factor of 0 leaves an axis out; a negative one suits time. */
export function quadraticPhase(centre: number[], factors: number[] = centre.map(() => 1)): Phase {
  return (point) => factors.reduce((sum, factor, axis) => sum + factor * (point[axis] - centre[axis]) ** 2, 0);
}

/** φ = (|x − centre| / radius)^power. The power may be negative. */
export function radialPhase(centre: number[], power: number, radius = 1): Phase {
  const squared = quadraticPhase(centre);
  return (point) => (squared(point) / radius ** 2) ** (power / 2);
}

/** exp(2λφ) as the papers write it, for functionals whose other terms are tuned to that scale. */
export function carlemanWeight(phase: Phase, lambda: number): (point: ArrayLike<number>) => number {
  return (point) => Math.exp(2 * lambda * phase(point));
}

/** exp(2λφ) at `points`, divided by its largest value, so that it cannot overflow. */
export function normalisedCarlemanWeights(phase: Phase, lambda: number, points: ArrayLike<number>[]): Float64Array {
  const exponents = Float64Array.from(points, (point) => 2 * lambda * phase(point));
  const top = greatestOf(exponents);
  return exponents.map((exponent) => Math.exp(exponent - top));
}
