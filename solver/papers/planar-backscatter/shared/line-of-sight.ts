import type { Vector3 } from '../../../common/grid.ts';
import { dot } from '../../../numerics/linear/dense.ts';
import { PHASORS, phasorIndex } from '../../../numerics/signal/phasor-table.ts';
import { plus3, scaled3 } from '../../../numerics/vector3.ts';
import { pickChannels, sampledChannels } from '../../../physics/channel-sample.ts';
import { wavenumber } from '../../../physics/rig.ts';
import { rayPaths, type Path } from '../../../scan/ray-paths.ts';
import type { PreparedScan } from '../../../scan/scan.ts';

/** Two measures of what lies at each depth. Neither has a meaningful scale. */
export interface Sighting {
  /** The echo with that depth's delay. It is sharp, but a late echo shows too deep, or folded to the front. */
  echo: number[];
  /** How well the wavefronts curve about that depth, whatever their delay. It is broad, and peaks near the body. */
  curvature: number[];
}

const CHANNELS = 300;

/** Delay and sum at `depths`, on the line from the receivers through `point`. */
export function lookAlongSight(scan: PreparedScan, point: Vector3, depths: number[]): Sighting {
  const { fromSource, toReceiver } = rayPaths(scan);
  const picked = sampledChannels(scan, CHANNELS);
  const [sources, receivers] = [scan.channels.source, scan.channels.receiver].map((all) => picked.map((at) => all[at]));
  const sight = meanDirection(toReceiver, receivers, point);
  const fields = scan.field.map((field) => pickChannels(field, picked));
  const energies = fields.map((field) => dot(field, field) || 1);
  const sighting: Sighting = { echo: [], curvature: [] };
  for (const z of depths) {
    const at = plus3(point, sight, z - point[2]);
    const paths = Float64Array.from(
      sources,
      (source, pick) => fromSource(source, ...at) + toReceiver(receivers[pick], ...at),
    );
    let [echoRe, echoIm, curvature] = [0, 0, 0];
    fields.forEach((field, index) => {
      const k = wavenumber(scan.frequencies[index]);
      const [re, im] = matchedSum(field, paths, k);
      const hann = Math.sin((Math.PI * (index + 1)) / (fields.length + 1)) ** 2;
      echoRe += hann * re;
      echoIm += hann * im;
      // Long waves count most: they leave a body as from its centre, while short ones are focused by it.
      curvature += (re * re + im * im) / (energies[index] * k ** 4);
    });
    sighting.echo.push(Math.hypot(echoRe, echoIm));
    sighting.curvature.push(curvature);
  }
  return sighting;
}

/** The mean direction of the antennas' rays at `point`, scaled to a unit step in z. */
function meanDirection(path: Path, antennas: Int32Array, point: Vector3): Vector3 {
  const total = (at: Vector3): number => antennas.reduce((sum, antenna) => sum + path(antenna, ...at), 0);
  const slope = point.map((part, axis) => total(point.with(axis, part + 1e-3) as Vector3) - total(point)) as Vector3;
  return scaled3(slope, 1 / slope[2]);
}

/** Σ field · exp(−ik path). */
function matchedSum(field: Float64Array, paths: Float64Array, k: number): [number, number] {
  let [re, im] = [0, 0];
  for (let channel = 0; channel < paths.length; channel++) {
    const entry = phasorIndex(-k * paths[channel]);
    re += field[2 * channel] * PHASORS[entry] - field[2 * channel + 1] * PHASORS[entry + 1];
    im += field[2 * channel] * PHASORS[entry + 1] + field[2 * channel + 1] * PHASORS[entry];
  }
  return [re, im];
}
