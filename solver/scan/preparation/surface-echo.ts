/** The echo of a flat ground is the field of the source's mirror image, times Fresnel's coefficient. */
import type { Vector3 } from '../../common/grid.ts';
import { Complex, complexAt, innerProduct } from '../../common/complex.ts';
import { dot } from '../../numerics/linear/dense.ts';
import { cross3, dot3, length3, minus3, unit3 } from '../../numerics/vector3.ts';
import { placementsOf, traitsOf } from '../../physics/antenna/placement.ts';
import { pickChannels, rigOf, sampledChannels } from '../../physics/channel-sample.ts';
import { receiverPositions, wavenumber, type Rig } from '../../physics/rig.ts';
import { directField } from '../../physics/direct-field.ts';
import { directPaths } from '../ray-paths.ts';

const SURVEYED = 1000;
const CHANNELS = 48;

/** The channels of an empty scene that look most squarely at the ground, under a window over the frequencies. */
export class SurfaceEcho {
  /** Complex `[frequency][channel]`. */
  readonly measured: Float64Array;
  private readonly rig: Rig;
  private readonly frequencies: Float64Array;
  /** Hann's window keeps echoes with other delays, such as leakage or the floor, out of the fit. */
  private readonly window: Float64Array;

  /** `nearZ` is roughly where the surface lies. */
  constructor(rig: Rig, frequencies: Float64Array, field: Float32Array[], nearZ: number) {
    const { length } = frequencies;
    const surveyed = sampledChannels(rig, SURVEYED);
    const cosines = raysOf(mirrored(rigOf(rig, surveyed), nearZ)).map((ray) => ray[2]);
    const order = [...surveyed.keys()].sort((a, b) => cosines[b] - cosines[a]);
    const picked = Int32Array.from(order.slice(0, CHANNELS), (rank) => surveyed[rank]);
    this.rig = rigOf(rig, picked);
    this.frequencies = frequencies;
    this.window = frequencies.map((_, index) => Math.sin((Math.PI * (index + 1)) / (length + 1)));
    const fields = field.map((values) => pickChannels(values, picked));
    this.measured = this.tabulated((channel, index) => complexAt(fields[index], channel));
  }

  /** The field that goes straight from source to receiver. */
  direct(): Float64Array {
    return this.exactField(this.rig);
  }

  /** The share of a mirror's echo from `z` that `field` holds, and the energy of that echo. */
  reflection(field: Float64Array, z: number): { share: Complex; energy: number } {
    const image = this.exactField(mirrored(this.rig, z));
    const energy = dot(image, image);
    const share = innerProduct(image, field).scaled(-1 / energy);
    return { share, energy };
  }

  /** The same by the rays' phases alone, which is quick enough for a search. Its scale means nothing. */
  delayed(field: Float64Array, z: number): Complex {
    const paths = directPaths(mirrored(this.rig, z));
    const phases = this.tabulated((channel, index) =>
      Complex.polar(-1, wavenumber(this.frequencies[index]) * paths[channel]),
    );
    return innerProduct(phases, field);
  }

  /** The depth near `z` whose echo has the phase that `field` shows, by Newton's method. */
  inPhase(field: Float64Array, z: number): number {
    const nudge = 1e-2 / wavenumber(this.frequencies[this.frequencies.length - 1]);
    const [here, deeper] = [z, z + nudge].map((depth) => this.reflection(field, depth).share);
    return z - (nudge * here.arg()) / deeper.over(here).arg() || z;
  }

  /** What a ground of refractive `index`, relative to the antennas' medium, reflects into these channels. */
  fresnel(index: number, z: number): number {
    const { physics, channels } = this.rig;
    const sources = placementsOf(this.rig, 'sources');
    const shares = raysOf(mirrored(this.rig, z)).map((ray, channel) => {
      const { polarization } = sources(channels.source[channel]);
      const [cosine, below] = [ray[2], Math.sqrt(index ** 2 - 1 + ray[2] ** 2)];
      const across = (below - cosine) / (below + cosine);
      const sideways = cross3(ray, [0, 0, 1]);
      if (physics !== 'vector-3d' || length3(sideways) < 1e-6) return across;
      const along = (index ** 2 * cosine - below) / (index ** 2 * cosine + below);
      const acrossShare = dot3(polarization, unit3(sideways)) ** 2 / (1 - dot3(polarization, ray) ** 2 || 1);
      return acrossShare * across + (1 - acrossShare) * along;
    });
    return shares.reduce((sum, share) => sum + share) / shares.length;
  }

  private exactField(rig: Rig): Float64Array {
    const fields = Array.from(this.frequencies, (frequency) => directField(rig, frequency));
    return this.tabulated((channel, index) => fields[index](channel));
  }

  private tabulated(entry: (channel: number, index: number) => Complex): Float64Array {
    const channels = this.rig.channels.source.length;
    const values = new Float64Array(2 * channels * this.window.length);
    for (let at = 0; at < values.length / 2; at++) {
      const index = Math.floor(at / channels);
      const { re, im } = entry(at % channels, index);
      values[2 * at] = this.window[index] * re;
      values[2 * at + 1] = this.window[index] * im;
    }
    return values;
  }
}

const upsideDown = ([x, y, z]: Vector3): Vector3 => [x, y, -z];

/** The rig with each channel's receiver reflected in the plane at `z`, and so facing back up. */
function mirrored(rig: Rig, z: number): Rig {
  const { source, receiver } = rig.channels;
  const placed = Array.from(receiver, placementsOf(rig, 'receivers'));
  const [sent, { antenna, boresight }] = [traitsOf(rig, 'sources'), traitsOf(rig, 'receivers')];
  return {
    ...rig,
    sources:
      rig.sources.kind === 'monostatic'
        ? { ...sent, kind: 'points', positions: receiverPositions(rig.receivers) }
        : rig.sources,
    receivers: {
      kind: 'points',
      positions: Float64Array.from(placed.flatMap(({ at }) => [at[0], at[1], 2 * z - at[2]])),
      polarizations: Float64Array.from(placed.flatMap(({ polarization }) => polarization)),
      antenna,
      boresight: upsideDown(boresight ?? [0, 0, 1]),
    },
    channels: { source, receiver: receiver.map((_, channel) => channel) },
  };
}

/** Each channel's direction from its source to its receiver. */
function raysOf(rig: Rig): Vector3[] {
  const [sources, receivers] = [placementsOf(rig, 'sources'), placementsOf(rig, 'receivers')];
  return Array.from(rig.channels.source, (source, channel) => {
    const { planeWave, at } = sources(source);
    return planeWave ? at : unit3(minus3(receivers(rig.channels.receiver[channel]).at, at));
  });
}
