/**
 * The least-squares problem inside one round: (hessian + form) z = the data's pull + the prior's pull, where only the
 * last changes. A solver returns what moves the unknowns to the solution, or towards it, for each new pull.
 */
import { difference, sumOf } from '../../../numerics/arrays.ts';
import { ConjugateGradients, type SymmetricProduct } from '../../../numerics/linear/conjugate-gradients.ts';
import { addScaled } from '../../../numerics/linear/dense.ts';

/** With a single step for each pull, ADMM does not settle. */
const STEPS = 2;

export interface InnerProblem {
  hessian: SymmetricProduct;
  form: SymmetricProduct;
  /** Of hessian + form. */
  inverse: SymmetricProduct;
  /** Minus the gradient of the data's term, at the unknowns that the round starts from. */
  dataPull: Float64Array;
}

type Advance = (priorPull: Float64Array) => void;

/** For an exact inverse. */
export function solveDirectly({ form, inverse, dataPull }: InnerProblem, unknowns: Float64Array): Advance {
  const [start, ownPull] = [unknowns.slice(), difference(dataPull, form(unknowns))];
  return (priorPull) => unknowns.set(sumOf([start, inverse(sumOf([ownPull, priorPull]))]));
}

/** Conjugate gradients for an approximate inverse. The last direction is kept from one pull to the next. */
export function solveByDescent({ hessian, form, inverse, dataPull }: InnerProblem, unknowns: Float64Array): Advance {
  const solver = new ConjugateGradients((vector) => {
    const image = form(vector);
    addScaled(image, 1, hessian(vector));
    return image;
  }, inverse);
  const residual = difference(dataPull, form(unknowns));
  return (priorPull) => {
    addScaled(residual, 1, priorPull);
    solver.improve(unknowns, residual, STEPS);
    addScaled(residual, -1, priorPull);
  };
}
