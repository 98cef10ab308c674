/**
 * First guesses for flat-faced targets, by physical optics: a face of area A with a slab's reflection coefficient R
 * returns −2ik·A·R times the product of the two antennas' fields.
 */
import { Complex } from '../../common/complex.ts';
import type { Vector3 } from '../../common/grid.ts';
import { clamp } from '../../numerics/statistics.ts';
import { length3, plus3, scaled3 } from '../../numerics/vector3.ts';
import { dielectricOf } from '../../physics/material/dielectric.ts';
import type { Material } from '../../physics/material/kinds.ts';
import { METAL } from '../../physics/material/metal.ts';
import { hostPermittivity, mediumAt } from '../../physics/medium.ts';
import { meanGradient, pathGradients } from '../../physics/paths.ts';
import { pointEcho } from '../../physics/point-echo.ts';
import { dimensionsOf } from '../../physics/rig.ts';
import { solidBody } from '../../physics/shapes/body.ts';
import type { Observations } from '../observations.ts';
import { SOLIDS } from '../policy.ts';
import { bestDepth, depthScan, matchOf } from './depth-scan.ts';
import { bestOf, type Guess } from './guess.ts';

const SLABS = SOLIDS.slabs;

export function searchSlabs(observations: Observations, near: Vector3): Guess[] {
  const { rig, sweep } = observations;
  const { lengthening } = meanGradient(pathGradients(rig, near));
  if (length3(lengthening) < 1) return [];
  const away = scaled3(lengthening, 1 / length3(lengthening));
  const deepAxis = away.map(Math.abs).indexOf(Math.max(...away.map(Math.abs)));
  const [host, scan] = [hostPermittivity(rig).re, depthScan(observations, near)];
  const echoes = sweep.map((data) => ({
    k: mediumAt(rig, data.frequency).k.re,
    ...matchOf(data, pointEcho(rig, data.frequency, near)),
  }));
  const top = echoes[echoes.length - 1].k;
  const guess = (material: Material, thickness: number, reflection: (k: number) => Complex): Guess => {
    const matches = echoes.map(({ k, overlap, energy }) => {
      const factor = reflection(k)
        .timesI()
        .scaled(-2 * k);
      return { overlap: overlap.times(factor), energy: energy * factor.abs() ** 2 };
    });
    const { centre: front, cost, gain: area } = bestDepth(scan, matches, Infinity);
    const side = clamp(area ** (1 / (dimensionsOf(rig.physics) - 1)), SLABS.side[0] / top, SLABS.side[1] / top);
    const half: Vector3 = [side / 2, side / 2, side / 2];
    half[deepAxis] = thickness / 2;
    return { bodies: [solidBody(plus3(front, away, thickness / 2), half, SLABS.rounding, material)], cost };
  };
  const { least, step, most } = SLABS.thickness;
  const slabs = SLABS.permittivities
    .filter((relative) => relative * host > 0.9 && relative * host <= Math.max(SLABS.densest, 2 * host))
    .map((relative) => {
      const index = Math.sqrt(relative);
      const face = (1 - index) / (1 + index);
      const material = dielectricOf(new Complex(Math.max(1, relative * host)));
      const ofThickness = (thickness: number): Guess =>
        guess(material, thickness, (k) => {
          const trip = new Complex(-SLABS.leakage, 1).scaled(2 * k * index * thickness).exp();
          return Complex.ONE.minus(trip)
            .scaled(face)
            .over(Complex.ONE.minus(trip.scaled(face * face)));
        });
      const length = Math.ceil((most - least) / step);
      return bestOf(Array.from({ length }, (_, rank) => ofThickness((least + rank * step) / (top * index))));
    });
  return [...slabs, guess(METAL, 2 / top, () => new Complex(-1))];
}
