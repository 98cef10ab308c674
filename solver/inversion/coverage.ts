import { boxCentre } from '../common/grid.ts';
import { length3 } from '../numerics/vector3.ts';
import { rigOf, sampledChannels } from '../physics/channel-sample.ts';
import { meanGradient, pathGradients } from '../physics/paths.ts';
import type { PreparedScan } from '../scan/scan.ts';
import { COVERAGE } from './policy.ts';

/**
 * Whether the antennas see the region from all sides and through it, as a voxel fit needs. A channel senses the spatial
 * frequency k × `lengthening`: near 0 for transmission, 2k for backscatter.
 */
export function surrounds(scan: PreparedScan): boolean {
  const { source, receiver } = scan.channels;
  const views = Math.min(new Set(source).size, new Set(receiver).size);
  if (source.length < COVERAGE.fewestChannels || views < COVERAGE.fewestViews) return false;
  const gradients = pathGradients(rigOf(scan, sampledChannels(scan, COVERAGE.surveyed)), boxCentre(scan.region));
  const lengths = gradients.map(({ lengthening }) => length3(lengthening));
  return (
    Math.min(...lengths) < COVERAGE.through &&
    Math.max(...lengths) > COVERAGE.back &&
    length3(meanGradient(gradients).lengthening) < COVERAGE.lopsided
  );
}
