import { arrayMethod } from '../../shared/array-method.ts';
import { boundaryArray, boxArrays } from '../shared/declaration.ts';
import { cases } from './cases.ts';
import { nonlinearWaveParameters } from './parameters.ts';

export const nonlinearWavePotential = arrayMethod({
  id: 'nonlinear-wave-potential',
  title: 'Potential of a nonlinear 2D wave equation',
  summary:
    'Finds c in u_tt = Δu + c F(x, u, u_t, ∇u) inside a rectangle, from the state at rest and Cauchy data on its edges.',
  layouts: [
    {
      name: 'Cauchy data on a rectangle',
      arrays: [
        ...boxArrays(2),
        { name: 'p', shape: ['n', 'n'], help: 'u at time 0, [y][x]' },
        boundaryArray('f', 2, 'u'),
        boundaryArray('g', 2, 'the outward derivative of u'),
      ],
      limits: { n: [9, 257], nt: [32, 4000] },
    },
  ],
  parameters: nonlinearWaveParameters,
  cases,
  solve: async (...input) => (await import('./solve.ts')).solve(...input),
});
