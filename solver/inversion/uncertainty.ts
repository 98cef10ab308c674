/** How well the data fix each unknown with all the others free, and which blocks they bear out. Laplace's approximation. */
import { Cholesky } from '../numerics/linear/cholesky.ts';
import { dot } from '../numerics/linear/dense.ts';
import type { BlockParameter, ParameterBlock, Unknowns } from './blocks/block.ts';
import { ERRORS, VERDICT } from './policy.ts';
import { parametersOf, posteriorOf, type Linearisation, type Posterior } from './posterior.ts';

/** A finite difference of a quantity takes this share of a parameter's step. It involves no model, so it may be tiny. */
const NUDGE = 1e-5;

export class Uncertainty {
  private readonly unknowns: Unknowns;
  private readonly blocks: ParameterBlock[];
  private readonly parameters: BlockParameter[];
  private readonly posterior: Posterior;

  /** `variances` are those of the terms' misfits. */
  constructor(linearisation: Linearisation, variances: number[]) {
    this.unknowns = linearisation.unknowns;
    this.blocks = linearisation.blocks;
    this.parameters = parametersOf(this.blocks);
    this.posterior = posteriorOf(linearisation, variances);
  }

  /** The standard deviation of any quantity that depends on the parameters, with the blocks `known` held fixed. */
  deviationOf(quantity: (unknowns: Unknowns) => number, known: ParameterBlock[] = []): number {
    const { unknowns } = this;
    const free = this.indicesOf(this.blocks.filter((block) => !known.includes(block)));
    const gradient = free.map((at) => {
      const parameter = this.parameters[at];
      const step = NUDGE * parameter.step;
      return (quantity(parameter.write(unknowns, parameter.read(unknowns) + step)) - quantity(unknowns)) / step;
    });
    const variance = dot(gradient, this.precisionOver(free).solve(gradient));
    return variance >= 0 ? Math.sqrt(variance) : Infinity;
  }

  /** What to do about the part of the rig that most widens the quantity's uncertainty, if any does so by much. */
  adviceOn(quantity: (unknowns: Unknowns) => number): string | undefined {
    const parts = this.blocks.filter(({ advice }) => advice);
    const deviations = parts.map((part) => this.deviationOf(quantity, [part]));
    const least = Math.min(...deviations);
    return VERDICT.rigShare * least < this.deviationOf(quantity) ? parts[deviations.indexOf(least)].advice : undefined;
  }

  /**
   * The groups of blocks, out of `optional`, with which the data are likeliest when every other one is held at its
   * prior's mean. The marginal likelihood charges each parameter for how much the data narrow it, so no threshold is needed.
   */
  borneOut(optional: ParameterBlock[][]): ParameterBlock[][] {
    const subsets = optional.reduce<ParameterBlock[][][]>(
      (lists, group) => [...lists, ...lists.map((list) => [...list, group])],
      [[]],
    );
    const scores = subsets.map((subset) =>
      this.scoreWithout(optional.filter((group) => !subset.includes(group)).flat()),
    );
    return subsets[scores.indexOf(Math.min(...scores.filter(Number.isFinite)))] ?? [];
  }

  /** −2 ln of the marginal likelihood, up to a constant. */
  private scoreWithout(dropped: ParameterBlock[]): number {
    const { parameters, unknowns } = this;
    const { gradient, curvature } = this.posterior;
    const size = parameters.length;
    const shift = new Float64Array(size);
    for (const at of this.indicesOf(dropped))
      shift[at] = (parameters[at].prior?.mean ?? 0) - parameters[at].read(unknowns);
    const bent = shift.map((_, row) => dot(curvature.subarray(row * size, (row + 1) * size), shift));
    const free = this.indicesOf(this.blocks.filter((block) => !dropped.includes(block)));
    const [precision, pull] = [this.precisionOver(free), free.map((at) => gradient[at] + bent[at])];
    const priorVolume = free.reduce((sum, at) => sum + 2 * Math.log(parameters[at].prior?.deviation ?? 1), 0);
    return (
      2 * dot(gradient, shift) +
      dot(shift, bent) -
      dot(pull, precision.solve(pull)) +
      precision.logDeterminant +
      priorVolume
    );
  }

  private indicesOf(blocks: ParameterBlock[]): number[] {
    const wanted = new Set(parametersOf(blocks));
    return [...this.parameters.keys()].filter((at) => wanted.has(this.parameters[at]));
  }

  private precisionOver(free: number[]): Cholesky {
    const { parameters, posterior } = this;
    return new Cholesky(free.length, (row, column) => {
      const { prior, step } = parameters[free[row]];
      const vague = row === column && !prior ? (ERRORS.vagueSteps * step) ** -2 : 0;
      return posterior.curvature[free[row] * parameters.length + free[column]] + vague;
    });
  }
}

/**
 * The interval of a permittivity: two standard deviations of ln ε, widened by the model's own error and by any `spread`
 * within the object, and stretched over the `rivals` that explain the data as well.
 */
export function permittivityInterval(
  permittivity: number,
  { deviation, spread = 0, rivals = [] }: { deviation: number; spread?: number; rivals?: number[] },
  model: keyof typeof ERRORS.model,
  host: number,
): [number, number] {
  const contrast = Math.max(ERRORS.leastContrast, Math.abs(1 - host / permittivity));
  const margin = Math.hypot(2 * deviation, ERRORS.model[model].contrast * contrast, spread);
  const values = [permittivity, ...rivals];
  return [Math.max(1, Math.min(...values) * Math.exp(-margin)), Math.max(...values) * Math.exp(margin)];
}
