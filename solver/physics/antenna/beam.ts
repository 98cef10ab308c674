/** An antenna's far field in the terms of a data sheet. */
import { Complex } from '../../common/complex.ts';
import { componentsOf } from '../medium.ts';
import { wavenumber, type Rig, type Side } from '../rig.ts';
import type { Element } from './antenna-kind.ts';
import { elementsOf } from './placement.ts';

export interface Beam {
  /** Degrees between the half-power directions in the H-plane and the E-plane, or in 2D in the scan's plane alone. */
  width: (number | null)[];
  /** Metres behind the antenna's position, as the mean over those planes. */
  phaseCentre: number;
}

const STEP = Math.PI / 180;
/** The phase centre is that of the inner half of the main lobe, and of no more than this from the boresight. */
const NEAR_AXIS = 10 * STEP;

function farField(elements: Element[], plane: 'across' | 'along', k: number, angle: number): Complex {
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
  return elements.reduce(
    (sum, element) => sum.plus(Complex.polar(1, -k * (element[plane] * sine + element.ahead * cosine)).times(element)),
    Complex.ZERO,
  );
}

export function beamOf(rig: Rig, side: Side, frequency: number): Beam {
  const [elements, k] = [elementsOf(rig, side, frequency), wavenumber(frequency, rig.background.permittivity)];
  const planes: ('across' | 'along')[] =
    rig.physics === 'tm-2d' ? ['across'] : rig.physics === 'te-2d' ? ['along'] : ['across', 'along'];
  const cuts = planes.map((plane) => {
    const ahead = farField(elements, plane, k, 0);
    const relative = (angle: number): Complex => farField(elements, plane, k, angle).over(ahead);
    // In the E-plane each dipole's own field falls as the cosine.
    const power = (angle: number): number =>
      (relative(angle).abs() * (plane === 'along' && componentsOf(rig.physics) > 1 ? Math.cos(angle) : 1)) ** 2;
    const halfPower = (sign: number): number => {
      for (let angle = STEP, before = 1; angle < Math.PI / 2; angle += STEP) {
        const now = power(sign * angle);
        if (now < 0.5) return angle - (STEP * (0.5 - now)) / (before - now);
        before = now;
      }
      return NaN;
    };
    const width = halfPower(1) + halfPower(-1);
    const angle = Math.min(NEAR_AXIS, width / 4 || NEAR_AXIS);
    const bend = (relative(angle).arg() + relative(-angle).arg()) / 2;
    return { width: width / STEP || null, behind: bend / (k * (Math.cos(angle) - 1)) };
  });
  return {
    width: cuts.map(({ width }) => width),
    phaseCentre: cuts.reduce((sum, { behind }) => sum + behind, 0) / cuts.length,
  };
}
