import { cauchyLayouts, cauchyMemory } from '../shared/declaration.ts';
import { arrayMethod } from '../../shared/array-method.ts';
import { cases } from './cases.ts';
import { nonlinearHeatParameters } from './parameters.ts';

export const nonlinearHeatInitial = arrayMethod({
  id: 'nonlinear-heat-initial',
  title: 'Initial state of a nonlinear heat equation',
  summary:
    'Finds u at t = 0 in u_t = diffusivity · Δu + F(x, y, t, u, ∇u), from u and its normal derivative on the whole boundary.',
  layouts: cauchyLayouts(2),
  parameters: nonlinearHeatParameters,
  cases,
  memory: (arrays, { modes }) => cauchyMemory(arrays, 2, modes),
  solve: async (...input) => (await import('./solve.ts')).solve(...input),
});
