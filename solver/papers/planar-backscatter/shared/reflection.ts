import type { Vector3 } from '../../../common/grid.ts';
import { Complex, complexAt } from '../../../common/complex.ts';
import { gaussianFilter } from '../../../numerics/signal/gaussian-filter.ts';
import { rampValues } from '../../../numerics/grid/ramp.ts';
import { largestMagnitude } from '../../../numerics/statistics.ts';
import { length3, minus3 } from '../../../numerics/vector3.ts';
import { antennasOf, placementsOf } from '../../../physics/antenna/placement.ts';
import { backgroundAt } from '../../../physics/background/kinds.ts';
import { componentsOf } from '../../../physics/medium.ts';
import type { Rig } from '../../../physics/rig.ts';
import type { Aperture, Raster } from '../../../scan/angular-spectrum.ts';
import { propagate, type PlaneField } from '../../../scan/propagate.ts';
import { layersOf } from '../../../scan/ray-paths.ts';
import type { PreparedScan } from '../../../scan/scan.ts';

/** Points of the front face, and the aperture that they are seen from. */
export interface Face extends Raster {
  z: number;
  aperture: Aperture;
}

/** Where a point source seems to stand from where the targets are: a ground makes it n times as high. */
export function apparentSource(rig: Rig, source: number): Vector3 {
  const [x, y, z] = placementsOf(rig, 'sources')(source).at;
  const { above, below, surfaceZ } = layersOf(rig);
  return [x, y, Number.isFinite(surfaceZ) ? surfaceZ - ((surfaceZ - z) * below) / above : z];
}

/** The local reflection r = U / uᵢ on the face with its z-derivative, at one frequency, for each of `views`. */
export function reflections(scan: PreparedScan, face: Face, index: number, views: number[]): PlaneField[] {
  const frequency = scan.frequencies[index];
  const [background, antennaAt] = [backgroundAt(scan, frequency), antennasOf(scan, 'sources', frequency)];
  const points = rampValues(face.y).flatMap((y) => rampValues(face.x).map((x): Vector3 => [x, y, face.z]));
  const fields = propagate(face.aperture, { frequency, field: scan.field[index], views }, face, face.z);
  fields.forEach(({ values, slopes }, order) => {
    const antenna = antennaAt(views[order]);
    const incident = background.fieldAt(antenna, Float64Array.from(points.flat()));
    const shares = componentsOf(scan.physics) === 1 ? [1] : antenna.polarization;
    const source = apparentSource(scan, views[order]);
    points.forEach((point, at) => {
      const lit = shares.reduce(
        (sum, share, axis) => sum.plus(complexAt(incident, axis * points.length + at).scaled(share)),
        Complex.ZERO,
      );
      const range = length3(minus3(point, source));
      const logSlope = antenna.planeWave
        ? new Complex(0, background.k.re)
        : new Complex(-1 / range, background.k.re).scaled((face.z - source[2]) / range);
      const ratio = complexAt(values, at).over(lit);
      const slope = complexAt(slopes, at).over(lit).minus(ratio.times(logSlope));
      values.set([ratio.re, ratio.im], 2 * at);
      slopes.set([slope.re, slope.im], 2 * at);
    });
  });
  return fields;
}

/** The root mean square of |r| over `fields`, at each point. */
export function meanModulus(fields: PlaneField[]): Float64Array {
  const power = new Float64Array(fields[0].values.length / 2);
  for (const { values } of fields) values.forEach((part, at) => (power[at >> 1] += (part * part) / fields.length));
  return power.map(Math.sqrt);
}

/**
 * Drops the data where they are below `threshold` of their peak, blurs the edge that this leaves, and restores the peak.
 * The paper truncates each source alone. One mask serves all here, for r and ∂z r alike: masks that differ would put
 * jumps into the very derivative, by source or by frequency, that the method takes.
 */
export function truncateAndSmooth(fields: PlaneField[], { x, y }: Raster, threshold: number): PlaneField[] {
  const modulus = meanModulus(fields);
  const peak = largestMagnitude(modulus);
  const clean = (values: Float64Array): Float64Array =>
    gaussianFilter(
      values.map((part, at) => (modulus[at >> 1] >= threshold * peak ? part : 0)),
      [x.count, y.count],
      [1, 1],
    );
  const smooth = fields.map(({ values, slopes }) => ({ values: clean(values), slopes: clean(slopes) }));
  return scaledFields(smooth, peak / (largestMagnitude(meanModulus(smooth)) || 1));
}

export function scaledFields(fields: PlaneField[], factor: number): PlaneField[] {
  const scale = (values: Float64Array): Float64Array => values.map((part) => factor * part);
  return fields.map(({ values, slopes }) => ({ values: scale(values), slopes: scale(slopes) }));
}

/** log(u / uᵢ) = log(1 + r) and its derivative by z / `unit`. With |r| < 1 the principal branch is continuous. */
export function logarithm(reflection: PlaneField, unit: number): PlaneField {
  const [values, slopes] = [reflection.values.slice(), reflection.slopes.slice()];
  for (let at = 0; at < values.length / 2; at++) {
    const total = complexAt(values, at).shifted(1);
    const slope = complexAt(slopes, at).over(total).scaled(unit);
    values.set([Math.log(total.abs()), total.arg()], 2 * at);
    slopes.set([slope.re, slope.im], 2 * at);
  }
  return { values, slopes };
}
