import { cauchyLayouts, cauchyMemory } from '../shared/declaration.ts';
import { arrayMethod } from '../../shared/array-method.ts';
import { cases } from './cases.ts';
import { heatParameters } from './parameters.ts';

export const heatInitial = arrayMethod({
  id: 'heat-initial',
  title: 'Initial state of a heat equation',
  summary:
    'Finds u at t = 0 in u_t = diffusivity · Δu + b · ∇u + c u, from u and its normal derivative on the whole boundary.',
  layouts: cauchyLayouts(2, { c: 'the factor of u, [y][x], in place of a formula' }),
  parameters: heatParameters,
  cases,
  memory: (arrays, { modes }) => cauchyMemory(arrays, 2, modes),
  solve: async (...input) => (await import('./solve.ts')).solve(...input),
});
