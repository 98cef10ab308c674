import { Complex, complexAt } from '../common/complex.ts';
import { antennasOf, NUMBERS_PER_DIPOLE } from './antenna/placement.ts';
import { backgroundAt } from './background/kinds.ts';
import { componentsOf } from './medium.ts';
import type { Rig } from './rig.ts';

/** What each channel reads in the empty scene: the source's field, summed over the receiver's dipoles. */
export function directField(rig: Rig, frequency: number): (channel: number) => Complex {
  const background = backgroundAt(rig, frequency);
  const [sources, receivers] = [antennasOf(rig, 'sources', frequency), antennasOf(rig, 'receivers', frequency)];
  const components = componentsOf(rig.physics);
  return (channel) => {
    const { at, dipoles, polarization } = receivers(rig.channels.receiver[channel]);
    const count = dipoles.length / NUMBERS_PER_DIPOLE;
    const points = new Float64Array(3 * count).map(
      (_, part) => at[part % 3] + dipoles[NUMBERS_PER_DIPOLE * Math.floor(part / 3) + (part % 3)],
    );
    const field = background.fieldAt(sources(rig.channels.source[channel]), points);
    let reading = Complex.ZERO;
    for (let dipole = 0; dipole < count; dipole++) {
      const moment = new Complex(dipoles[NUMBERS_PER_DIPOLE * dipole + 3], dipoles[NUMBERS_PER_DIPOLE * dipole + 4]);
      for (let axis = 0; axis < components; axis++) {
        const share = components === 1 ? 1 : polarization[axis];
        reading = reading.plus(complexAt(field, axis * count + dipole).times(moment.scaled(share)));
      }
    }
    return reading;
  };
}
