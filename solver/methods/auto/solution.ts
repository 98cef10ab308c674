import type { FoundObject } from '../../common/found-object.ts';
import type { Grid } from '../../common/grid.ts';
import type { Journal } from '../../common/journal.ts';
import type { RunContext } from '../../common/run-context.ts';
import type { ComplexValue } from '../../common/complex.ts';
import type { PreparedScan } from '../../scan/scan.ts';
import type { Evidence } from './evidence.ts';
import type { AutoSettings } from './parameters.ts';

/** What every step of the pipeline is given. */
export interface Job {
  scan: PreparedScan;
  settings: AutoSettings;
  journal: Journal;
  context: RunContext;
  /** The cost after each step of the fit. */
  history: number[];
}

export interface PermittivityMap {
  grid: Grid;
  map: Float32Array;
  loss: Float32Array;
}

/** A finished fit, before it is judged. */
export interface Solution extends PermittivityMap {
  fit: 'objects' | 'voxels';
  objects: FoundObject[];
  /** With the tones that were modelled, and the field that the model gives for each. */
  evidence: Evidence;
  modelled: ArrayLike<number>[];
  /** Reasons for doubt that the fit itself met, as sentences. */
  doubts: string[];
  /** What this fit took from the data, under the names of the parameters. */
  chosen: Partial<AutoSettings>;
}

/** What the map shows inside metal: the top of the range that the convexification papers assign to it. */
export const METAL_IN_MAP = 30;

/** Conduction outweighs polarisation, and is strong enough to keep the field out. */
export function isMetal({ re, im }: ComplexValue, host: ComplexValue): boolean {
  return im > 1.2 * re && im > 1.5 * host.re;
}

/** The factor on the misfit that is excused. Metal on a grid is only a lossy skin, so it leaves more than a dielectric. */
export function allowanceFor(metal: boolean): number {
  return metal ? 1.6 : 1;
}
