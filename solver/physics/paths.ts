import { vectorFrom, type Vector3 } from '../common/grid.ts';
import { length3, minus3, plus3, scaled3 } from '../numerics/vector3.ts';
import { placementsOf } from './antenna/placement.ts';
import { backgroundAt } from './background/kinds.ts';
import { dimensionsOf, type Rig, type Side } from './rig.ts';

/** How a small target's echo changes as it moves by δ: by the factor exp(i k lengthening·δ − spreading·δ). */
export interface PathGradient {
  lengthening: Vector3;
  spreading: Vector3;
}

/** Rays do not depend on the frequency, so any will do. */
const ANY_FREQUENCY = 1e9;

/** For each channel, its two legs together. */
export function pathGradients(rig: Rig, point: Vector3): PathGradient[] {
  const background = backgroundAt(rig, ANY_FREQUENCY);
  const legsOf = (side: Side): ((index: number) => PathGradient) => {
    const [placed, legs] = [placementsOf(rig, side), [] as PathGradient[]];
    const leg = (index: number): PathGradient => {
      const antenna = placed(index);
      const lengthening = background.directionAt(antenna, point);
      const rate = antenna.planeWave ? 0 : (dimensionsOf(rig.physics) - 1) / (2 * length3(minus3(point, antenna.at)));
      return { lengthening, spreading: scaled3(lengthening, rate) };
    };
    return (index) => (legs[index] ??= leg(index));
  };
  const [out, back] = [legsOf('sources'), legsOf('receivers')];
  return Array.from(rig.channels.source, (source, channel) => {
    const [first, second] = [out(source), back(rig.channels.receiver[channel])];
    return {
      lengthening: plus3(first.lengthening, second.lengthening),
      spreading: plus3(first.spreading, second.spreading),
    };
  });
}

/** The mean over the channels. Its `lengthening` points away from the antennas, and vanishes where they surround. */
export function meanGradient(gradients: PathGradient[]): PathGradient {
  const mean = (key: keyof PathGradient): Vector3 =>
    vectorFrom((axis) => gradients.reduce((total, gradient) => total + gradient[key][axis], 0) / gradients.length);
  return { lengthening: mean('lengthening'), spreading: mean('spreading') };
}
