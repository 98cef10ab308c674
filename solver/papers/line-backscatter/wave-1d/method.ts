import { arrayMethod } from '../../shared/array-method.ts';
import { REFLECTION_LAYOUTS } from '../layers/declaration.ts';
import { cases } from './cases.ts';
import { wave1dParameters } from './parameters.ts';

export const wave1d = arrayMethod({
  id: 'wave-1d',
  title: 'Potential of a 1D wave equation',
  summary:
    'Finds a(x) in u_tt = u_xx + a u from the echo of one impulse; or permittivity against depth from a radar trace or a sweep.',
  layouts: [
    {
      name: 'impulse response',
      arrays: [
        { name: 't', shape: ['nt'], help: 'the times since the impulse, rising' },
        { name: 'f0', shape: ['nt'], help: 'u(0, t), which starts at 1/2' },
        { name: 'f1', shape: ['nt'], help: 'the derivative of u along x, at x = 0', optional: true },
      ],
      limits: { nt: [16, 10_000] },
    },
    ...REFLECTION_LAYOUTS,
  ],
  parameters: wave1dParameters,
  cases,
  async solve(arrays, settings, context) {
    // Two columns with no names are dealt to t and f0, but over microseconds they are a radar trace.
    const potential = arrays.has('f1') || (arrays.has('f0') && arrays.values('t')[arrays.lengths.nt - 1] > 1e-3);
    const { solve } = await (potential ? import('./solve.ts') : import('../layers/solve.ts'));
    return solve(arrays, settings, context);
  },
});
