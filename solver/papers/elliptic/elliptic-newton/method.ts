import { ellipticLayouts, ellipticMemory, ellipticParameters, NEWTON } from '../shared/declaration.ts';
import { arrayMethod } from '../../shared/array-method.ts';
import { cases } from './cases.ts';

export const ellipticNewton = arrayMethod({
  id: 'elliptic-newton',
  title: 'Elliptic or Hamilton-Jacobi equation, by Newton steps',
  summary:
    'Solves −div(A∇u) + F(x, y, u, ∇u) = source from u and its normal derivative on the whole boundary. ' +
    'With a small A it approximates the viscosity solution of F = source.',
  layouts: ellipticLayouts(NEWTON),
  parameters: ellipticParameters,
  cases,
  memory: ellipticMemory,
  solve: async (...input) => (await import('./solve.ts')).solve(...input),
});
