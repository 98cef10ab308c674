import { addScaled, dot } from './dense.ts';
import type { LinearOperator } from './operator.ts';

/** The product with a symmetric matrix, which is its own adjoint. It returns a new array. */
export type SymmetricProduct = LinearOperator['apply'];

/** A search direction p, with A p and the curvature pᵀA p. */
interface Direction {
  vector: Float64Array;
  image: Float64Array;
  curvature: number;
}

/**
 * Preconditioned conjugate gradients for A x = b, with A symmetric and positive definite. Each direction is made
 * conjugate to the last one explicitly, so that one can be kept from call to call while b changes.
 */
export class ConjugateGradients {
  private readonly apply: SymmetricProduct;
  private readonly precondition: SymmetricProduct;
  private last?: Direction;

  /** `precondition` applies an approximation of A⁻¹. */
  constructor(apply: SymmetricProduct, precondition: SymmetricProduct) {
    this.apply = apply;
    this.precondition = precondition;
  }

  /**
   * Updates x and its residual b − A x in place, until the preconditioned residual has fallen to `tolerance` of its
   * first size or `steps` are used.
   */
  improve(solution: Float64Array, residual: Float64Array, steps: number, tolerance = 0): void {
    const descend = ({ vector, image, curvature }: Direction, energy: number): void => {
      addScaled(solution, energy / curvature, vector);
      addScaled(residual, -energy / curvature, image);
    };
    if (this.last) descend(this.last, dot(residual, this.last.vector));
    for (let step = 0, enough = 0; step < steps; step++) {
      const [vector, last] = [this.precondition(residual), this.last];
      if (last) addScaled(vector, -dot(vector, last.image) / last.curvature, last.vector);
      const energy = dot(residual, vector);
      if (step === 0) enough = tolerance ** 2 * energy;
      if (!(energy > enough)) return;
      const image = this.apply(vector);
      const curvature = dot(vector, image);
      this.last = curvature > 0 ? { vector, image, curvature } : undefined;
      if (this.last) descend(this.last, energy);
    }
  }
}
