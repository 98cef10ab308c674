import { arrayMethod } from '../shared/array-method.ts';
import type { DeclaredArray } from '../../method.ts';
import { cases } from './cases.ts';
import { differentiateParameters } from './parameters.ts';

const SIDE: [number, number] = [4, 2048];
const POINTS: [number, number] = [4, 1_000_000];
const surface: DeclaredArray = {
  name: 'f',
  aliases: ['z', 'values', 'array', 'table'],
  shape: ['ny', 'nx'],
  help: 'the noisy values, [y][x]',
};

export const differentiate = arrayMethod({
  id: 'differentiate',
  title: 'Derivatives of noisy data',
  summary: 'First and second derivatives of a noisy curve or surface, with a cut-off that the data choose.',
  layouts: [
    {
      name: 'surface with axes',
      arrays: [
        { ...surface, aliases: ['z', 'values'] },
        { name: 'x', shape: ['nx'], help: 'the places of the columns' },
        { name: 'y', shape: ['ny'], help: 'the places of the rows' },
      ],
      limits: { nx: SIDE, ny: SIDE },
    },
    {
      name: 'curve',
      arrays: [
        { name: 'x', shape: ['points'], help: 'the places, at any spacing' },
        { name: 'f', aliases: ['y', 'values'], shape: ['points'], help: 'the noisy values' },
      ],
      limits: { points: POINTS },
    },
    {
      name: 'table',
      arrays: [{ ...surface, shape: ['rows', 'columns'], help: 'two columns, x and f; or a surface, [y][x]' }],
      limits: { rows: [2, POINTS[1]], columns: [2, POINTS[1]] },
    },
  ],
  parameters: differentiateParameters,
  cases,
  solve: async (...input) => (await import('./solve.ts')).solve(...input),
});
