import { holdsMetal, type Body } from '../../physics/shapes/body.ts';
import { noisePower } from '../misfit.ts';
import type { Observations } from '../observations.ts';
import { ERRORS, SELECTION } from '../policy.ts';
import type { Guess } from './guess.ts';
import type { Position } from './positions.ts';

/** One object as far as it is known. */
export interface Target {
  position: Position;
  body: Body;
  /** Other bodies that explained the data as well. */
  rivals: Body[];
  /** The best of the sphere search, as starts for other shapes. */
  spheres: Body[];
  /** Whether a sphere explained most of the lower band. */
  round: boolean;
}

export const bodiesOf = (targets: Target[]): Body[] => targets.map(({ body }) => body);

/** The bodies of the fits that are behind the best by less than the best is from explaining the data. */
export function rivalsAmong([best, ...others]: Guess[], observations: Observations): Body[][] {
  const noise = Math.min(best.cost, noisePower(observations));
  const samples = observations.sweep.length * observations.channels.length;
  const gap = Math.max(best.cost - noise, (SELECTION.rivalChiSquared * noise) / samples, ERRORS.leastDifference ** 2);
  return others.filter(({ cost }) => cost - best.cost < gap).map(({ bodies }) => bodies);
}

/** The fits with a dielectric first, unless every dielectric is clearly worse than metal. */
export function dielectricFirst(fits: Guess[], observations: Observations): Guess[] {
  const metals = ({ bodies }: Guess): number => bodies.filter(holdsMetal).length;
  const rivals = rivalsAmong(fits, observations);
  const preferred = fits.find((fit) => rivals.includes(fit.bodies) && metals(fit) < metals(fits[0]));
  return preferred ? [preferred, ...fits.filter((fit) => fit !== preferred)] : fits;
}
