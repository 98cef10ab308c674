/** Checks for the methods in which the unknown itself sets a wave at rest in motion. */
import { extents } from '../../../numerics/grid/node-grid.ts';
import { largestMagnitude } from '../../../numerics/statistics.ts';
import type { CheckedArrays } from '../../shared/checked-arrays.ts';
import type { RecordedBox } from './recorded-box.ts';

/** What multiplies the unknown must stay above this share of its largest. */
const LEAST_FORCING = 0.01;

export function requireStartAtRest(arrays: CheckedArrays, { times }: RecordedBox): void {
  if (times.length < 16 || Math.abs(times[0]) > (times[1] - times[0]) / 100) {
    throw arrays.fault('t', `it starts at ${arrays.values('t')[0]}, but must start at 0, when the wave is at rest`);
  }
}

export function staysClearOfZero(forcing: Float64Array): boolean {
  const [sign, least] = [Math.sign(forcing[0]), LEAST_FORCING * largestMagnitude(forcing)];
  return forcing.every((value) => sign * value > least);
}

export function doubtsAboutLength({ grid, end }: RecordedBox): string[] {
  const crossing = Math.min(...extents(grid));
  if (end >= 0.75 * crossing) return [];
  return [
    `The records end at ${end.toPrecision(3)}, so they hold nothing from deeper than that inside the boundary. ` +
      `Record until ${crossing.toPrecision(3)} at least.`,
  ];
}
