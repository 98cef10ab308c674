import { arrayMethod } from '../../shared/array-method.ts';
import { REFLECTION_LAYOUTS } from '../layers/declaration.ts';
import { cases } from './cases.ts';
import { helmholtz1dParameters } from './parameters.ts';

export const helmholtz1d = arrayMethod({
  id: 'helmholtz-1d',
  title: 'Permittivity of a 1D medium',
  summary:
    'Finds c(x) in u″ + k²c u = 0 from the field at x = 0; or permittivity against depth from a sweep or a radar trace.',
  layouts: [
    {
      name: 'field ratio',
      arrays: [
        { name: 'k', shape: ['nk'], help: 'the wavenumbers, rising, for a medium from x = 0 to 1' },
        { name: 'g0', shape: ['nk'], complex: true, help: 'u(0, k) over the incident wave, which goes as exp(−ikx)' },
      ],
      limits: { nk: [3, 400] },
    },
    ...REFLECTION_LAYOUTS,
  ],
  parameters: helmholtz1dParameters,
  cases,
  async solve(arrays, settings, context) {
    const { solve } = await (arrays.has('g0') ? import('./solve.ts') : import('../layers/solve.ts'));
    return solve(arrays, settings, context);
  },
});
