/** Evenly spaced values. */
export interface Ramp {
  start: number;
  step: number;
  count: number;
}

/** The ramp that `values` follow to within `tolerance` of a step, if any. A single value gets the step 0. */
export function rampOf(values: ArrayLike<number>, tolerance = 0.02): Ramp | undefined {
  const count = values.length;
  const step = count > 1 ? (values[count - 1] - values[0]) / (count - 1) : 0;
  if (count > 1 && step === 0) return undefined;
  for (let index = 0; index < count; index++) {
    if (Math.abs(values[index] - values[0] - index * step) > tolerance * Math.abs(step)) return undefined;
  }
  return { start: values[0], step, count };
}

export function rampValues({ start, step, count }: Ramp): number[] {
  return Array.from({ length: count }, (_, index) => start + index * step);
}

/** Up to `wanted` indices below `count`, evenly spread, each in the middle of its share. */
export function spreadIndices(count: number, wanted: number): number[] {
  const length = Math.max(1, Math.min(count, Math.floor(wanted)));
  return Array.from({ length }, (_, index) => Math.floor(((index + 0.5) * count) / length));
}
