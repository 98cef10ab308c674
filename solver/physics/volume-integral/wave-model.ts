/**
 * The volume integral equation E = E_incident + k² G ∗ (χ E) of one rig on one grid, with χ = ε/ε_host − 1.
 * A channel reads k² ∫ E_receiver · χ E, where E_receiver is the incident field of the receiver used as a source.
 */
import { Complex, type ComplexValue } from '../../common/complex.ts';
import { cellVolume, type Grid } from '../../common/grid.ts';
import type { RunContext } from '../../common/run-context.ts';
import type { Convolution } from '../../numerics/signal/convolution.ts';
import { Arena, kernels } from '../../runtime/heap.ts';
import { product, scale, scratchMatrix, transposeOf, zeroMatrix, type HeapMatrix } from '../../runtime/heap-matrix.ts';
import { inParallel, task } from '../../runtime/pool.ts';
import { isOneAntenna } from '../antenna/placement.ts';
import { backgroundAt } from '../background/kinds.ts';
import { rigOf } from '../channel-sample.ts';
import { componentsOf } from '../medium.ts';
import { receiverCount, SIDES, sourceCount, type Rig, type Side } from '../rig.ts';
import { antennaModes, modeProjector, usedAntennas, type AntennaModes } from './antenna-modes.ts';

/** The equation at one frequency. Plain data, valid in every thread. */
export interface WaveModel {
  frequency: number;
  grid: Grid;
  components: number;
  direct: Convolution;
  reflected?: Convolution;
  /**
   * By reciprocity either side of the rig may be taken to send, and that is the one with fewer modes. The other's fields
   * are the adjoint fields. Where both sides look from much the same directions, the two are one object.
   */
  forward: AntennaModes;
  adjoint: AntennaModes;
  /** For each forward mode, χE and χ times the equation's residual, as the last solve left them. */
  currents: HeapMatrix;
  defects: HeapMatrix;
  /** k² times the cell's measure. */
  strength: ComplexValue;
  channels: number;
  /** Address of each channel's rows in the two sides' shares. */
  pairs: number;
  /** The forward side's shares, as `[mode][antenna]`. */
  forwardShares: HeapMatrix;
}

interface Layout {
  rig: Rig;
  grid: Grid;
  /** Largest error of an antenna's field that the modes may leave. */
  tolerance: number;
}

/** Each channel's row for its antenna on one side. */
function rowsIn(rig: Rig, { sides }: AntennaModes, side: Side): number[] {
  const before = sides.indexOf(side) > 0 ? usedAntennas(rig, sides[0]).length : 0;
  const places = new Map(usedAntennas(rig, side).map((antenna, row) => [antenna, before + row]));
  return Array.from(side === 'sources' ? rig.channels.source : rig.channels.receiver, (at) => places.get(at) ?? 0);
}

/** The groups of sides that get modes of their own. As many sources as receivers stand among them, or ride with them. */
function modeGroups(rig: Rig): (readonly Side[])[] {
  if (isOneAntenna(rig)) return [['receivers']];
  const { sources, receivers } = rig;
  const together = sources.kind !== 'plane-waves' && sourceCount(sources, receivers) === receiverCount(receivers);
  return together ? [SIDES] : SIDES.map((side) => [side]);
}

export const buildModel = task(import.meta.url, 'buildModel', ({ rig, grid, tolerance }: Layout, frequency: number) => {
  using arena = new Arena();
  const background = backgroundAt(rig, frequency);
  const [forward, adjoint = forward] = modeGroups(rig)
    .map((sides) => antennaModes(arena, { rig, sides, frequency }, grid, tolerance))
    .sort((a, b) => a.incident.rows - b.incident.rows);
  const { rows, columns } = forward.incident;
  const [forwardRows, adjointRows] = [
    rowsIn(rig, forward, forward.sides[0]),
    rowsIn(rig, adjoint, adjoint.sides[adjoint.sides.length - 1]),
  ];
  const model: WaveModel = {
    frequency,
    grid,
    components: componentsOf(rig.physics),
    ...background.convolutions(arena, grid),
    forward,
    adjoint,
    currents: scratchMatrix(arena, rows, columns),
    defects: scratchMatrix(arena, rows, columns),
    strength: Complex.from(background.k).squared().scaled(cellVolume(grid)),
    channels: forwardRows.length,
    pairs: arena.words(forwardRows.flatMap((row, channel) => [row, adjointRows[channel]])),
    forwardShares: transposeOf(arena, forward.shares),
  };
  return { model, pieces: arena.surrender() };
});

/** One model for each frequency. The grid's shape must come from `transformLength`. */
export async function buildModels(
  arena: Arena,
  { rig, grid, tolerance }: Layout,
  frequencies: readonly number[],
  context: RunContext,
): Promise<WaveModel[]> {
  const built = await inParallel(context, buildModel, { rig: rigOf(rig), grid, tolerance }, frequencies.toReversed());
  for (const { pieces } of built) arena.adopt(pieces);
  return built.map(({ model }) => model).reverse();
}

/** Gives the model as the antennas of a slightly different rig would read it. `built` is the rig that it was built for. */
export function modelAdapter(arena: Arena, model: WaveModel, built: Rig): (rig: Rig) => WaveModel {
  const { frequency, grid } = model;
  const projectors = new Map<AntennaModes, (rig: Rig) => HeapMatrix>();
  const adapted = (modes: AntennaModes, rig: Rig): AntennaModes => {
    const { sides } = modes;
    const unchanged =
      rig.sources.kind !== 'monostatic' &&
      sides.every((side) => rig[side] === built[side]) &&
      rig.stage === built.stage;
    if (unchanged) return modes;
    const project = projectors.get(modes) ?? modeProjector(arena, { rig: built, sides, frequency }, grid, modes);
    projectors.set(modes, project);
    return { ...modes, shares: project(rig) };
  };
  return (rig) => {
    if (rig === built) return model;
    const forward = adapted(model.forward, rig);
    const adjoint = model.adjoint === model.forward ? forward : adapted(model.adjoint, rig);
    return { ...model, forward, adjoint, forwardShares: transposeOf(arena, forward.shares) };
  };
}

/** Writes to the row `out` what the channels read, given ∫ forward mode · adjoint mode as `[forward][adjoint]`. */
export function readChannels(model: WaveModel, coupling: HeapMatrix, out: HeapMatrix): void {
  using arena = new Arena();
  const perAntenna = product(arena, model.forward.shares, coupling);
  scale(perAntenna, model.strength.re, model.strength.im);
  const { shares } = model.adjoint;
  kernels().pairProducts(out.address, perAntenna.address, shares.address, model.pairs, model.channels, shares.blocks);
}

/** The transpose of `readChannels`, without conjugation. */
export function spreadChannels(arena: Arena, model: WaveModel, weights: HeapMatrix): HeapMatrix {
  const { shares } = model.adjoint;
  const perAntenna = zeroMatrix(arena, model.forward.shares.rows, shares.columns);
  kernels().spreadPairs(
    perAntenna.address,
    weights.address,
    shares.address,
    model.pairs,
    model.channels,
    shares.blocks,
  );
  scale(perAntenna, model.strength.re, model.strength.im);
  return product(arena, model.forwardShares, perAntenna);
}
