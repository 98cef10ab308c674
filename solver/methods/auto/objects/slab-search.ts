/**
 * First guesses for flat-faced targets, by physical optics: a face of area A with a slab's reflection coefficient R
 * returns −2ik·A·R times the product of the two antennas' fields.
 */
import type { Vector3 } from '../../../common/grid.ts';
import { Complex } from '../../../common/complex.ts';
import { clamp } from '../../../numerics/statistics.ts';
import { length3, plus3, scaled3 } from '../../../numerics/vector3.ts';
import { hostPermittivity, mediumAt } from '../../../physics/medium.ts';
import { meanSlope, pathSlopes } from '../../../physics/paths.ts';
import { pointEcho } from '../../../physics/point-echo.ts';
import { dimensionsOf } from '../../../physics/rig.ts';
import type { Evidence } from '../evidence.ts';
import { bestDepth, depthScan, matchOf } from './depth-scan.ts';
import { metalIn } from './materials.ts';
import type { Guess } from './sphere-search.ts';

/** Permittivities tried, relative to the host. The echo's timing leaves them open, so each gets a guess of its own. */
const RELATIVE = [0.25, 0.5, 0.75, 1.35, 1.8, 2.5, 3.5, 5, 7.5, 12, 20];
const LARGEST_TRIED = 32;
/** Optical thickness k·n·d at the top of the band. */
const [THICKNESS_STEP, THICKEST] = [0.2, 22];
/** A finite slab leaks at each pass, as if it had this loss. */
const LEAKAGE = 0.03;
const START_ROUNDING = 0.4;

export function searchSlabs(evidence: Evidence, site: Vector3): Guess[] {
  const { rig, tones } = evidence;
  const { lengthening } = meanSlope(pathSlopes(rig, site));
  if (length3(lengthening) < 1) return [];
  const away = scaled3(lengthening, 1 / length3(lengthening));
  const deepAxis = away.map(Math.abs).indexOf(Math.max(...away.map(Math.abs)));
  const [host, scan] = [hostPermittivity(rig), depthScan(evidence, site)];
  const echoes = tones.map((tone) => ({
    k: mediumAt(rig, tone.frequency).k.re,
    ...matchOf(tone, pointEcho(rig, tone.frequency, site)),
  }));
  const top = echoes[echoes.length - 1].k;
  const guess = (permittivity: Complex, thickness: number, reflection: (k: number) => Complex): Guess => {
    const matches = echoes.map(({ k, overlap, energy }) => {
      const factor = reflection(k)
        .timesI()
        .scaled(-2 * k);
      return { overlap: overlap.times(factor), energy: energy * factor.abs() ** 2 };
    });
    const { centre: front, cost, gain: area } = bestDepth(scan, matches, Infinity);
    const side = clamp(area ** (1 / (dimensionsOf(rig.physics) - 1)), 1 / top, 14 / top);
    const half: Vector3 = [side / 2, side / 2, side / 2];
    half[deepAxis] = thickness / 2;
    const rounding: Vector3 = [START_ROUNDING, START_ROUNDING, START_ROUNDING];
    return {
      bodies: [{ centre: plus3(front, away, thickness / 2), half, rounding, rotation: [0, 0, 0], permittivity }],
      cost,
    };
  };
  const relatives = RELATIVE.filter(
    (relative) => relative * host.re > 0.9 && relative * host.re <= Math.max(LARGEST_TRIED, 2 * host.re),
  );
  const slabs = relatives.map((relative) => {
    const index = Math.sqrt(relative);
    const face = (1 - index) / (1 + index);
    const permittivity = new Complex(Math.max(1, relative * host.re));
    return Array.from({ length: THICKEST / THICKNESS_STEP }, (_, step) => {
      const thickness = ((step + 3) * THICKNESS_STEP) / (top * index);
      return guess(permittivity, thickness, (k) => {
        const trip = new Complex(-LEAKAGE, 1).scaled(2 * k * index * thickness).exp();
        return Complex.ONE.minus(trip)
          .scaled(face)
          .over(Complex.ONE.minus(trip.scaled(face * face)));
      });
    }).reduce((a, b) => (b.cost < a.cost ? b : a));
  });
  return [...slabs, guess(metalIn(host), 2 / top, () => new Complex(-1))];
}
