/**
 * The volume integral equation E = E_incident + k² G ∗ (χ E) of one rig on one grid, with χ = ε/ε_host − 1.
 * A channel reads k² ∫ E_receiver · χ E, where E_receiver is the incident field of the receiver used as a source.
 */
import { cellVolume, type Grid } from '../common/grid.ts';
import type { RunContext } from '../common/run-context.ts';
import { Complex, type ComplexValue } from '../common/complex.ts';
import type { Convolution } from '../numerics/signal/convolution.ts';
import { Arena, kernels } from '../runtime/heap.ts';
import { product, scale, scratchMatrix, transposeOf, zeroMatrix, type HeapMatrix } from '../runtime/heap-matrix.ts';
import { inParallel, task } from '../runtime/pool.ts';
import { antennaModes, type AntennaModes } from './antenna-modes.ts';
import { receiverAntennas, sourceAntennas, type Antennas, type Beam } from './antennas.ts';
import { rigOf } from './channel-sample.ts';
import { greenConvolution } from './green-kernel.ts';
import { groundConvolution } from './ground-kernel.ts';
import { componentsOf, mediumAt } from './medium.ts';
import type { Rig } from './rig.ts';

/** The equation at one frequency. Plain data, valid in every thread. */
export interface WaveModel {
  frequency: number;
  grid: Grid;
  components: number;
  direct: Convolution;
  reflected?: Convolution;
  /** By reciprocity either side of the rig may be the one that lights the scene; it is the one with fewer modes. */
  lighting: AntennaModes;
  viewing: AntennaModes;
  /** For each lighting mode, χE and χ times the equation's residual, as the last solve left them. */
  currents: HeapMatrix;
  defects: HeapMatrix;
  /** k² times the cell's measure. */
  strength: ComplexValue;
  channels: number;
  /** Address of each channel's rows in the two sides' shares. */
  pairs: number;
  /** The lighting side's shares, as `[mode][antenna]`. */
  lightingShares: HeapMatrix;
}

interface Wanted {
  frequency: number;
  grid: Grid;
  /** Of the sources, where it is known. */
  beam?: Beam;
}

interface Layout {
  rig: Rig;
  /** Largest error of an antenna's field that the modes may leave. */
  tolerance: number;
}

/** The antennas that channels use, and each channel's place among them. */
function sideOf(antennas: Antennas, ofChannel: Int32Array): { antennas: Antennas; used: number[]; rows: number[] } {
  const used = [...new Set(ofChannel)];
  const places = new Map(used.map((antenna, row) => [antenna, row]));
  return { antennas, used, rows: Array.from(ofChannel, (antenna) => places.get(antenna) ?? 0) };
}

export const buildModel = task(
  import.meta.url,
  'buildModel',
  ({ rig, tolerance }: Layout, { frequency, grid, beam }: Wanted) => {
    using arena = new Arena();
    const medium = mediumAt(rig, frequency);
    const [lighting, viewing] = [
      sideOf({ ...sourceAntennas(rig), beam }, rig.channels.source),
      sideOf(receiverAntennas(rig), rig.channels.receiver),
    ]
      .map((side) => ({ ...side, modes: antennaModes(arena, medium, grid, side, tolerance) }))
      .sort((a, b) => a.modes.incident.rows - b.modes.incident.rows);
    const { rows, columns } = lighting.modes.incident;
    const model: WaveModel = {
      frequency,
      grid,
      components: componentsOf(rig.physics),
      direct: greenConvolution(arena, medium, grid),
      reflected: medium.surface && groundConvolution(arena, medium, medium.surface, grid),
      lighting: lighting.modes,
      viewing: viewing.modes,
      currents: scratchMatrix(arena, rows, columns),
      defects: scratchMatrix(arena, rows, columns),
      strength: Complex.from(medium.k).squared().scaled(cellVolume(grid)),
      channels: lighting.rows.length,
      pairs: arena.words(lighting.rows.flatMap((row, channel) => [row, viewing.rows[channel]])),
      lightingShares: transposeOf(arena, lighting.modes.shares),
    };
    return { model, pieces: arena.surrender() };
  },
);

/** One model for each frequency, on its grid. Each grid's shape must come from `transformLength`. */
export async function buildModels(
  arena: Arena,
  rig: Rig,
  wanted: Wanted[],
  tolerance: number,
  context: RunContext,
): Promise<WaveModel[]> {
  const built = await inParallel(context, buildModel, { rig: rigOf(rig), tolerance }, wanted.toReversed());
  for (const { pieces } of built) arena.adopt(pieces);
  return built.map(({ model }) => model).reverse();
}

/** Writes to the row `out` what the channels read, given ∫ lighting mode · viewing mode as `[lighting][viewing]`. */
export function readChannels(model: WaveModel, coupling: HeapMatrix, out: HeapMatrix): void {
  using arena = new Arena();
  const perAntenna = product(arena, model.lighting.shares, coupling);
  scale(perAntenna, model.strength.re, model.strength.im);
  const { shares } = model.viewing;
  kernels().pairProducts(out.address, perAntenna.address, shares.address, model.pairs, model.channels, shares.blocks);
}

/** The transpose of `readChannels`, without conjugation. */
export function spreadChannels(arena: Arena, model: WaveModel, weights: HeapMatrix): HeapMatrix {
  const { shares } = model.viewing;
  const perAntenna = zeroMatrix(arena, model.lighting.shares.rows, shares.columns);
  kernels().spreadPairs(
    perAntenna.address,
    weights.address,
    shares.address,
    model.pairs,
    model.channels,
    shares.blocks,
  );
  scale(perAntenna, model.strength.re, model.strength.im);
  return product(arena, model.lightingShares, perAntenna);
}
