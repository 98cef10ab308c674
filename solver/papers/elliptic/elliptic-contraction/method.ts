import { CONTRACTION, ellipticLayouts, ellipticMemory, ellipticParameters } from '../shared/declaration.ts';
import { arrayMethod } from '../../shared/array-method.ts';
import { cases } from './cases.ts';

export const ellipticContraction = arrayMethod({
  id: 'elliptic-contraction',
  title: 'Quasi-linear elliptic equation, by contraction',
  summary: 'Solves div(A∇u) + F(x, y, u, ∇u) = source from u and its flux on the whole boundary. F need not be smooth.',
  layouts: ellipticLayouts(CONTRACTION),
  parameters: ellipticParameters,
  cases,
  memory: ellipticMemory,
  solve: async (...input) => (await import('./solve.ts')).solve(...input),
});
