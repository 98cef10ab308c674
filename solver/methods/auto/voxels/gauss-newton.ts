/** Fits χ in every cell of one grid. Each step solves the fields once, then minimises with them held. */
import { cellCount, type Grid } from '../../../common/grid.ts';
import type { RunContext } from '../../../common/run-context.ts';
import { concatenate, difference, split } from '../../../numerics/arrays.ts';
import { Arena } from '../../../runtime/heap.ts';
import { accumulate, energyOf, heapRow, readRow } from '../../../runtime/heap-matrix.ts';
import { minimiseProximal } from '../../../numerics/optimise/proximal-gradient.ts';
import { sum } from '../../../numerics/statistics.ts';
import { Variation } from '../../../numerics/optimise/total-variation.ts';
import { hostPermittivity } from '../../../physics/medium.ts';
import type { Rig } from '../../../physics/rig.ts';
import { scatteredField, solveFields } from '../../../physics/scattering.ts';
import { buildModels, type WaveModel } from '../../../physics/wave-model.ts';
import type { Tone } from '../evidence.ts';
import { robustCost } from '../residuals.ts';
import { contrastOf, linearMisfit, type LinearTerm } from './linear-misfit.ts';

/** χ on a grid: all its real parts, then all its imaginary parts. */
export interface Voxels {
  grid: Grid;
  parts: Float64Array;
}

export interface VoxelProblem {
  rig: Rig;
  tones: Tone[];
  models: WaveModel[];
  /** Weight of total variation. Without it, it falls with the misfit. */
  regularisation?: number;
  metal: boolean;
  mostSteps: number;
  innerSteps: number;
  /** Stop once a step lowers the cost by less than this share. */
  tolerance: number;
  onStep(cost: number, voxels: Voxels): void;
}

export interface VoxelFit extends Voxels {
  cost: number;
  regularisation: number;
  modelled: Float32Array[];
}

const KNEE = 0.3;
/** The penalty for a unit step across the whole grid, as a share of the misfit. */
const PENALTY = 0.25;
/** Loss is penalised more than permittivity, since it mimics errors of calibration best; but metal is all loss. */
const LOSS_PENALTY = { dielectric: 3, metal: 0.3 };
/** A misfit beyond this is taken for what is not yet fitted, rather than for error in the data. */
const LARGEST_ERROR = 0.11;
const LARGEST_PERMITTIVITY = 100;
const TOLERANCES = { lighting: 0.02, viewing: 0.2 };

/** Steps in χ beyond this cost less and less. */
const EDGE_KNEE = 1;
const DUAL_PASSES = 3;
const MODE_TOLERANCE = 0.03;

export function modelsFor(
  arena: Arena,
  rig: Rig,
  tones: Tone[],
  grid: Grid,
  context: RunContext,
): Promise<WaveModel[]> {
  const wanted = tones.map(({ frequency, beam }) => ({ frequency, beam, grid }));
  return buildModels(arena, rig, wanted, MODE_TOLERANCE, context);
}

/** Cells move in proportion to what they hold, since the field inside a strong scatterer is weak. */
function scalesFor(parts: Float64Array): Float64Array {
  const [real, imaginary] = split(parts, 2);
  const scales = real.map((part, cell) => 0.5 + Math.sqrt(part * part + imaginary[cell] ** 2));
  return concatenate([scales, scales]);
}

export async function fitVoxels(problem: VoxelProblem, start: Voxels, context: RunContext): Promise<VoxelFit> {
  using arena = new Arena();
  const { tones, models } = problem;
  const { grid } = start;
  const measured = tones.map(({ field }) => heapRow(arena, field));
  const host = hostPermittivity(problem.rig);
  const largest = Math.max(1, LARGEST_PERMITTIVITY / host.re - 1);
  const halves = [
    { variation: new Variation(grid.shape), penalty: 1, bounds: [1 / host.re - 1, largest] },
    {
      variation: new Variation(grid.shape),
      penalty: LOSS_PENALTY[problem.metal ? 'metal' : 'dielectric'],
      bounds: [-host.im / host.re, largest],
    },
  ];
  const penaltyAt = (parts: Float64Array, weight: number): number =>
    sum(
      split(parts, 2).map((values, half) =>
        halves[half].variation.reweigh(values, halves[half].penalty * weight, EDGE_KNEE),
      ),
    );
  const settle = (...arrays: Float64Array[]): void =>
    halves.forEach(({ variation, bounds }, half) => {
      const [out, wanted, steps] = arrays.map((array) => split(array, 2)[half]);
      variation.step(out, wanted, steps, bounds, DUAL_PASSES);
    });

  const linearise = async (parts: Float64Array): Promise<{ fit: VoxelFit; terms: LinearTerm[] }> => {
    const contrast = contrastOf(arena, parts);
    await solveFields(
      models,
      models.map(() => contrast),
      TOLERANCES,
      context,
    );
    const fit: VoxelFit = { grid, parts, cost: 0, regularisation: 0, modelled: [] };
    const terms = models.map((model, rank) => {
      const residual = scatteredField(arena, model);
      fit.modelled.push(readRow(residual));
      accumulate(residual, -1, 0, measured[rank]);
      const { cost, weight } = robustCost(energyOf(residual) / tones[rank].level ** 2, KNEE);
      fit.cost += cost / tones.length;
      return { model, residual, weight: weight / (tones.length * tones[rank].level ** 2) };
    });
    return { fit, terms };
  };

  let { fit, terms } = await linearise(start.parts);
  for (let step = 0; step < problem.mostSteps; step++) {
    const held = fit;
    const weight =
      problem.regularisation ??
      (PENALTY * Math.min(held.cost, LARGEST_ERROR ** 2)) / cellCount(grid) ** (1 - 1 / grid.shape.length);
    const before = held.cost + penaltyAt(held.parts, weight);
    const slope = (parts: Float64Array, gradient: Float64Array): Promise<number> =>
      linearMisfit(terms, difference(parts, held.parts), gradient, context);
    const point = await minimiseProximal(
      { slope, settle, scales: scalesFor(held.parts) },
      held.parts,
      problem.innerSteps,
    );
    let fall = 0;
    for (let share = 1; !(fall > 0) && share > 0.1; share /= 3) {
      ({ fit, terms } = await linearise(point.map((value, at) => held.parts[at] + share * (value - held.parts[at]))));
      fall = before - fit.cost - penaltyAt(fit.parts, weight);
    }
    if (!(fall > 0)) return { ...held, regularisation: weight };
    fit.regularisation = weight;
    problem.onStep(fit.cost, fit);
    if (fall < problem.tolerance * before) break;
  }
  return fit;
}
