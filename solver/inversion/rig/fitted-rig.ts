import type { ParameterBlock } from '../blocks/block.ts';
import type { Observations } from '../observations.ts';
import type { RigState } from './state.ts';

/** The rig as its calibration scan shows it. */
export interface FittedRig {
  state: RigState;
  /** That scan, which every last fit explains together with the target's; its misfit at each frequency, and beyond the noise. */
  calibration?: { observations: Observations; variance: number; misfits: number[]; misfit: number };
  /** The parts that the data bear out. Their uncertainty reaches every interval. */
  blocks: ParameterBlock[];
  /** Beams that the calibration scan could not see, because their antennas do not move or there is no such scan. */
  unseen: ParameterBlock[];
}
