import { Complex } from '../../common/complex.ts';
import { mediumAt } from '../medium.ts';
import type { Rig } from '../rig.ts';
import type { Background } from './background.ts';
import { HalfSpace } from './half-space.ts';
import { Uniform } from './uniform.ts';

export function backgroundAt(rig: Rig, frequency: number): Background {
  const { physics, k, surface } = mediumAt(rig, frequency);
  return surface ? new HalfSpace(physics, Complex.from(k), surface) : new Uniform(physics, Complex.from(k));
}
