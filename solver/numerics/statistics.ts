/** Single numbers that sum up a list. */
import { norm } from './linear/dense.ts';

/** The value that a `share` of the values lie below, interpolated between neighbours. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const sorted = Float64Array.from(values).sort();
  const place = share * (sorted.length - 1);
  return sorted[Math.floor(place)] + (place % 1) * (sorted[Math.ceil(place)] - sorted[Math.floor(place)]);
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function rootMeanSquare(values: ArrayLike<number>): number {
  return norm(values) / Math.sqrt(values.length);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

export function meanOf(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** Unlike `Math.max(...values)`, it takes a list of any length. */
export function greatestOf(values: ArrayLike<number>): number {
  let greatest = -Infinity;
  for (let i = 0; i < values.length; i++) greatest = Math.max(greatest, values[i]);
  return greatest;
}

export function leastOf(values: ArrayLike<number>): number {
  let least = Infinity;
  for (let i = 0; i < values.length; i++) least = Math.min(least, values[i]);
  return least;
}

export function largestMagnitude(values: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}

/** The greatest value less the least. */
export function rangeOf(values: Float64Array): number {
  return greatestOf(values) - leastOf(values);
}

/** The top of the parabola through three neighbours, in steps from the middle one. */
export function vertexOffset(before: number, top: number, after: number): number {
  const bend = before - 2 * top + after;
  return bend < 0 ? (before - after) / (2 * bend) : 0;
}
