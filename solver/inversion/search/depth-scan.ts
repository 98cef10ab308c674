/** Moving a target along the line of sight mostly turns its echo's phase, so one field serves for every depth. */
import type { Vector3 } from '../../common/grid.ts';
import { Complex, innerProduct } from '../../common/complex.ts';
import { dot } from '../../numerics/linear/dense.ts';
import { clamp } from '../../numerics/statistics.ts';
import { dot3, length3, plus3, scaled3 } from '../../numerics/vector3.ts';
import { mediumAt } from '../../physics/medium.ts';
import { meanGradient, pathGradients } from '../../physics/paths.ts';
import type { FrequencyData, Observations } from '../observations.ts';
import { visible } from '../misfit.ts';
import { POSITIONS } from '../policy.ts';
import { strayingBox } from '../blocks/bodies.ts';

/** For each place, the factor on each frequency's field. */
export type DepthScan = { centre: Vector3; factors: Complex[] }[];

/** Of a field made at the position, at one frequency and in units of its level: ⟨measured, field⟩ and ‖field‖². */
export interface Match {
  overlap: Complex;
  energy: number;
}

export function matchOf(data: FrequencyData, whole: ArrayLike<number>): Match {
  const [{ field, level }, modelled] = [data, visible(data, whole)];
  return { overlap: innerProduct(field, modelled).scaled(level ** -2), energy: dot(modelled, modelled) / level ** 2 };
}

export function depthScan(observations: Observations, near: Vector3): DepthScan {
  const { rig, sweep } = observations;
  const { lengthening, spreading } = meanGradient(pathGradients(rig, near));
  const away = scaled3(lengthening, 1 / (length3(lengthening) || 1));
  const wavenumbers = sweep.map(({ frequency }) => Complex.from(mediumAt(rig, frequency).k));
  const wavelength = (2 * Math.PI) / wavenumbers[sweep.length - 1].re;
  const { min, max } = strayingBox(observations);
  const { nearer, farther, step: share } = POSITIONS.depths;
  const scan: DepthScan = [];
  for (let step = -nearer / share; step <= farther / share; step++) {
    const shift = step * share * wavelength;
    const centre = plus3(near, away, shift);
    const inside = centre.every((place, axis) => place >= min[axis] && place <= max[axis]);
    if (step !== 0 && (!inside || length3(lengthening) < 1 || centre[2] < (rig.ground?.surfaceZ ?? -Infinity)))
      continue;
    const exponent = (k: Complex): Complex => k.timesI().scaled(length3(lengthening)).shifted(-dot3(spreading, away));
    scan.push({ centre, factors: wavenumbers.map((k) => exponent(k).scaled(shift).exp()) });
  }
  return scan;
}

/** Where the field fits best, with the mean squared misfit there. It may be scaled up or down by the factor `leeway`. */
export function bestDepth(
  scan: DepthScan,
  matches: Match[],
  leeway = 1,
): { centre: Vector3; cost: number; gain: number } {
  let best = { centre: scan[0].centre, cost: Infinity, gain: 1 };
  for (const { centre, factors } of scan) {
    let agreement = 0;
    let energy = 0;
    for (let rank = 0; rank < matches.length; rank++) {
      const { re, im } = factors[rank];
      agreement += re * matches[rank].overlap.re - im * matches[rank].overlap.im;
      energy += (re * re + im * im) * matches[rank].energy;
    }
    const gain = clamp(agreement / energy, 1 / leeway, leeway);
    const cost = 1 + (gain * gain * energy - 2 * gain * agreement) / matches.length;
    if (cost < best.cost) best = { centre, cost, gain };
  }
  return best;
}
