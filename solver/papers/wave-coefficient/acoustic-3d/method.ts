import { arrayMethod } from '../../shared/array-method.ts';
import { boundaryArray, boxArrays, recordMemory } from '../shared/declaration.ts';
import { cases } from './cases.ts';
import { acoustic3dParameters } from './parameters.ts';

export const acoustic3d = arrayMethod({
  id: 'acoustic-3d',
  title: 'A 3D medium from one passing wave front',
  summary: 'Finds c in c u_tt = Δu inside a box, from the wave of one point source recorded on its six faces.',
  layouts: [
    {
      name: 'records on a box',
      arrays: [
        ...boxArrays(3),
        { name: 'source', shape: [3], help: 'x, y and z of the source, which lies below the least z' },
        boundaryArray('f0', 3, 'u'),
        {
          name: 'f1',
          shape: ['n', 'n', 'nt'],
          help: 'the derivative of u along z, on the face of greatest z',
          optional: true,
        },
      ],
      limits: { n: [9, 65], nt: [32, 4000] },
    },
  ],
  parameters: acoustic3dParameters,
  cases,
  memory: recordMemory,
  solve: async (...input) => (await import('./solve.ts')).solve(...input),
});
