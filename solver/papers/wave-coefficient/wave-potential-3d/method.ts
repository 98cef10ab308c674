import { arrayMethod } from '../../shared/array-method.ts';
import { boundaryArray, boxArrays, recordMemory } from '../shared/declaration.ts';
import { cases } from './cases.ts';
import { wavePotential3dParameters } from './parameters.ts';

export const wavePotential3d = arrayMethod({
  id: 'wave-potential-3d',
  title: 'A 3D medium from a known initial state',
  summary: 'Finds c ≥ 1 in c u_tt = Δu inside a box, from the state at rest and Cauchy data on the six faces.',
  layouts: [
    {
      name: 'Cauchy data on a box',
      arrays: [
        ...boxArrays(3),
        { name: 'f', shape: ['n', 'n', 'n'], help: 'u at time 0, [z][y][x]; its Laplacian must not vanish' },
        boundaryArray('s', 3, 'u'),
        boundaryArray('p', 3, 'the outward derivative of u'),
      ],
      limits: { n: [9, 65], nt: [17, 2000] },
    },
  ],
  parameters: wavePotential3dParameters,
  cases,
  memory: recordMemory,
  solve: async (...input) => (await import('./solve.ts')).solve(...input),
});
