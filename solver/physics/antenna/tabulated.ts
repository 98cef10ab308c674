/** An antenna given dipole by dipole at each frequency, as a simulation of it or a measurement of its beam gives it. */
import type { AntennaKind, Element } from './antenna-kind.ts';

export interface Tabulated {
  kind: 'tabulated';
  /** Hertz. Any other frequency takes the elements of the nearest. */
  frequencies: number[];
  elements: Element[][];
}

export const tabulated: AntennaKind<Tabulated> = {
  title: 'measured beam',
  elements({ frequencies, elements }, { frequency }) {
    const gaps = frequencies.map((listed) => Math.abs(listed - frequency));
    return elements[gaps.indexOf(Math.min(...gaps))];
  },
  parameters: () => [],
};
