import { Complex, complexAt } from '../common/complex.ts';
import { antennaAt, receiverAntennas, sourceAntennas } from './antennas.ts';
import { incidentField } from './incident-field.ts';
import { componentsOf, mediumAt } from './medium.ts';
import type { Rig } from './rig.ts';

/** What a channel reads in the empty scene. */
export function directField(rig: Rig): (channel: number, frequency: number) => Complex {
  const [sources, receivers] = [sourceAntennas(rig), receiverAntennas(rig)];
  return (channel, frequency) => {
    const medium = mediumAt(rig, frequency);
    const receiver = antennaAt(receivers, rig.channels.receiver[channel], medium);
    const source = antennaAt(sources, rig.channels.source[channel], medium);
    const field = incidentField(medium, source, Float64Array.from(receiver.at));
    if (componentsOf(rig.physics) === 1) return complexAt(field, 0);
    const shares = receiver.polarization.slice(0, field.length / 2);
    return shares.reduce((sum, share, axis) => sum.plus(complexAt(field, axis).scaled(share)), Complex.ZERO);
  };
}
