import type { FoundObject } from '../api/types.ts';
import { formatNumber } from '../controls/numbers.ts';

/** Layers are counted from the core outwards. */
export const layerName = (index: number, count: number): string =>
  index === 0 ? 'Core' : count === 2 ? 'Shell' : `Shell ${index}`;

/** The permittivity of an object or a layer, or what stands in its place. An object's own material is its core's. */
export function permittivityText({ metal, unknown, layers, permittivity }: Partial<FoundObject> = {}): string {
  if (metal) return 'metal';
  return unknown || layers?.[0]?.unknown ? 'not seen' : formatNumber(permittivity);
}
