import { chirpTransform } from '../numerics/signal/fft.ts';
import { PHASORS, phasorIndex } from '../numerics/signal/phasor-table.ts';
import { rampOf, type Ramp } from '../numerics/grid/ramp.ts';
import { sourceCount, type Rig } from '../physics/rig.ts';
import { layersOf, type Layers } from './ray-paths.ts';

/** Points of a plane, stored with x fastest. */
export interface Raster {
  x: Ramp;
  y: Ramp;
}

/** An evenly sampled receiver plane, measured whole for each of its views: a source, or the monostatic antenna. */
export interface Aperture extends Raster {
  z: number;
  views: number;
  /** A monostatic echo varies as a wave of twice the wavenumber, so these indices are doubled for it. */
  layers: Layers;
}

/** Steepest ray kept, as a tangent. */
const STEEPEST = 3;

export function apertureOf(rig: Rig): Aperture | undefined {
  const { receivers, sources, channels } = rig;
  if (receivers.kind !== 'plane' || !rig.physics.endsWith('3d')) return undefined;
  const [x, y] = [rampOf(receivers.x, 0.05), rampOf(receivers.y, 0.05)];
  if (!x || !y) return undefined;
  const [points, monostatic] = [x.count * y.count, sources.kind === 'monostatic'];
  const views = monostatic ? 1 : sourceCount(sources, receivers);
  const inOrder = (receiver: number, channel: number): boolean =>
    receiver === channel % points && (monostatic || channels.source[channel] === Math.floor(channel / points));
  if (points < 4 || channels.receiver.length !== views * points || !channels.receiver.every(inOrder)) return undefined;
  const { above, below, surfaceZ } = layersOf(rig);
  const trips = monostatic ? 2 : 1;
  return { x, y, z: receivers.z, views, layers: { above: trips * above, below: trips * below, surfaceZ } };
}

/** The z-wavenumbers of each plane wave at one frequency. Waves that do not travel have `below` = 0. */
export interface Dispersion {
  above: Float64Array;
  below: Float64Array;
}

/**
 * Carries a field measured on the aperture back towards where it came from, as a sum of plane waves:
 * U(x, z) = (2π)⁻² ∫ G(p) exp(−i ∫ kz dz) exp(ip·x) dp, with kz = √(k² − p²) in each layer.
 * Spectra are stored as `[px][py]`.
 */
export class AngularSpectrum {
  readonly modes: Raster;
  private readonly aperture: Aperture;
  /** Sideways travel beyond which a wave would come in from the next period. */
  private readonly reach: { x: number; y: number };
  readonly analyse: (values: ArrayLike<number>) => Float64Array;
  readonly synthesise: (spectrum: ArrayLike<number>) => Float64Array;

  /** Serves `target` at depths from `depths[0]` to `depths[1]`, and vacuum wavenumbers within `wavenumbers`. */
  constructor(aperture: Aperture, target: Raster, depths: [number, number], wavenumbers: [number, number]) {
    const { above, below, surfaceZ } = aperture.layers;
    const distances = depths.map((z) => Math.abs(z - aperture.z));
    const straddles = (depths[0] - aperture.z) * (depths[1] - aperture.z) <= 0;
    const [nearest, farthest] = [straddles ? 0 : Math.min(...distances), Math.max(...distances)];
    const fresnelZone = Math.sqrt((2 * Math.PI * farthest) / (wavenumbers[0] * Math.max(above, below)));
    const inAir = Math.min(nearest, Math.max(0, surfaceZ - aperture.z));
    const touching = Number.isFinite(surfaceZ) && wavenumbers[0] * above * inAir < 1;
    const [x, y] = (['x', 'y'] as const).map((axis) => {
      const [from, to] = [aperture[axis], target[axis]];
      if (from.count === 1) return { reach: Infinity, modes: { start: 0, step: 0, count: 1 } };
      const offset = Math.max(...endsOf(from).flatMap((a) => endsOf(to).map((b) => Math.abs(a - b))));
      const reach = Math.min(1.1 * offset, STEEPEST * farthest) + fresnelZone;
      const step = (2 * Math.PI) / (offset + reach);
      const sine = touching ? Math.max(above, below) : (above * reach) / Math.hypot(reach, inAir);
      const half = Math.floor(Math.min(wavenumbers[1] * sine, Math.PI / Math.abs(from.step)) / step);
      return { reach, modes: { start: -half * step, step, count: 2 * half + 1 } };
    });
    this.aperture = aperture;
    this.reach = { x: x.reach, y: y.reach };
    this.modes = { x: x.modes, y: y.modes };
    const measure = (from: Ramp, modes: Ramp): number => Math.abs(from.step * modes.step) / (2 * Math.PI) || 1;
    const scale = measure(aperture.x, x.modes) * measure(aperture.y, y.modes);
    this.analyse = transposingTransform([aperture.y, y.modes], [aperture.x, x.modes], -1, scale);
    this.synthesise = transposingTransform([x.modes, target.x], [y.modes, target.y], 1, 1);
  }

  dispersion(wavenumber: number): Dispersion {
    const { x, y } = this.modes;
    const { layers, z } = this.aperture;
    const [above, below] = [new Float64Array(x.count * y.count), new Float64Array(x.count * y.count)];
    const gap = Math.max(0, layers.surfaceZ - z);
    for (let mode = 0; mode < above.length; mode++) {
      const sideways =
        (x.start + Math.floor(mode / y.count) * x.step) ** 2 + (y.start + (mode % y.count) * y.step) ** 2;
      const inAir = (wavenumber * layers.above) ** 2 - sideways;
      above[mode] = Math.sqrt(Math.max(0, inAir));
      // A wave that decays in the air still reaches an antenna that nearly touches the ground.
      const arrives = inAir > 0 || gap * Math.sqrt(-inAir) < 1;
      below[mode] = arrives ? Math.sqrt(Math.max(0, (wavenumber * layers.below) ** 2 - sideways)) : 0;
    }
    return { above, below };
  }

  /** Adds `spectrum`, carried to depth `z` and multiplied by `weight` · exp(i `phase`), to `sum`. */
  carry(
    spectrum: Float64Array,
    { above, below }: Dispersion,
    { z, weight = 1, phase = 0 }: { z: number; weight?: number; phase?: number },
    sum: Float32Array | Float64Array,
  ): void {
    const { x, y } = this.modes;
    const inGround = Math.max(0, z - Math.max(this.aperture.layers.surfaceZ, this.aperture.z));
    const inAir = Math.abs(z - this.aperture.z) - inGround;
    const [perReachX, perReachY] = [1 / this.reach.x, 1 / this.reach.y];
    for (let column = 0, mode = 0; column < x.count; column++) {
      const px = Math.abs(x.start + column * x.step) * perReachX;
      for (let row = 0; row < y.count; row++, mode++) {
        if (below[mode] === 0) continue;
        const travel = (above[mode] > 0 ? inAir / above[mode] : 0) + inGround / below[mode];
        const run = travel * Math.max(px, Math.abs(y.start + row * y.step) * perReachY);
        if (run >= 1) continue;
        const gain = weight * Math.min(1, 8 * (1 - run));
        const entry = phasorIndex(phase - above[mode] * inAir - below[mode] * inGround);
        const re = gain * spectrum[2 * mode];
        const im = gain * spectrum[2 * mode + 1];
        sum[2 * mode] += re * PHASORS[entry] - im * PHASORS[entry + 1];
        sum[2 * mode + 1] += re * PHASORS[entry + 1] + im * PHASORS[entry];
      }
    }
  }
}

const endsOf = ({ start, step, count }: Ramp): number[] => [start, start + (count - 1) * step];

/** A 2D Fourier sum from `[slow][fast]` to `[fast′][slow′]`. */
function transposingTransform(
  slow: [Ramp, Ramp],
  fast: [Ramp, Ramp],
  sign: 1 | -1,
  scale: number,
): (values: ArrayLike<number>) => Float64Array {
  const [alongSlow, alongFast] = [chirpTransform(...slow, sign), chirpTransform(...fast, sign)];
  const [rows, columns] = [slow[1].count, fast[0].count];
  const turned = new Float64Array(2 * rows * columns);
  return (values) => {
    const half = alongSlow(values instanceof Float64Array ? values : new Float64Array(values), columns);
    for (let row = 0, at = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++, at += 2) {
        turned[2 * (column * rows + row)] = scale * half[at];
        turned[2 * (column * rows + row) + 1] = scale * half[at + 1];
      }
    }
    return alongFast(turned, rows);
  };
}
