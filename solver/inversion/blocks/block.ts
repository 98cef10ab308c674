import type { Box } from '../../common/grid.ts';
import type { Parameter } from '../../common/parameter.ts';
import type { PerFrequency } from '../../common/per-frequency.ts';
import type { Voxels } from '../../physics/forward-model.ts';
import type { Body } from '../../physics/shapes/body.ts';
import type { RigState } from '../rig/state.ts';

/** All that an inversion may find. Without `rig`, that is taken to be as the observations have it. Plain data. */
export interface Unknowns {
  bodies: Body[];
  voxels?: Voxels;
  rig?: RigState;
}

/** With `affects`, changing it alters the bodies only within that box. */
export type BlockParameter = Parameter<Unknowns> & { affects?: Box };

/**
 * A complex unknown at each frequency, on which only that frequency's readings depend, and those analytically.
 * However many there are, they are eliminated frequency by frequency, so they hardly add to the cost of a step.
 */
export interface SpectralParameter {
  read(unknowns: Unknowns): PerFrequency;
  write(unknowns: Unknowns, values: PerFrequency): Unknowns;
  /** Of its prior, whose mean is zero, in the real part and in the imaginary. */
  deviation: number;
  /** True for the logarithm of a factor on the readings, which a linear solve finds as 1 + δ however large δ is. */
  logarithmic?: boolean;
}

/** Some unknowns that belong together: a body, an antenna's shape, the stage, the drift. */
export interface ParameterBlock {
  name: string;
  parameters: BlockParameter[];
  spectral?: SpectralParameter[];
  /** For a part of the rig: what to do where not knowing it is why a result is in doubt. */
  advice?: string;
}
