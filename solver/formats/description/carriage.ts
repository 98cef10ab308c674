import { allChannels, dimensionsOf, receiverPositions, type Rig } from '../../physics/rig.ts';
import type { Antennas } from './antennas.ts';
import type { FolderReader } from './folder-reader.ts';
import type { ScanDescription } from './schema.ts';
import { vectorOf } from './values.ts';

/**
 * The antennas as a scan holds them. The samples of a pair on one carriage are laid out as a monostatic rig's are; only
 * here does it become two lists of points, with a channel for each position.
 */
export function placedAntennas(
  description: ScanDescription,
  { sources, receivers, channels = allChannels(sources, receivers) }: Antennas,
  reader: FolderReader,
): Pick<Rig, 'sources' | 'receivers' | 'channels'> {
  if (description.sources?.kind !== 'carriage') return { sources, receivers, channels };
  const offset = vectorOf(description.sources.offset, dimensionsOf(description.physics), 'sources.offset', reader);
  const positions = receiverPositions(receivers);
  const { antenna, polarizations, boresight } = receivers;
  return {
    sources: { ...sources, kind: 'points', positions: positions.map((value, at) => value + offset[at % 3]) },
    receivers: {
      kind: 'points',
      positions,
      ...(antenna && { antenna }),
      ...(polarizations && { polarizations }),
      ...(boresight && { boresight }),
    },
    channels,
  };
}
