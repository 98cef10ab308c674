/** The field of bodies of any shape by the volume integral, on a grid that follows them. */
import { boxSize, gridBox, type Box, type Grid } from '../../../common/grid.ts';
import { type RunContext } from '../../../common/run-context.ts';
import { Arena } from '../../../runtime/heap.ts';
import {
  accumulate,
  energyOf,
  readRow,
  rowsOf,
  scale,
  zeroMatrix,
  type HeapMatrix,
} from '../../../runtime/heap-matrix.ts';
import { inParallel, task } from '../../../runtime/pool.ts';
import { boundsOf, knotBounds, type Body } from '../../../physics/bodies.ts';
import { bodyContrast } from '../../../physics/body-contrast.ts';
import type { Contrast } from '../../../physics/contrast.ts';
import { hostPermittivity } from '../../../physics/medium.ts';
import { cellsIn, modelGrid, wavelengthIn, widened } from '../../../physics/model-grid.ts';
import { dimensionsOf, type Rig } from '../../../physics/rig.ts';
import { fieldChange, scatteredField, solveFields, type Tolerances } from '../../../physics/scattering.ts';
import { buildModels, type WaveModel } from '../../../physics/wave-model.ts';
import type { Evidence } from '../evidence.ts';
import { checkedSpacing } from '../grids.ts';
import type { Response } from './body-fit.ts';
import { nudged, type Knob } from './knobs.ts';
import { densestOf } from './materials.ts';

/** How finely bodies are modelled. */
export interface Fineness extends Tolerances {
  cellsPerWavelength: number;
  /** Along the bodies' mean side, however long the wavelength. */
  fewestAcross: number;
  mostCells: number;
  /** In place of all three. */
  spacing?: number;
  /** Error left by the antenna modes. */
  modes: number;
}

interface Scene {
  rig: Rig;
  bodies: Body[];
  models: WaveModel[];
  contrast: Contrast;
  /** `[knob][tone]`, to be filled. */
  slopes: HeapMatrix;
}

const NUDGE = 0.02;
/** Cells around the bodies when a grid is made, and the fewest before it is made anew. */
const [MARGIN, LEAST_MARGIN] = [1.1, 0.1];

/** The finest cells that `mostCells` afford over `box`. */
export function finestSpacing(rig: Rig, box: Box, mostCells: number): number {
  return (cellsIn(rig, box, 1) / mostCells) ** (1 / dimensionsOf(rig.physics));
}

export function spacingFor({ rig, tones }: Evidence, bodies: Body[], fineness: Fineness): number {
  const box = boundsOf(bodies);
  const wavelength = wavelengthIn(rig, densestOf(bodies, hostPermittivity(rig)), tones[tones.length - 1].frequency);
  const across = Math.min(...bodies.map((body) => finestSpacing(rig, boundsOf([body]), 1))) / fineness.fewestAcross;
  const wanted = Math.min(wavelength / fineness.cellsPerWavelength, across);
  const longest = Math.max(...boxSize(box)) / Math.sqrt(fineness.mostCells);
  return (
    checkedSpacing(rig, box, fineness.spacing) ?? Math.max(wanted, longest, finestSpacing(rig, box, fineness.mostCells))
  );
}

function holds(rig: Rig, grid: Grid, bodies: Body[]): boolean {
  const [{ min, max }, needed] = [gridBox(grid), widened(boundsOf(bodies), LEAST_MARGIN * grid.spacing[0])];
  needed.min[2] = Math.max(needed.min[2], (rig.ground?.surfaceZ ?? -Infinity) + 1e-9);
  return grid.shape.every((_, axis) => needed.min[axis] >= min[axis] && needed.max[axis] <= max[axis]);
}

export const knobSlopes = task(
  import.meta.url,
  'knobSlopes',
  (scene: Scene, { knob, rank }: { knob: Knob; rank: number }): void => {
    using arena = new Arena();
    const { rig, models } = scene;
    const { bodies, step } = nudged(scene.bodies, knob, NUDGE);
    const [{ grid }, body] = [models[0], bodies[knob.body]];
    const window = knob.kind === 'knot' && body.outline ? knotBounds(body, body.outline, knob.index) : undefined;
    const change = bodyContrast(arena, rig, bodies, grid, window);
    accumulate(change, -1, 0, window ? bodyContrast(arena, rig, scene.bodies, grid, window) : scene.contrast);
    if (energyOf(change) === 0) return;
    scale(change, 1 / step);
    models.forEach((model, tone) => fieldChange(model, change, rowsOf(scene.slopes, rank * models.length + tone)));
  },
);

/** The field of bodies at the evidence's tones, with its slopes. Each solve starts from the one before. */
export class GridModel implements Disposable {
  converged = true;
  private models: WaveModel[] = [];
  private readonly arena = new Arena();
  private readonly evidence: Evidence;
  private readonly fineness: Fineness;

  constructor(evidence: Evidence, fineness: Fineness) {
    this.evidence = evidence;
    this.fineness = fineness;
  }

  get grid(): Grid {
    return this.models[0].grid;
  }

  async respond(bodies: Body[], knobs: Knob[], context: RunContext): Promise<Response[]> {
    using arena = new Arena();
    const { rig } = this.evidence;
    const models = await this.modelsFor(bodies, context);
    const contrast = bodyContrast(arena, rig, bodies, this.grid);
    const { lighting, mostSteps } = this.fineness;
    const tolerances = knobs.length ? this.fineness : { lighting: lighting / 3, mostSteps };
    this.converged = await solveFields(
      models,
      models.map(() => contrast),
      tolerances,
      context,
    );
    const slopes = zeroMatrix(arena, knobs.length * models.length, models[0].channels);
    await inParallel(
      context,
      knobSlopes,
      { rig, bodies, models, contrast, slopes },
      knobs.map((knob, rank) => ({ knob, rank })),
    );
    return models.map((model, tone) => ({
      field: readRow(scatteredField(arena, model)),
      slopes: knobs.map((_, rank) => readRow(slopes, rank * models.length + tone)),
    }));
  }

  [Symbol.dispose](): void {
    this.arena[Symbol.dispose]();
  }

  private async modelsFor(bodies: Body[], context: RunContext): Promise<WaveModel[]> {
    const { rig, tones } = this.evidence;
    const spacing = spacingFor(this.evidence, bodies, this.fineness);
    if (this.models.length && holds(rig, this.grid, bodies) && Math.max(...this.grid.spacing) < 1.25 * spacing)
      return this.models;
    this.arena[Symbol.dispose]();
    const grid = modelGrid(rig, widened(boundsOf(bodies), MARGIN * spacing), spacing);
    const wanted = tones.map(({ frequency }) => ({ frequency, grid }));
    return (this.models = await buildModels(this.arena, rig, wanted, this.fineness.modes, context));
  }
}
