import { cauchyLayouts, cauchyMemory } from '../shared/declaration.ts';
import { arrayMethod } from '../../shared/array-method.ts';
import { cases } from './cases.ts';
import { maxwellParameters } from './parameters.ts';

export const maxwellInitial = arrayMethod({
  id: 'maxwell-initial',
  title: 'Initial electric field in a known medium',
  summary:
    'Finds E at t = 0 in curl(curl E / mu) + epsilon E_tt = 0, from E and its normal derivative on the faces of a box. The initial magnetic field and the charge need not be known.',
  layouts: cauchyLayouts(3, {
    mu: 'the permeability, [z][y][x], in place of a formula',
    epsilon: 'the permittivity, [z][y][x], in place of a formula',
  }),
  parameters: maxwellParameters,
  cases,
  memory: (arrays, { modes }) => cauchyMemory(arrays, 3, modes),
  solve: async (...input) => (await import('./solve.ts')).solve(...input),
});
