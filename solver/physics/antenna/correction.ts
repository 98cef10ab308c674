/** What a real antenna has beyond its model: a beam that squints, and side lobes, ridges or edge currents of its own. */
import { valueAt, type PerFrequency } from '../../common/per-frequency.ts';
import { apertureRule, type Element, type Wave } from './antenna-kind.ts';

/** A current Pₐ(u)·P_b(v) of Legendre polynomials over the aperture. */
export interface ApertureMode {
  orders: [number, number];
  /** On the scale of the unit antenna's own moment. */
  amplitudes: PerFrequency;
}

/** Plain data. */
export interface Correction {
  /** Sines of the angles by which the beam points off the boresight, across the polarization and along it. */
  squint: [number, number];
  /** Half the width and height of the aperture, in metres, which the modes span at short wavelengths. */
  half: [number, number];
  modes: ApertureMode[];
}

/** In wavelengths: a smaller current could not shape the beam, and a small antenna's currents do spill this far. */
const LEAST_HALF = 0.4;

/** With a mean square of 1 over [−1, 1]. */
function legendre(order: number, x: number): number {
  let [before, value] = [0, 1];
  for (let n = 0; n < order; n++) [before, value] = [value, ((2 * n + 1) * x * value - n * before) / (n + 1)];
  return Math.sqrt(2 * order + 1) * value;
}

function modeElements({ half, modes }: Correction, wave: Wave): Element[] {
  const active = modes
    .map(({ orders, amplitudes }) => ({ orders, ...valueAt(amplitudes, wave.frequency) }))
    .filter(({ re, im }) => re !== 0 || im !== 0);
  if (active.length === 0) return [];
  const [halfWidth, halfHeight] = half.map((own) => Math.hypot(own, (2 * Math.PI * LEAST_HALF) / wave.wavenumber));
  const [columns, rows] = [apertureRule(halfWidth, wave, 0), apertureRule(halfHeight, wave, 0)];
  return Array.from(rows.nodes).flatMap((v, row) =>
    Array.from(columns.nodes, (u, column) => {
      const element = { across: u * halfWidth, along: v * halfHeight, ahead: 0, re: 0, im: 0 };
      for (const { orders, re, im } of active) {
        const share =
          (rows.weights[row] * columns.weights[column] * legendre(orders[0], u) * legendre(orders[1], v)) / 4;
        element.re += share * re;
        element.im += share * im;
      }
      return element;
    }),
  );
}

export function corrected(elements: Element[], correction: Correction, wave: Wave): Element[] {
  const [sideways, upwards] = correction.squint.map((sine) => sine * wave.wavenumber);
  const steered = elements.map((element) => {
    const phase = sideways * element.across + upwards * element.along;
    const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
    return { ...element, re: element.re * cos - element.im * sin, im: element.re * sin + element.im * cos };
  });
  return [...steered, ...modeElements(correction, wave)];
}
