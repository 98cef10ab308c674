/**
 * The least-squares problem inside one round: (hessian + form) z = the data's pull + the prior's pull, where only the
 * last changes. A solver returns what moves the unknowns to the solution, or towards it, for each new pull.
 */
import { difference, sumOf } from '../../../numerics/arrays.ts';
import type { LinearMap } from '../../../numerics/linear/conjugate-gradients.ts';
import { addScaled, dot } from '../../../numerics/linear/dense.ts';

/** With a single step for each pull, ADMM does not settle. */
const STEPS = 2;

export interface InnerProblem {
  hessian: LinearMap;
  form: LinearMap;
  /** Of hessian + form. */
  inverse: LinearMap;
  /** Minus the gradient of the data's term, at the unknowns that the round starts from. */
  dataPull: Float64Array;
}

type Advance = (priorPull: Float64Array) => void;

/** For an exact inverse. */
export function solveDirectly({ form, inverse, dataPull }: InnerProblem, unknowns: Float64Array): Advance {
  const [start, ownPull] = [unknowns.slice(), difference(dataPull, form(unknowns))];
  return (priorPull) => unknowns.set(sumOf([start, inverse(sumOf([ownPull, priorPull]))]));
}

/** A direction, what the matrix makes of it, and the curvature along it. */
interface Direction {
  vector: Float64Array;
  image: Float64Array;
  curvature: number;
}

/** Conjugate gradients for an approximate inverse. The last direction is kept from one pull to the next. */
export function solveByDescent({ hessian, form, inverse, dataPull }: InnerProblem, unknowns: Float64Array): Advance {
  const ownPull = difference(dataPull, form(unknowns));
  let last: Direction | undefined;
  return (priorPull) => {
    const residual = sumOf([ownPull, priorPull]);
    const descend = ({ vector, image, curvature }: Direction): void => {
      const length = dot(residual, vector) / curvature;
      addScaled(unknowns, length, vector);
      addScaled(ownPull, -length, image);
      addScaled(residual, -length, image);
    };
    if (last) descend(last);
    for (let step = 0; step < STEPS; step++) {
      const vector = inverse(residual);
      if (last) addScaled(vector, -dot(vector, last.image) / last.curvature, last.vector);
      const image = form(vector);
      addScaled(image, 1, hessian(vector));
      const curvature = dot(vector, image);
      last = curvature > 0 ? { vector, image, curvature } : undefined;
      if (last) descend(last);
    }
  };
}
