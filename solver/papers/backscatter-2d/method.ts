import { arrayMethod } from '../shared/array-method.ts';
import { cases } from './cases.ts';
import { backscatter2dParameters } from './parameters.ts';

export const backscatter2d = arrayMethod({
  id: 'backscatter-2d',
  title: 'Contrast in 2D from one line of backscatter',
  summary: 'Finds a ≥ 0 in Δu + k²(1 + a)u = 0, in the square below a line on which u and its slope were measured.',
  layouts: [
    {
      name: 'Cauchy data on a line',
      arrays: [
        { name: 'k', shape: ['nk'], help: 'the wavenumbers, rising' },
        { name: 'x', shape: ['nx'], help: 'the places along the line, evenly spaced' },
        { name: 'g0', shape: ['nk', 'nx'], complex: true, help: 'the total field, for the incident wave exp(−iky)' },
        { name: 'g1', shape: ['nk', 'nx'], complex: true, help: 'its derivative along y' },
        { name: 'y', shape: [], help: 'the height of the line; otherwise half its length', optional: true },
      ],
      limits: { nk: [5, 200], nx: [9, 65] },
    },
  ],
  parameters: backscatter2dParameters,
  cases,
  solve: async (...input) => (await import('./solve.ts')).solve(...input),
});
