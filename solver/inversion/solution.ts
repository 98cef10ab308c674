import type { FoundObject } from '../common/found-object.ts';
import type { Explanation } from './explanation.ts';
import type { FitSettings } from './job.ts';
import type { PermittivityMap } from './maps.ts';
import type { Uncertainty } from './uncertainty.ts';

/** An object as the result lists it, and what the verdict needs to know besides. */
export interface Finding {
  object: FoundObject;
  /** What to measure again, where not knowing the rig is what makes its interval wide. */
  advice?: string;
  /** Whether another start explained the data as well with metal for a dielectric, or the reverse. */
  metalInDoubt?: boolean;
  /** For a patch of voxels: whether something else lies at its centre. */
  encloses?: boolean;
}

/** A finished fit, before it is judged. */
export interface Solution extends Explanation, PermittivityMap {
  route: 'objects' | 'voxels';
  /** Strongest first. */
  findings: Finding[];
  uncertainty: Uncertainty;
  /** Whether the fit ran from several starts, so that a rival would have shown. */
  searched: boolean;
  /** What this fit took from the data, under the names of the settings. */
  chosen: Partial<FitSettings>;
}
