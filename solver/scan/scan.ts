import type { FoundPorts } from '../common/found-rig.ts';
import type { Box, Vector3 } from '../common/grid.ts';
import type { Ground, Rig } from '../physics/rig.ts';
import type { Body } from '../physics/shapes/body.ts';

export type TimeConvention = 'exp(-iwt)' | 'exp(+iwt)';

/**
 * What the samples run over, in hertz or seconds, ascending. It also fixes their layout:
 * complex `[frequency][channel]` with real and imaginary parts interleaved, or real `[channel][time]`.
 */
export type Sweep =
  { domain: 'frequency'; values: Float64Array; convention: TimeConvention } | { domain: 'time'; values: Float64Array };

export interface CalibrationSphere {
  centre: Vector3;
  radius: number;
  material: 'metal' | number;
}

export type Calibration =
  | { kind: 'none' }
  /** The data are already the scattered field of unit sources. */
  | { kind: 'absolute' }
  /** `samples` are a scan of a known sphere, laid out like the data and sharing their reference. */
  | { kind: 'sphere'; samples: Float32Array; sphere: CalibrationSphere }
  /** The reference holds the incident field, which the receiver opposite each source scales to a unit source. */
  | { kind: 'opposite-receiver' };

/** What the header of a ground-radar file says. Such a scan is monostatic, in time, with z as depth. */
export interface RadarFacts {
  /** From transmitter to receiver, in metres. */
  antennaSeparation?: number;
  /** What the operator entered. It is seldom measured, so it serves only where the data tell nothing. */
  statedPermittivity?: number;
  /** What a description gives, which is then not estimated. */
  permittivity?: number;
}

/** A measurement as it was recorded. Plain data, so that it can cross threads and processes. */
export interface Scan extends Rig {
  name: string;
  sweep: Sweep;
  /** NaN marks a sample that the instrument lost. Pairs that were never measured are not channels. */
  samples: Float32Array;
  /** True where the format itself marks readings as void, so that they are masked without being asked. */
  voidsMarked?: boolean;
  /** The scene without the target, laid out like `samples`; or `mean` for the mean over the receivers. */
  reference?: Float32Array | 'mean';
  calibration: Calibration;
  /** In place of `ground`, what is known of it where the rest is to be estimated from the reference. */
  unknownGround?: Partial<Ground>;
  /** Where targets may be. */
  region?: Box;
  /** Present for ground radar, which is prepared in its own way. */
  radar?: RadarFacts;
  /** What the reader assumed or noticed. */
  warnings: string[];
}

/** The scattered field alone, in exp(−iωt), free of NaN; of unit sources if `calibrated`. */
export interface PreparedScan extends Rig {
  name: string;
  /** Hertz, ascending. */
  frequencies: Float64Array;
  /** For each frequency, complex `[channel]` with real and imaginary parts interleaved. */
  field: Float32Array[];
  /** The reference that was subtracted, on the scale of `field`. Drift leaves a trace of it there. */
  empty?: Float32Array[];
  /** For each frequency, the channels whose samples were lost, and hold only a guess from their neighbours. */
  lost?: number[][];
  /** The scan of a known ball, prepared like `field` and on its scale. `ground` is absent where the ball was above it. */
  calibrationScan?: { field: Float32Array[]; ball: Body; ground?: Ground };
  /** Where the calibration gave each port a gain of its own. */
  ports?: FoundPorts;
  calibrated: boolean;
  region: Box;
  /** Present for ground radar, whose `background` is then the ground. */
  radar?: RadarFacts;
}
