import { SPEED_OF_LIGHT, tripleAt, type Rig } from '../../../physics/rig.ts';
import { apertureOf } from '../../../scan/angular-spectrum.ts';
import { layersOf } from '../../../scan/ray-paths.ts';
import type { PreparedScan } from '../../../scan/scan.ts';

/** Why a scan is not backscatter onto a plane, as the end of "it needs …"; nothing if it is. */
export function unlikePlanarBackscatter(scan: PreparedScan): string | undefined {
  const aperture = apertureOf(scan);
  if (!aperture || Math.min(aperture.x.count, aperture.y.count) < 4) {
    return 'a 3D scan with an evenly spaced plane of at least 4 × 4 receivers, measured whole for each source';
  }
  if (scan.sources.kind === 'monostatic') return 'a source that stays put while the receiver moves';
  if (aperture.z >= scan.region.min[2] || !sourcesFaceRegion(scan)) {
    return 'its sources and receivers in front of the region, looking towards +z';
  }
  return undefined;
}

function sourcesFaceRegion({ sources, region }: PreparedScan): boolean {
  if (sources.kind === 'points') return sources.positions.every((part, at) => at % 3 < 2 || part < region.min[2]);
  return headOnWave({ sources }) >= 0;
}

/** The index of a plane wave that travels along +z, or −1. */
export function headOnWave({ sources }: Pick<Rig, 'sources'>): number {
  if (sources.kind !== 'plane-waves') return -1;
  const waves = Array.from({ length: sources.directions.length / 3 }, (_, wave) => tripleAt(sources.directions, wave));
  return waves.findIndex((direction) => direction[2] > 0.9999);
}

/** The geometric middle of the band, in hertz. */
export function middleFrequency({ frequencies }: PreparedScan): number {
  return Math.sqrt(frequencies[0] * frequencies[frequencies.length - 1]);
}

/** The wavelength around the targets at that frequency: 9.5 cm for the papers' sweep, whose unit of length is 10 cm. */
export function middleWavelength(scan: PreparedScan): number {
  return SPEED_OF_LIGHT / (middleFrequency(scan) * layersOf(scan).below);
}
