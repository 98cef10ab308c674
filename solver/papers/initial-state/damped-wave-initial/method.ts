import { cauchyLayouts, cauchyMemory } from '../shared/declaration.ts';
import { arrayMethod } from '../../shared/array-method.ts';
import { cases } from './cases.ts';
import { dampedWaveParameters } from './parameters.ts';

export const dampedWaveInitial = arrayMethod({
  id: 'damped-wave-initial',
  title: 'Initial state of a wave with unknown damping',
  summary:
    'Finds u at t = 0, and the damping a, in u_tt + a u_t = speed² Δu with u_t = −a u at t = 0, from u and its normal derivative on the whole boundary.',
  layouts: cauchyLayouts(2),
  parameters: dampedWaveParameters,
  cases,
  memory: (arrays, { modes }) => cauchyMemory(arrays, 2, modes),
  solve: async (...input) => (await import('./solve.ts')).solve(...input),
});
