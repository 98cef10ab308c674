import { Complex, type ComplexValue } from '../../../common/complex.ts';
import type { Body } from '../../../physics/bodies.ts';
import { isMetal } from '../solution.ts';

/** On a grid, metal is the best conductor that the solver still converges on. The series takes it as perfect. */
export function metalIn(host: ComplexValue): Complex {
  return new Complex(host.re, 100 * host.re);
}

/** The permittivity that sets the wavelength which cells must resolve. No wave travels in metal. */
export function densestOf(bodies: Body[], host: ComplexValue): number {
  return Math.max(...bodies.map(({ permittivity }) => (isMetal(permittivity, host) ? 3 * host.re : permittivity.re)));
}
