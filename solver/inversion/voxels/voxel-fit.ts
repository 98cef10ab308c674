/** Fits χ in every cell of one grid. Each step solves the fields once, then minimises with them held. */
import { cellCount } from '../../common/grid.ts';
import type { RunContext } from '../../common/run-context.ts';
import { concatenate, difference, split, sumOf, times } from '../../numerics/arrays.ts';
import { dot } from '../../numerics/linear/dense.ts';
import { descend, type StepRule } from '../../numerics/optimise/descent.ts';
import { minimiseProximal } from '../../numerics/optimise/proximal-gradient.ts';
import { Variation } from '../../numerics/optimise/total-variation.ts';
import { sum } from '../../numerics/statistics.ts';
import type { Voxels } from '../../physics/forward-model.ts';
import { hostPermittivity } from '../../physics/medium.ts';
import type { VolumeModel } from '../../physics/volume-integral/volume-model.ts';
import { residualOf, robustCost } from '../misfit.ts';
import type { Observations } from '../observations.ts';
import { VOXELS } from '../policy.ts';
import { linearMisfit, type LinearTerm } from './linear-misfit.ts';

export interface VoxelProblem {
  observations: Observations;
  model: VolumeModel;
  /** Weight of total variation. Without it, it falls with the misfit. */
  regularisation?: number;
  /** Whether an earlier level needed metal, or none did, or this fit is to show how well a dielectric does. */
  metal: 'found' | 'possible' | 'barred';
  steps: number;
  innerSteps: number;
  /** Stop once a step lowers the cost by less than this share. */
  tolerance: number;
}

interface Iterate extends Voxels {
  cost: number;
  modelled: ArrayLike<number>[];
  terms: LinearTerm[];
}

export type VoxelFit = Omit<Iterate, 'terms'> & { regularisation: number };

/** A step that does not lower the cost is cut to a third, twice at most. */
const STEP_SHARES = [1, 1 / 3, 1 / 9];

/** Cells move in proportion to what they hold, since the field inside a strong scatterer is weak. */
function scalesFor(parts: Float64Array): Float64Array {
  const [real, imaginary] = split(parts, 2);
  const scales = real.map((part, cell) => 0.5 + Math.sqrt(part * part + imaginary[cell] ** 2));
  return concatenate([scales, scales]);
}

/** The step that minimises the linearised misfit plus total variation, within the bounds of a passive material. */
function proximalSteps(
  problem: VoxelProblem,
  { grid }: Voxels,
  context: RunContext,
): StepRule<Iterate> & { weight: number } {
  const host = hostPermittivity(problem.observations.rig);
  const largest = Math.max(1, VOXELS.largestPermittivity / host.re - 1);
  const halves = [
    { penalty: 1, bounds: [1 / host.re - 1, largest] },
    {
      penalty: VOXELS.lossPenalty[problem.metal === 'found' ? 'metal' : 'dielectric'],
      bounds: [-host.im / host.re, problem.metal === 'barred' ? VOXELS.metal.barredLoss : largest],
    },
  ].map((half) => ({ ...half, variation: new Variation(grid.shape) }));
  const objectiveOf = ({ cost, parts }: Iterate): number =>
    cost +
    sum(
      split(parts, 2).map((values, half) =>
        halves[half].variation.reweigh(values, halves[half].penalty * rule.weight, VOXELS.edgeKnee),
      ),
    );
  const proximalStep = (...arrays: Float64Array[]): void =>
    halves.forEach(({ variation, bounds }, half) => {
      const [out, wanted, steps] = arrays.map((array) => split(array, 2)[half]);
      variation.step(out, wanted, steps, bounds, VOXELS.dualPasses);
    });

  let [stepsLeft, attempt, before] = [problem.steps, 0, 0];
  let aim: Float64Array;
  const rule: StepRule<Iterate> & { weight: number } = {
    weight: 0,
    async propose(held) {
      if (attempt === STEP_SHARES.length || (attempt === 0 && stepsLeft-- <= 0)) return undefined;
      if (attempt === 0) {
        const across = cellCount(grid) ** (1 - 1 / grid.shape.length);
        rule.weight =
          problem.regularisation ?? (VOXELS.penalty * Math.min(held.cost, VOXELS.largestError ** 2)) / across;
        before = objectiveOf(held);
        const gradientAt = (parts: Float64Array, gradient: Float64Array): Promise<number> =>
          linearMisfit(held.terms, difference(parts, held.parts), gradient, context);
        aim = await minimiseProximal(
          { gradientAt, proximalStep, scales: scalesFor(held.parts) },
          held.parts,
          problem.innerSteps,
        );
      }
      return attempt === 0 ? aim : sumOf([held.parts, times(difference(aim, held.parts), STEP_SHARES[attempt])]);
    },
    improves(trial) {
      const fall = before - objectiveOf(trial);
      attempt = fall > 0 ? 0 : attempt + 1;
      if (fall > 0 && fall < problem.tolerance * before) stepsLeft = 0;
      return fall > 0;
    },
  };
  return rule;
}

export async function fitVoxels(
  problem: VoxelProblem,
  start: Voxels,
  context: RunContext,
  onStep: (voxels: Voxels & { cost: number }) => void,
): Promise<VoxelFit> {
  const { observations, model } = problem;
  const [{ rig, sweep }, { grid }] = [observations, start];
  const linearise = async (parts: Float64Array): Promise<Iterate> => {
    const { fields } = await model.linearise({ rig, bodies: [], voxels: { grid, parts } }, [], context);
    const terms = sweep.map((data, rank) => {
      const residual = residualOf(data, fields[rank]);
      const { cost, weight } = robustCost(dot(residual, residual), VOXELS.outlier);
      return {
        model: model.waveModels[rank],
        residual,
        level: data.level,
        mask: data.mask,
        ignored: data.ignored,
        weight: weight / sweep.length,
        cost,
      };
    });
    return { grid, parts, modelled: fields, terms, cost: sum(terms.map(({ cost }) => cost)) / sweep.length };
  };
  const rule = proximalSteps(problem, start, context);
  const { terms, ...fit } = await descend(linearise, start.parts, rule, onStep);
  return { ...fit, regularisation: rule.weight };
}
