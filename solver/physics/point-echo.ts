import type { Vector3 } from '../common/grid.ts';
import { complexAt } from '../common/complex.ts';
import { antennaAt, receiverAntennas, sourceAntennas } from './antennas.ts';
import { incidentField } from './incident-field.ts';
import { mediumAt } from './medium.ts';
import type { Rig } from './rig.ts';

/** The product of each channel's two antenna fields at `site`: the pattern of a small target there. */
export function pointEcho(rig: Rig, frequency: number, site: Vector3): Float64Array {
  const [medium, point] = [mediumAt(rig, frequency), Float64Array.from(site)];
  const [sources, receivers] = [sourceAntennas(rig), receiverAntennas(rig)];
  const echo = new Float64Array(2 * rig.channels.source.length);
  rig.channels.source.forEach((source, channel) => {
    const out = incidentField(medium, antennaAt(sources, source, medium), point);
    const back = incidentField(medium, antennaAt(receivers, rig.channels.receiver[channel], medium), point);
    for (let component = 0; 2 * component < out.length; component++) {
      const { re, im } = complexAt(out, component).times(complexAt(back, component));
      echo[2 * channel] += re;
      echo[2 * channel + 1] += im;
    }
  });
  return echo;
}
