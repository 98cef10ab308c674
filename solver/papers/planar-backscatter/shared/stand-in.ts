import type { Box, Vector3 } from '../../../common/grid.ts';
import { within, type RunContext } from '../../../common/run-context.ts';
import type { Complex } from '../../../common/complex.ts';
import { median } from '../../../numerics/statistics.ts';
import { evenlySpaced, rigInAir, squarePlane } from '../../../physics/layouts.ts';
import type { Ground, Physics, Sources } from '../../../physics/rig.ts';
import type { Scan } from '../../../scan/scan.ts';
import { simulateSphereScan } from '../../../scan/simulate.ts';
import { atMost, near, type Goal } from '../../shared/figures.ts';
import type { CaseFigure, PublishedCase } from '../../../method.ts';
import type { Reconstruction } from '../../../common/result.ts';

export interface Ball {
  centre: Vector3;
  radius: number;
  material: Complex;
}

interface Setup {
  physics?: Physics;
  ground?: Ground;
  /** Receivers along each side. */
  across?: number;
  frequencies?: Float64Array;
  seed?: number;
}

/** Six places 1 cm apart, 70 cm from the region. */
export const MOVING_SOURCE: Sources = {
  kind: 'points',
  positions: Float64Array.from([1, 2, 3, 4, 5, 6].flatMap((place) => [place / 100, 0, -0.9])),
};
export const PLANE_WAVE: Sources = { kind: 'plane-waves', directions: Float64Array.of(0, 0, 1) };

/** A ball before the papers' scanner, a 1 m square 1.2 m from the region, from the exact series with 3% noise. */
export function laboratoryScan(
  sources: Sources,
  ball: Ball,
  { physics = 'scalar-3d', ground, across = 35, frequencies = evenlySpaced(1e9, 10e9, 37), seed = 1 }: Setup = {},
): Scan {
  const rig = { ...rigInAir(physics, sources, squarePlane(1, across, -1.4)), ground };
  const region: Box = { min: [-0.5, -0.5, -0.2], max: [0.5, 0.5, 0.2] };
  return simulateSphereScan({ name: 'Simulated ball', rig, frequencies, region, noise: 0.03, seed }, ball);
}

/** How far `found` is from `centre`, sideways and in depth, in metres. */
export function positionErrors(found: number[], centre: number[]): [sideways: number, depth: number] {
  return [Math.hypot(found[0] - centre[0], found[1] - centre[1]), Math.abs(found[2] - centre[2])];
}

const SEEDS = 5;

interface StandIn {
  name: string;
  description: string;
  sources: Sources;
  ball: Ball;
  /** The paper's max c, and its errors of position in centimetres if it gives them. */
  published: { peak: number; sideways?: number; depth?: number };
  invert(scan: Scan, context: RunContext): Promise<Reconstruction>;
}

/** The papers' measurements are not published, so a simulated ball of the same permittivity stands in for a target. */
export function standInCase({ name, description, sources, ball, published, invert }: StandIn): PublishedCase {
  const figure = (metric: string, theirs: number | undefined, ours: number, goal: Goal): CaseFigure => ({
    metric,
    published: theirs ?? null,
    ours,
    goal: goal.text,
    met: goal.met(ours),
  });
  return {
    name,
    description,
    async run(context) {
      const trials: number[][] = [];
      for (let seed = 1; seed <= SEEDS; seed++) {
        const share = within(context, (seed - 1) / SEEDS, seed / SEEDS);
        const [found] = (await invert(laboratoryScan(sources, ball, { seed }), share)).objects;
        trials.push([...positionErrors(found.centre, ball.centre), found.permittivity ?? NaN]);
      }
      const [sideways, depth, peak] = [0, 1, 2].map((column) => median(trials.map((trial) => trial[column])));
      const truth = ball.material.re;
      return [
        figure('sideways error in cm', published.sideways, 100 * sideways, atMost(2)),
        figure('depth error in cm', published.depth, 100 * depth, atMost(3)),
        figure('peak', published.peak, peak, near(truth, Math.abs(published.peak - truth))),
      ];
    },
  };
}
