import type { FoundObject } from './found-object.ts';
import type { FoundRig } from './found-rig.ts';
import type { Grid } from './grid.ts';
import type { Stage } from './journal.ts';
import type { Json } from './json.ts';

export type Verdict = 'trusted' | 'doubtful' | 'uncalibrated';

/** How well the map explains the measured field at one frequency. */
export interface FrequencyFit {
  frequency: number;
  misfit: number;
  /** Estimated noise, on the scale of `misfit`; null where the data have no redundancy to tell it from. */
  noise: number | null;
  /** False for a frequency kept from the fit to check it. */
  fitted: boolean;
  /** The field on a cut through the channels, as interleaved complex numbers. */
  measured: number[];
  modelled: number[];
}

/** The part of a method's answer that is JSON. */
export interface Findings {
  /** `permittivity`, `reflectivity`, or a method's own unknown. */
  quantity: string;
  grid: Grid;
  /** The unit of the grid and the objects where it is not the metre; empty for the input's own unit. */
  lengthUnit?: string;
  /** Strongest first. */
  objects: FoundObject[];
  /** ‖modelled − measured‖ / ‖measured‖ as the RMS over frequencies; null where nothing was modelled. */
  misfit: number | null;
  verdict: Verdict;
  /** The verdict in plain words: why, and what to measure next. */
  explanation: string;
  stages: Stage[];
  warnings: string[];
  /** Values taken from the data, under the names of the parameters that override them. */
  chosen: Record<string, Json>;
  /** The antennas, drift and misplacements that a full-wave fit found. */
  rig?: FoundRig;
  fit?: FrequencyFit[];
  /** The minimised value at each step. */
  history?: number[];
}

export interface Reconstruction extends Findings {
  /** Real part of the quantity on `grid`. */
  map: Float32Array;
  /** Its imaginary part, positive for loss. */
  loss?: Float32Array;
  /** Further maps on `grid`, under names fit for files. Those named x, y and z are the components of a vector. */
  others?: Record<string, Float32Array>;
}
