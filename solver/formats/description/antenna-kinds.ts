import { significant } from '../../common/significant.ts';
import type { Dimension } from '../../physics/antenna/antenna-kind.ts';
import { ANTENNA_KINDS, antennaKindOf } from '../../physics/antenna/kinds.ts';
import type { AntennaTraits } from '../../physics/rig.ts';

/** A kind of antenna that a description can state. Plain data. */
export interface DescribedKind {
  kind: string;
  title: string;
  dimensions: Record<string, Dimension>;
}

export const DESCRIBED_KINDS: DescribedKind[] = Object.entries(ANTENNA_KINDS).flatMap(
  ([kind, { title, dimensions }]) => (dimensions ? [{ kind, title, dimensions }] : []),
);

/** "horn, aperture 119 × 97 mm, length 187 mm, facing (0, 0, 1)"; empty where nothing is stated. */
export function traitsInWords({
  antenna,
  boresight,
  polarizations,
}: Omit<AntennaTraits, 'polarizations'> & { polarizations?: unknown }): string {
  const kind = antenna && antennaKindOf(antenna);
  const sizes = Object.keys(kind?.dimensions ?? {}).map((name) => {
    const metres: number[] = [antenna && Reflect.get(antenna, name)].flat();
    return `${name} ${metres.map((length) => significant(1000 * length, 4)).join(' × ')} mm`;
  });
  const facing = boresight && `facing (${boresight.map((part) => significant(part, 3)).join(', ')})`;
  return [kind?.title, ...sizes, facing, polarizations && 'a polarization for each'].filter(Boolean).join(', ');
}
