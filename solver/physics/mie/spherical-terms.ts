/** Each antenna's field is expanded in spherical waves about the centre; a term is source · receiver over one degree. */
import { Complex } from '../../common/complex.ts';
import type { Vector3 } from '../../common/grid.ts';
import { Arena, floatsAt, kernels } from '../../runtime/heap.ts';
import { BLOCK_BYTES, floatsOf, laneOf, rowAddress, scale, scratchMatrix } from '../../runtime/heap-matrix.ts';
import { antennasOf, isOneAntenna, NUMBERS_PER_DIPOLE, type Antenna } from '../antenna/placement.ts';
import type { Background, RaySink } from '../background/background.ts';
import type { Rig } from '../rig.ts';
import { familiesOf } from './coefficients.ts';
import { harmonicTables } from './harmonics.ts';

const LANES = 4;
const NUMBERS_PER_RAY = 7;

/** Gives the address of the waves of four antennas from `first` on, as blocks `[harmonic][family]`. */
function expander(
  arena: Arena,
  background: Background,
  antennaAt: (index: number) => Antenna,
  indices: Int32Array,
  { centre, top }: { centre: Vector3; top: number },
): (first: number) => number {
  const vector = background.physics === 'vector-3d';
  const { recurrence, couplings } = harmonicTables(top);
  const count = antennaAt(indices[0]).dipoles.length / NUMBERS_PER_DIPOLE;
  const length = LANES * (3 + NUMBERS_PER_RAY * count);
  const [input, work] = [arena.scratch(4 * length), arena.scratch((top + 2) * BLOCK_BYTES)];
  const [scalars, waves] = [(top + 2) ** 2, 2 * (top + 1) ** 2].map((blocks) => arena.scratch(blocks * BLOCK_BYTES));
  const [floats, waveFloats] = [floatsAt(input, length), floatsAt(waves, 16 * (top + 1) ** 2)];
  const held = new Int32Array(LANES).fill(-1);
  let at = 0;
  const sink: RaySink = (x, y, z, nearRe, nearIm, re, im) => {
    floats[at] = x;
    floats[at + 4] = y;
    floats[at + 8] = z;
    floats[at + 12] = nearRe;
    floats[at + 16] = nearIm;
    floats[at + 20] = re;
    floats[at + 24] = im;
    at += LANES * NUMBERS_PER_RAY;
  };
  return (first) => {
    let changed = false;
    for (let lane = 0; lane < LANES; lane++) {
      const index = indices[Math.min(first + lane, indices.length - 1)];
      if (held[lane] === index) continue;
      changed = true;
      held[lane] = index;
      at = 3 * LANES + lane;
      const polarization = background.raysTo(antennaAt(index), centre, sink);
      for (let axis = 0; axis < 3; axis++) floats[LANES * axis + lane] = polarization[axis];
    }
    if (changed) kernels().expandRays(scalars, input + 48, count, vector ? top + 1 : top, recurrence, work);
    if (!vector || !changed) return vector ? waves : scalars;
    waveFloats.fill(0);
    for (let axis = 0, part = 0; axis < 3; axis++, part += LANES) {
      if (floats[part] || floats[part + 1] || floats[part + 2] || floats[part + 3])
        kernels().addCoupled(waves, scalars, couplings[axis].entries, couplings[axis].counts[top], input + 4 * part);
    }
    return waves;
  };
}

/** What each scattering coefficient of a sphere multiplies, as interleaved complex `[family][degree][channel]`. */
export function sphericalTerms(
  rig: Rig,
  background: Background,
  frequency: number,
  centre: Vector3,
  top: number,
): Float32Array {
  using arena = new Arena();
  const { source, receiver } = rig.channels;
  const families = familiesOf(rig.physics).length;
  const terms = scratchMatrix(arena, families * (top + 1), source.length);
  const sent = expander(arena, background, antennasOf(rig, 'sources', frequency), source, { centre, top });
  const received = isOneAntenna(rig)
    ? sent
    : expander(arena, background, antennasOf(rig, 'receivers', frequency), receiver, { centre, top });
  for (let block = 0; block < terms.blocks; block++) {
    const [out, back] = [sent(LANES * block), received(LANES * block)];
    for (let family = 0; family < families; family++) {
      const [to, shift] = [rowAddress(terms, family * (top + 1)) + block * BLOCK_BYTES, family * BLOCK_BYTES];
      kernels().sumOverOrders(to, terms.blocks * BLOCK_BYTES, out + shift, back + shift, top, families);
    }
  }
  // The Green's function has the factor ik/4π, and each ray's amplitude has brought it once already.
  const { re, im } = new Complex(4 * Math.PI).over(background.k.timesI());
  scale(terms, re, im);
  const [from, values] = [floatsOf(terms), new Float32Array(2 * terms.rows * source.length)];
  for (let row = 0, to = 0; row < terms.rows; row++) {
    for (let channel = 0; channel < source.length; channel++, to += 2) {
      values[to] = from[8 * row * terms.blocks + laneOf(channel)];
      values[to + 1] = from[8 * row * terms.blocks + laneOf(channel) + 4];
    }
  }
  return values;
}
