/** Least squares for bodies, whichever model predicts their field. */
import {
  levenbergMarquardt,
  normalEquations,
  sumOfEquations,
  type NormalEquations,
} from '../../../numerics/optimise/levenberg-marquardt.ts';
import type { Body } from '../../../physics/bodies.ts';
import type { Evidence } from '../evidence.ts';
import { residualOf, robustCost, visible } from '../residuals.ts';
import { settingOf, turned, type Knob } from './knobs.ts';

/** At one tone: the field, and its derivative by each knob. */
export interface Response {
  field: ArrayLike<number>;
  slopes: ArrayLike<number>[];
}

export interface BodyFit {
  bodies: Body[];
  /** About the mean squared misfit, where that is small. */
  cost: number;
  knobs: Knob[];
  /** JᵀJ of the cost over the knobs. */
  curvature: Float64Array;
  /** For each tone fitted. */
  fields: ArrayLike<number>[];
}

export interface Effort {
  iterations: number;
  tolerance: number;
  /** The misfit beyond which a tone counts less. It must be large while a fit is still far off. */
  knee?: number;
  onStep?(cost: number, bodies: Body[]): void;
}

const KNEE = 0.12;

export async function fitBodies(
  { tones }: Evidence,
  start: Body[],
  knobs: Knob[],
  respond: (bodies: Body[]) => Response[] | Promise<Response[]>,
  { iterations, tolerance, knee = KNEE, onStep }: Effort,
): Promise<BodyFit> {
  const fieldsAt = new Map<Float64Array, ArrayLike<number>[]>();
  const linearise = async (point: Float64Array): Promise<NormalEquations> => {
    const responses = await respond(turned(start, knobs, point));
    fieldsAt.set(
      point,
      responses.map(({ field }) => field),
    );
    const parts = tones.map((tone, rank): NormalEquations => {
      const { level } = tone;
      const plain = normalEquations(
        residualOf(tone, responses[rank].field),
        responses[rank].slopes.map((slope) => visible(tone, slope)),
      );
      const { cost, weight } = robustCost(plain.cost, knee);
      const share = weight / tones.length;
      return {
        cost: cost / tones.length,
        gradient: plain.gradient.map((slope) => (share * slope) / level),
        curvature: plain.curvature.map((bend) => (share * bend) / level ** 2),
      };
    });
    return sumOfEquations(parts);
  };
  const { point, cost, curvature } = await levenbergMarquardt(
    linearise,
    knobs.map((knob) => settingOf(start, knob)),
    {
      iterations,
      tolerance,
      reach: knobs.map(({ reach }) => reach),
      lower: knobs.map(({ lower }) => lower),
      upper: knobs.map(({ upper }) => upper),
      onStep: (reached, settings) => onStep?.(reached, turned(start, knobs, settings)),
    },
  );
  return { bodies: turned(start, knobs, point), cost, knobs, curvature, fields: fieldsAt.get(point) ?? [] };
}

/** Best first, without those that have run into a better one, and without those far behind the best. */
export function survivors<Fit extends Pick<BodyFit, 'bodies' | 'cost'>>(
  fits: Fit[],
  most: number,
  behind: number,
): Fit[] {
  const alike = (a: Body, b: Body): boolean =>
    Math.abs(Math.log(a.permittivity.re / b.permittivity.re)) < 0.1 &&
    Math.abs(a.permittivity.im - b.permittivity.im) < 0.3 * a.permittivity.re &&
    Math.hypot(...a.centre.map((place, axis) => place - b.centre[axis])) < 0.2 * Math.min(...a.half) &&
    a.half.every((half, axis) => Math.abs(Math.log(half / b.half[axis])) < 0.25);
  const kept: Fit[] = [];
  for (const fit of fits.filter(({ cost }) => cost >= 0).sort((a, b) => a.cost - b.cost)) {
    if (kept.length === most || fit.cost > behind * (kept[0] ?? fit).cost) break;
    if (!kept.some(({ bodies }) => bodies.every((body, rank) => alike(body, fit.bodies[rank])))) kept.push(fit);
  }
  return kept;
}
