/** A horn lights the middle of the region more than its edge. The measured incident field says by how much. */
import type { Vector3 } from '../common/grid.ts';
import { Complex, complexAt } from '../common/complex.ts';
import { spreadIndices } from '../numerics/grid/ramp.ts';
import { rootMeanSquare, sum } from '../numerics/statistics.ts';
import { offAxisSquared, type Beam } from '../physics/antennas.ts';
import { directField } from '../physics/direct-field.ts';
import { receiverPositions, tripleAt, type Rig } from '../physics/rig.ts';

/** Radians from the axis within which the main lobe is taken as Gaussian. */
const MAIN_LOBE = 0.22;
const [FEWEST_CHANNELS, MOST_CHANNELS] = [8, 60];
/** RMS of the log of measured over modelled field, above which the empty scene is not the sources' direct field. */
const POOR_FIT = 0.25;

/**
 * Gives, for an empty scene on the scale of unit sources, the beam exp(−taper·θ²) of point sources aimed at `aim`, by
 * least squares on the logarithm. The taper is complex, since a horn's phase centre is seldom where it is said to be.
 */
export function beamFitter(rig: Rig, aim: Vector3): (frequency: number, empty: ArrayLike<number>) => Beam | undefined {
  const { sources, channels } = rig;
  if (sources.kind !== 'points' || rig.ground) return () => undefined;
  const [receivers, direct] = [receiverPositions(rig.receivers), directField(rig)];
  const inLobe = Array.from(channels.source, (source, channel) => {
    const [x, y, z] = tripleAt(receivers, channels.receiver[channel]);
    return { channel, squared: offAxisSquared(tripleAt(sources.positions, source), aim, x, y, z) };
  }).filter(({ squared }) => squared < MAIN_LOBE ** 2);
  const used = spreadIndices(inLobe.length, MOST_CHANNELS).map((index) => inLobe[index]);
  return (frequency, empty) => {
    if (inLobe.length < FEWEST_CHANNELS) return undefined;
    const logs = used.map(({ channel }) => {
      const ratio = complexAt(empty, channel).over(direct(channel, frequency));
      return new Complex(Math.log(ratio.abs()), ratio.arg());
    });
    const taper = logs
      .reduce((total, log, at) => total.plus(log.scaled(used[at].squared)), Complex.ZERO)
      .scaled(-1 / sum(used.map(({ squared }) => squared ** 2)));
    const left = rootMeanSquare(logs.map((log, at) => log.plus(taper.scaled(used[at].squared)).abs()));
    return left < POOR_FIT ? { aim, taper } : undefined;
  };
}
