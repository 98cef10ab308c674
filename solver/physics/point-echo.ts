import { complexAt } from '../common/complex.ts';
import type { Vector3 } from '../common/grid.ts';
import { antennasOf } from './antenna/placement.ts';
import { backgroundAt } from './background/kinds.ts';
import type { Rig } from './rig.ts';

/** The product of each channel's two antenna fields at `position`: the pattern of a small target there. */
export function pointEcho(rig: Rig, frequency: number, position: Vector3): Float64Array {
  const [background, point] = [backgroundAt(rig, frequency), Float64Array.from(position)];
  const [sources, receivers] = [antennasOf(rig, 'sources', frequency), antennasOf(rig, 'receivers', frequency)];
  const echo = new Float64Array(2 * rig.channels.source.length);
  rig.channels.source.forEach((source, channel) => {
    const out = background.fieldAt(sources(source), point);
    const back = background.fieldAt(receivers(rig.channels.receiver[channel]), point);
    for (let component = 0; 2 * component < out.length; component++) {
      const { re, im } = complexAt(out, component).times(complexAt(back, component));
      echo[2 * channel] += re;
      echo[2 * channel + 1] += im;
    }
  });
  return echo;
}
