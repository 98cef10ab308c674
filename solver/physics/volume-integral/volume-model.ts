/** The field of voxels, or of bodies of any shape, by the volume integral on one grid. */
import type { Box, Grid } from '../../common/grid.ts';
import type { RunContext } from '../../common/run-context.ts';
import { Arena } from '../../runtime/heap.ts';
import { accumulate, energyOf, readRow, rowsOf, zeroMatrix, type HeapMatrix } from '../../runtime/heap-matrix.ts';
import { inParallel, task } from '../../runtime/pool.ts';
import type { ForwardModel, Perturbation, Prediction, Scene } from '../forward-model.ts';
import type { Rig } from '../rig.ts';
import { bodyContrasts } from './body-contrast.ts';
import { bodyGrid, type CellSize } from './body-grid.ts';
import { voxelContrast, type Contrast } from './contrast.ts';
import { fieldChange, modeCoupling, scatteredField, solveFields, type Tolerances } from './scattering.ts';
import { buildModels, modelAdapter, readChannels, type WaveModel } from './wave-model.ts';

/** How closely the equation is solved. Voxels bring their own grid, and bodies need `cells`. */
export interface Accuracy extends Tolerances {
  /** Error left by the antenna modes. */
  modes: number;
  cells?: CellSize;
}

/** Without adjoint fields to correct it, the field is only as good as the forward solve, which is made this much tighter. */
const UNCORRECTED = 3;

function contrastsOf(arena: Arena, scene: Scene, models: WaveModel[], window?: Box): Contrast[] {
  const frequencies = models.map(({ frequency }) => frequency);
  if (!scene.voxels) return bodyContrasts(arena, scene, models[0].grid, frequencies, window);
  return new Array<Contrast>(models.length).fill(voxelContrast(arena, scene.voxels.parts));
}

interface Solved {
  scene: Scene;
  models: WaveModel[];
  contrasts: Contrast[];
  /** `[perturbation][frequency]`, to be filled. */
  changes: HeapMatrix;
}

/** δfield = k² ∫ E_adjoint · δχ E_forward, which takes no further solve. */
export const targetChange = task(
  import.meta.url,
  'targetChange',
  ({ scene, models, contrasts, changes }: Solved, item: Omit<Scene, 'rig'> & { affects?: Box; row: number }): void => {
    using arena = new Arena();
    const after = contrastsOf(arena, { ...item, rig: scene.rig }, models, item.affects);
    const before = item.affects ? contrastsOf(arena, scene, models, item.affects) : contrasts;
    for (const change of new Set(after)) accumulate(change, -1, 0, before[after.indexOf(change)]);
    if (energyOf(after[0]) === 0) return;
    models.forEach((model, rank) => fieldChange(model, after[rank], rowsOf(changes, item.row * models.length + rank)));
  },
);

interface RigChanges {
  built: Rig;
  rig: Rig;
  others: { rig: Rig; row: number }[];
  frequencies: number;
  changes: HeapMatrix;
}

/** Other antennas read the same solved modes with other shares, which takes no further solve either. */
export const rigChanges = task(
  import.meta.url,
  'rigChanges',
  ({ built, rig, others, frequencies, changes }: RigChanges, { model, rank }: { model: WaveModel; rank: number }) => {
    using arena = new Arena();
    const [adapted, coupling] = [modelAdapter(arena, model, built), modeCoupling(arena, model)];
    const field = scatteredField(arena, adapted(rig), coupling);
    for (const other of others) {
      const change = rowsOf(changes, other.row * frequencies + rank);
      readChannels(adapted(other.rig), coupling, change);
      accumulate(change, -1, 0, field);
    }
  },
);

/** Each solve starts from the one before, and the same voxels are not solved twice. The rig may change a little from call to call, but not its channels. */
export class VolumeModel implements ForwardModel {
  /** As the last call left them, one for each frequency. */
  waveModels: WaveModel[] = [];
  private built?: { rig: Rig; grid: Grid; models: WaveModel[]; solved?: { parts?: Float64Array; converged: boolean } };
  private readonly builtArena = new Arena();
  private readonly adaptedArena = new Arena();
  private readonly frequencies: readonly number[];
  private readonly accuracy: Accuracy;

  constructor(frequencies: readonly number[], accuracy: Accuracy) {
    this.frequencies = frequencies;
    this.accuracy = accuracy;
  }

  async linearise(scene: Scene, perturbations: Perturbation[], context: RunContext): Promise<Prediction> {
    using arena = new Arena();
    const built = await this.builtFor(scene, context);
    const contrasts = contrastsOf(arena, scene, built.models);
    const { forward, adjoint, mostSteps } = this.accuracy;
    const differentiated = adjoint !== undefined && (perturbations.length > 0 || scene.voxels);
    const tolerances = differentiated ? { forward, adjoint, mostSteps } : { forward: forward / UNCORRECTED, mostSteps };
    const parts = scene.voxels?.parts;
    const known = parts && built.solved?.parts === parts ? built.solved.converged : undefined;
    const converged = known ?? (await solveFields(built.models, contrasts, tolerances, context));
    built.solved = { parts, converged };
    this.adaptedArena[Symbol.dispose]();
    const models = built.models.map((model) => modelAdapter(this.adaptedArena, model, built.rig)(scene.rig));
    this.waveModels = models;

    const changes = zeroMatrix(arena, perturbations.length * models.length, models[0].channels);
    const rows = perturbations.map(({ scene: changed, affects }, row) => ({ ...changed, affects, row }));
    const ofTargets = rows.filter(({ rig }) => rig === scene.rig).map(({ rig, ...targets }) => targets);
    await inParallel(context, targetChange, { scene, models, contrasts, changes }, ofTargets);
    const others = rows.filter(({ rig }) => rig !== scene.rig).map(({ rig, row }) => ({ rig, row }));
    if (others.length > 0) {
      const common = { built: built.rig, rig: scene.rig, others, frequencies: models.length, changes };
      await inParallel(context, rigChanges, common, built.models.map((model, rank) => ({ model, rank })).reverse());
    }
    return {
      fields: models.map((model) => readRow(scatteredField(arena, model))),
      changes: rows.map(({ row }) => models.map((_, rank) => readRow(changes, row * models.length + rank))),
      converged,
      spacing: Math.max(...built.grid.spacing),
    };
  }

  [Symbol.dispose](): void {
    this.builtArena[Symbol.dispose]();
    this.adaptedArena[Symbol.dispose]();
  }

  private async builtFor(scene: Scene, context: RunContext): Promise<NonNullable<VolumeModel['built']>> {
    const { frequencies, accuracy, built } = this;
    const grid =
      scene.voxels?.grid ?? (accuracy.cells && bodyGrid(scene, Math.max(...frequencies), accuracy.cells, built?.grid));
    if (!grid) throw new Error('bodies need a cell size');
    if (grid === built?.grid) return built;
    this.builtArena[Symbol.dispose]();
    const { rig } = scene;
    const models = await buildModels(this.builtArena, { rig, grid, tolerance: accuracy.modes }, frequencies, context);
    return (this.built = { rig, grid, models });
  }
}
