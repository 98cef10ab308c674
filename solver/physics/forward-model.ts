import type { Box, Grid } from '../common/grid.ts';
import type { RunContext } from '../common/run-context.ts';
import type { Rig } from './rig.ts';
import type { Body } from './shapes/body.ts';

/** χ = ε/ε_host − 1 on a grid: all its real parts, then all its imaginary parts. */
export interface Voxels {
  grid: Grid;
  parts: Float64Array;
}

/** The targets, as bodies or as voxels, and the rig that looks at them. Plain data. */
export interface Scene {
  rig: Rig;
  bodies: Body[];
  voxels?: Voxels;
}

/** A scene that differs from another by a little of one parameter. It shares every part that is unchanged, which is how a model tells. */
export interface Perturbation {
  scene: Scene;
  /** Its bodies are unchanged outside this box. */
  affects?: Box;
}

/** Fields are complex `[channel]`, one for each of the model's frequencies. */
export interface Prediction {
  fields: ArrayLike<number>[];
  /** For each perturbation, what it adds to the fields to first order. Over its step, that is a column of the Jacobian. */
  changes: ArrayLike<number>[][];
  /** False if any solve gave up short of its tolerance. */
  converged: boolean;
  /** The size of the cells in metres, where the model has any. */
  spacing?: number;
}

/** The scattered field at a fixed list of frequencies. It may keep what makes the next, similar scene cheaper. */
export interface ForwardModel extends Disposable {
  linearise(scene: Scene, perturbations: Perturbation[], context: RunContext): Promise<Prediction>;
}
