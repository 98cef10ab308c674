import type { Complex } from '../../common/complex.ts';
import { permittivityOf } from '../../physics/material/kinds.ts';
import type { Body } from '../../physics/shapes/body.ts';
import { SELECTION } from '../policy.ts';

/** Bodies, and about the mean squared misfit that they leave. */
export interface Guess {
  bodies: Body[];
  cost: number;
}

/** A permittivity for telling fits apart, which any frequency in the microwave band serves for. */
export function nominalPermittivity({ material }: Pick<Body, 'material'>): Complex | 'metal' {
  return permittivityOf(material, 3e9);
}

function sameMaterial(a: Pick<Body, 'material'>, b: Pick<Body, 'material'>): boolean {
  const [first, second] = [nominalPermittivity(a), nominalPermittivity(b)];
  if (first === 'metal' || second === 'metal') return first === second;
  const { permittivity, loss } = SELECTION.alike;
  return Math.abs(Math.log(first.re / second.re)) < permittivity && Math.abs(first.im - second.im) < loss * first.re;
}

function alike(a: Body, b: Body): boolean {
  const within = SELECTION.alike;
  const sameShell =
    a.shell && b.shell
      ? sameMaterial(a.shell, b.shell) && Math.abs(a.shell.thickness - b.shell.thickness) < within.length / 2
      : a.shell === b.shell;
  return (
    sameMaterial(a, b) &&
    sameShell &&
    Math.hypot(...a.centre.map((place, axis) => place - b.centre[axis])) < within.centre * Math.min(...a.half) &&
    a.half.every((half, axis) => Math.abs(Math.log(half / b.half[axis])) < within.length)
  );
}

/** Best first, without those that have run into a better one, and without those `behind` times as costly as the best. */
export function survivors<Fit extends Guess>(fits: Fit[], most: number, behind = Infinity): Fit[] {
  const kept: Fit[] = [];
  for (const fit of fits.filter(({ cost }) => cost >= 0).sort((a, b) => a.cost - b.cost)) {
    if (kept.length === most || fit.cost > behind * (kept[0] ?? fit).cost) break;
    if (!kept.some(({ bodies }) => bodies.every((body, rank) => alike(body, fit.bodies[rank])))) kept.push(fit);
  }
  return kept;
}

/** The best `most` of those guesses in a row that are no worse than their two neighbours. */
export function localMinima(guesses: Guess[], most: number): Guess[] {
  return guesses
    .filter(({ cost }, at) => !(guesses[at - 1]?.cost < cost || guesses[at + 1]?.cost < cost))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, most);
}

export const bestOf = (guesses: Guess[]): Guess => guesses.reduce((a, b) => (b.cost < a.cost ? b : a));
