/** Solves wave models for a contrast, and gives the scattered field with its derivatives. */
import type { RunContext } from '../../common/run-context.ts';
import { solveCocg, type WeightedSystem } from '../../numerics/linear/cocg.ts';
import { Arena, floatsAt, kernels } from '../../runtime/heap.ts';
import {
  accumulate,
  BLOCK_BYTES,
  product,
  rowAddress,
  rowProducts,
  zeroMatrix,
  type HeapMatrix,
} from '../../runtime/heap-matrix.ts';
import { inParallel, task } from '../../runtime/pool.ts';
import { applyContrast, currentsOf, relaxationFor, type Contrast } from './contrast.ts';
import { readChannels, spreadChannels, type WaveModel } from './wave-model.ts';

/** Relative residuals. Without `adjoint` that side is not solved, which leaves the field but no derivatives. */
export interface Tolerances {
  forward: number;
  adjoint?: number;
  mostSteps?: number;
}

interface Problem {
  model: WaveModel;
  contrast: Contrast;
  relaxation: HeapMatrix;
}

interface ModeBatch {
  problem: number;
  side: 'forward' | 'adjoint';
  first: number;
  count: number;
  tolerance: number;
  mostSteps: number;
}

const MOST_STEPS = 600;
/** However little a mode matters, it is solved this well. */
const LOOSEST_TOLERANCE = 0.3;
/** A solve that corrects itself may be this much looser. More would let a weak echo's error grow too large. */
const SELF_CORRECTED = 3;
/** Blocks of unknowns that make a batch worth handing to another thread. */
const BATCH_BLOCKS = 4000;

function systemOf(arena: Arena, { model, contrast }: Problem): WeightedSystem {
  const { convolve, addScaled } = kernels();
  const { direct, reflected, components, grid } = model;
  const blocks = components * contrast.blocks;
  const work = arena.scratch(direct.workBytes);
  const image = reflected ? arena.scratch(blocks * BLOCK_BYTES) : 0;
  return {
    blocks,
    weigh: (out, field) => applyContrast(out, contrast, field, components),
    propagate: (out, current) => {
      convolve(direct.plan, out, current, work);
      if (!reflected) return;
      const layers = grid.shape[2];
      const layer = (8 * contrast.blocks) / layers;
      const [to, from] = [floatsAt(image, 8 * blocks), floatsAt(current, 8 * blocks)];
      for (let index = 0; index < components * layers; index++) {
        const mirror = index + layers - 1 - 2 * (index % layers);
        to.set(from.subarray(index * layer, (index + 1) * layer), mirror * layer);
      }
      if (components === 3) kernels().scale(image + 2 * contrast.blocks * BLOCK_BYTES, -1, 0, contrast.blocks);
      convolve(reflected.plan, image, image, work);
      addScaled(out, out, 1, 0, image, blocks);
    },
  };
}

export const solveModes = task(import.meta.url, 'solveModes', (problems: Problem[], batch: ModeBatch): boolean => {
  using arena = new Arena();
  const { model, relaxation } = problems[batch.problem];
  const system = systemOf(arena, problems[batch.problem]);
  const { incident, total, importance } = model[batch.side];
  const [residual, spare] = [0, 1].map(() => arena.scratch(system.blocks * BLOCK_BYTES));
  const forward = batch.side === 'forward';
  let converged = true;
  for (let mode = batch.first; mode < batch.first + batch.count; mode++) {
    const [rightSide, solution] = [rowAddress(incident, mode), rowAddress(total, mode)];
    system.weigh(spare, rightSide);
    const tolerance = Math.min(LOOSEST_TOLERANCE, batch.tolerance / importance[mode]);
    const goal = tolerance * Math.sqrt(kernels().energy(spare, system.blocks));
    const weightedResidual = forward ? rowAddress(model.defects, mode) : spare;
    if (
      solveCocg(system, { rightSide, solution, residual, weightedResidual }, goal, batch.mostSteps) === batch.mostSteps
    )
      converged = false;
    if (forward) system.weigh(rowAddress(model.currents, mode), solution);
    // Where χ vanishes the solver leaves the field open; the residual there completes it.
    applyContrast(residual, relaxation, residual, model.components);
    kernels().addScaled(solution, solution, 1, 0, residual, system.blocks);
  }
  return converged;
});

/** Solves each model for its contrast. False if any solve gave up short of its tolerance. */
export async function solveFields(
  models: WaveModel[],
  contrasts: Contrast[],
  tolerances: Tolerances,
  context: RunContext,
): Promise<boolean> {
  using arena = new Arena();
  const relaxations = new Map([...new Set(contrasts)].map((contrast) => [contrast, relaxationFor(arena, contrast)]));
  const problems = models.map((model, index) => ({
    model,
    contrast: contrasts[index],
    relaxation: relaxations.get(contrasts[index]) as HeapMatrix,
  }));
  const { mostSteps = MOST_STEPS } = tolerances;
  // Where the two sides are one, each solve is its own adjoint, so the field's error goes as its tolerance squared.
  const { forward, adjoint = LOOSEST_TOLERANCE } = tolerances;
  const once = Math.min(SELF_CORRECTED * forward, Math.sqrt(forward * adjoint));
  const sides: Tolerances = models[0]?.forward === models[0]?.adjoint ? { forward: once } : tolerances;
  const batches: ModeBatch[] = [];
  for (const side of ['forward', 'adjoint'] as const) {
    const tolerance = sides[side];
    for (let problem = models.length - 1; problem >= 0 && tolerance !== undefined; problem--) {
      const { rows, blocks } = models[problem][side].incident;
      const size = Math.ceil(BATCH_BLOCKS / blocks);
      for (let first = 0; first < rows; first += size) {
        batches.push({ problem, side, first, count: Math.min(size, rows - first), tolerance, mostSteps });
      }
    }
  }
  return (await inParallel(context, solveModes, problems, batches)).every(Boolean);
}

/**
 * ∫ χ E_forward · E_adjoint for each pair of modes, as the last solve left it. Where the adjoint side has been solved
 * too, its fields correct for the residual, so that the error is the product of the two tolerances.
 */
export function modeCoupling(arena: Arena, model: WaveModel): HeapMatrix {
  const coupling = rowProducts(arena, model.currents, model.adjoint.incident);
  accumulate(coupling, 1, 0, rowProducts(arena, model.defects, model.adjoint.total));
  return coupling;
}

/** The scattered field of the last solve, as a row over the channels. */
export function scatteredField(arena: Arena, model: WaveModel, coupling = modeCoupling(arena, model)): HeapMatrix {
  const field = zeroMatrix(arena, 1, model.channels);
  readChannels(model, coupling, field);
  return field;
}

/** Writes to the row `out` how the field answers a small `change` of the contrast: k² ∫ E_adjoint · δχ E_forward. */
export function fieldChange(model: WaveModel, change: Contrast, out: HeapMatrix): void {
  using arena = new Arena();
  readChannels(model, rowProducts(arena, currentsOf(arena, change, model.forward.total), model.adjoint.total), out);
}

/** Adds to the row `out` the transpose of `fieldChange`, without conjugation, for a contrast that is a number. */
export function addSensitivity(model: WaveModel, weights: HeapMatrix, out: HeapMatrix): void {
  using arena = new Arena();
  const returned = product(arena, spreadChannels(arena, model, weights), model.adjoint.total);
  const stride = out.blocks * BLOCK_BYTES;
  for (let at = 0; at < returned.rows * model.components * stride; at += stride) {
    kernels().addProducts(out.address, returned.address + at, model.forward.total.address + at, out.blocks);
  }
}
