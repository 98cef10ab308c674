import type { ComplexValue } from './complex.ts';

/** A complex number for each of some frequencies, by hertz. It is zero at any other. */
export type PerFrequency = ReadonlyMap<number, ComplexValue>;

const ZERO: ComplexValue = { re: 0, im: 0 };

export function valueAt(values: PerFrequency, frequency: number): ComplexValue {
  return values.get(frequency) ?? ZERO;
}
