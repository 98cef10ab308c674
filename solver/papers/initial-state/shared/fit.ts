import { concatenate, difference, split, times } from '../../../numerics/arrays.ts';
import type { SymmetricProduct } from '../../../numerics/linear/conjugate-gradients.ts';
import { addScaled, dot, norm } from '../../../numerics/linear/dense.ts';
import { rangeOf, rootMeanSquare } from '../../../numerics/statistics.ts';
import { type CauchyData, startingLevels } from './cauchy-data.ts';
import type { ForwardModel } from './forward.ts';
import { solveByDescent, solveDirectly } from './inner-solvers.ts';
import { ModalInverse } from './modal-inverse.ts';
import type { Observation } from './observation.ts';
import { type FieldPrior, SplitPrior } from './prior.ts';

/** Smaller changes in the penalty are not worth a new factorisation. */
const STEADY = 1.1;
/** The remainder moves this share of the way to its new value, until that is within `RENEWED` of it. */
const MIXING = 0.8;
const RENEWED = 0.3;
const MOST_PASSES = 10;
/** A misfit beyond this says only that the fit has hardly begun. */
const MOST_DISTRUSTED = 0.1;

/**
 * The unknown maps as they are improved, round by round. A round holds the remainder fixed, as a contraction does, and
 * minimises χ² / 2 + the priors by ADMM; then it renews the remainder from the new state.
 */
export class Fit {
  /** Views of the unknowns. The first of them, one for each component, are the initial state. */
  readonly maps: Float64Array[];
  private readonly model: ForwardModel;
  private readonly observation: Observation;
  private readonly flux: Float64Array;
  private readonly modal: ModalInverse;
  private readonly unknowns: Float64Array;
  private readonly initialState: Float64Array;
  private priors: SplitPrior[] = [];
  private factored?: { penalty: number; inverse: SymmetricProduct };
  private remainder?: Float64Array;
  private residual: Float64Array;
  /** The range of the initial state, against which the priors measure. */
  private amplitude: number;

  constructor(data: CauchyData, model: ForwardModel, observation: Observation, maps: number) {
    const { cells } = model.space;
    this.model = model;
    this.observation = observation;
    this.flux = model.modesOf(data.fluxes);
    this.modal = new ModalInverse(model, observation.weights, maps);
    this.unknowns = new Float64Array(maps * cells);
    this.maps = split(this.unknowns, maps);
    this.initialState = this.unknowns.subarray(0, data.components * cells);
    // The start needs no guess: it is the mean of the boundary at t = 0, everywhere.
    startingLevels(data).forEach((level, component) => this.maps[component].fill(level));
    this.amplitude = this.spread();
    this.residual = this.unexplained();
  }

  /** The mean of the squared residuals, each in units of its noise. */
  get chiSquared(): number {
    return dot(this.residual, times(this.residual, this.observation.weights)) / this.residual.length;
  }

  get misfit(): number {
    return norm(this.residual) / norm(this.observation.values);
  }

  /** The priors of the rounds to come, one for each map. */
  assume(priors: FieldPrior[]): void {
    this.priors = priors.map((prior) => new SplitPrior(this.model.space.grid, prior));
    this.factored = undefined;
  }

  /** One round of `sweeps` steps of ADMM. It returns the change in the initial state, as a share of its amplitude. */
  improve(sweeps: number, regularisation: number, sharpness: number): number {
    const { priors, maps, unknowns, model, observation, amplitude } = this;
    const [{ penalty, inverse }, before] = [this.factorFor(regularisation), this.initialState.slice()];
    const byPriors = (add: (prior: SplitPrior, out: Float64Array, map: number) => void): Float64Array => {
      const out = new Float64Array(unknowns.length);
      split(out, priors.length).forEach((part, map) => add(priors[map], part, map));
      return out;
    };
    const form: SymmetricProduct = (vector) =>
      byPriors((prior, out, map) => prior.apply(out, penalty, split(vector, maps.length)[map]));
    const pullOf = (traces: Float64Array): Float64Array => model.adjoint(times(traces, observation.weights));
    const hessian: SymmetricProduct = (vector) => pullOf(model.apply(vector));
    const solve = model.evolution.order === 1 ? solveDirectly : solveByDescent;
    const advance = solve({ hessian, form, inverse, dataPull: pullOf(this.residual) }, unknowns);
    for (let sweep = 0; sweep < sweeps; sweep++) {
      advance(byPriors((prior, out, map) => prior.pull(out, penalty, maps[map], amplitude, sharpness)));
    }
    this.amplitude = Math.sqrt(amplitude * this.spread());
    this.renewRemainder();
    this.residual = this.unexplained();
    return rootMeanSquare(difference(this.initialState, before)) / this.amplitude;
  }

  private spread(): number {
    const { values, leastError } = this.observation;
    return Math.max(rangeOf(this.initialState), rangeOf(values), leastError);
  }

  private factorFor(regularisation: number): NonNullable<Fit['factored']> {
    const { space, evolution } = this.model;
    // Undoing diffusion magnifies an outdated remainder like noise, so the data are trusted only to their misfit.
    const distrust = evolution.order === 1 ? this.chiSquared * Math.min(1, (MOST_DISTRUSTED / this.misfit) ** 2) : 1;
    const penalty = (regularisation * Math.max(1, distrust)) / this.amplitude ** 2 / space.cells;
    if (!this.factored || Math.abs(Math.log(penalty / this.factored.penalty)) > Math.log(STEADY)) {
      const form = times(concatenate(this.priors.map((prior) => prior.diagonal(space))), penalty);
      this.factored = { penalty, inverse: this.modal.with(form) };
    }
    return this.factored;
  }

  private renewRemainder(): void {
    const { model, flux, unknowns } = this;
    for (let pass = 0; model.evolution.remainder && pass < MOST_PASSES; pass++) {
      const fresh = model.evolution.remainder(model.state(flux, this.remainder, model.driving(unknowns)), unknowns);
      const step = this.remainder ? difference(fresh, this.remainder) : fresh;
      this.remainder ??= new Float64Array(fresh.length);
      addScaled(this.remainder, MIXING, step);
      if (norm(step) <= RENEWED * norm(fresh)) return;
    }
  }

  private unexplained(): Float64Array {
    return difference(this.observation.values, this.model.predict(this.flux, this.remainder, this.unknowns));
  }
}
