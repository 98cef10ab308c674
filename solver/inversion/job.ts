import type { Journal } from '../common/journal.ts';
import type { RunContext } from '../common/run-context.ts';
import type { PreparedScan } from '../scan/scan.ts';
import { SAMPLING } from './policy.ts';
import type { FittedRig } from './rig/fitted-rig.ts';

/** What a user may set. Each that is left out is chosen from the data. */
export interface FitSettings {
  fit?: 'objects' | 'voxels';
  shape?: 'sphere' | 'solid' | 'outline';
  structure?: 'homogeneous' | 'any';
  maxObjects: number;
  frequencyCount?: number;
  maxFrequency?: number;
  spacing?: number;
  mapSpacing?: number;
  regularisation?: number;
  antenna?: 'point' | 'beam';
  rig?: 'fitted' | 'stated';
  noise?: number;
}

/** What every step of an inversion is given. */
export interface Job {
  scan: PreparedScan;
  settings: FitSettings;
  /** As far as it is known before any target is modelled. */
  rig: FittedRig;
  journal: Journal;
  context: RunContext;
  /** The cost after each step of the fit. */
  history: number[];
}

/** The `frequencyCount` that was set, within what a fit on a grid holds in memory. */
export function frequencyCountOnGrid({ settings: { frequencyCount }, journal }: Job): number | undefined {
  if (frequencyCount === undefined || frequencyCount <= SAMPLING.mostOnGrid) return frequencyCount;
  journal.warn(`A fit on a grid takes at most ${SAMPLING.mostOnGrid} frequencies, which is fewer than frequencyCount.`);
  return SAMPLING.mostOnGrid;
}
