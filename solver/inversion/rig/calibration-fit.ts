/** Finds the antennas, the stage, the ball's place and the gain from the scan of the calibration ball. */
import type { RunContext } from '../../common/run-context.ts';
import { rootMeanSquare } from '../../numerics/statistics.ts';
import { elementsOf } from '../../physics/antenna/placement.ts';
import type { Side } from '../../physics/rig.ts';
import type { PreparedScan } from '../../scan/scan.ts';
import { correctionPart, modesBlock } from '../blocks/antenna.ts';
import type { ParameterBlock } from '../blocks/block.ts';
import { climbBand, fittedUpTo, usableTop } from '../continuation.ts';
import { errorVariance, improves, misfitBeyondNoise, misfitsOf } from '../misfit.ts';
import { topOf, type Observations } from '../observations.ts';
import { ERRORS, RIG, SELECTION } from '../policy.ts';
import { Uncertainty } from '../uncertainty.ts';
import { CalibrationScan, type RigEstimate } from './calibration-scan.ts';
import type { RigParts } from './parts.ts';
import type { FittedRig } from './fitted-rig.ts';
import { AS_STATED, type RigState } from './state.ts';

/** With the block of aperture modes, if it has grown one. */
type Grown = RigEstimate & { modes: ParameterBlock[] };

const everyBlock = ({ certain, optional }: RigParts): ParameterBlock[] => [...certain, ...optional.flat()];

function sampleOf({ observations }: RigEstimate, top = Infinity): Observations {
  return fittedUpTo(observations, top, RIG.searchFrequencies, RIG.searchChannels);
}

/** Every part of the rig at once, from the low frequencies up. */
function searched(scan: CalibrationScan, start: RigEstimate, blocks: ParameterBlock[]): Promise<RigState> {
  const highest = topOf(start.observations);
  return climbBand<RigState>({
    first: usableTop(start.observations, highest / RIG.growth ** 2),
    async fit(top, _, before = start.state) {
      const band = sampleOf(start, top);
      return scan.fit(band, blocks, await scan.fit(band, [], before, 0), RIG.iterations);
    },
    next: (_, top) => (top < highest ? Math.min(highest, RIG.growth * top * (1 + 1e-9)) : undefined),
  });
}

/**
 * The same fit with what it leaves counted as error. Against the noise alone the priors count for nothing, and a plain
 * horn then makes up for an odd beam by moving the ball and tilting the stage far beyond belief.
 */
async function tempered(scan: CalibrationScan, found: RigEstimate, blocks: ParameterBlock[]): Promise<RigEstimate> {
  if (misfitBeyondNoise(found) < ERRORS.leastDifference) return found;
  const sample = sampleOf(found);
  const variance = errorVariance(found, 'ball', sample);
  return scan.completed(await scan.fit(sample, blocks, found.state, RIG.iterations, variance));
}

/** The optional parts that the calibration scan bears out. */
async function borneOut(scan: CalibrationScan, estimate: Grown, parts: RigParts): Promise<ParameterBlock[][]> {
  const blocks = [...everyBlock(parts), ...estimate.modes];
  const sample = sampleOf(estimate);
  const linearisation = await scan.linearise(sample, blocks, estimate.state);
  return new Uncertainty(linearisation, [errorVariance(estimate, 'ball', sample)]).borneOut(parts.optional);
}

function withModes(state: RigState, observations: Observations, side: Side, orders: [number, number][]): RigState {
  const correction = correctionPart(side);
  const own = correction.of(state);
  const elements = elementsOf(observations.rig, side, topOf(observations));
  const reach = (axis: 'across' | 'along'): number => Math.max(...elements.map((element) => Math.abs(element[axis])));
  const modes = [...own.modes, ...orders.map((pair) => ({ orders: pair, amplitudes: new Map() }))];
  return correction.with(state, {
    ...own,
    half: own.modes.length > 0 ? own.half : [reach('across'), reach('along')],
    modes,
  });
}

/** Gives the moving antennas more modes for as long as that explains channels which the fit does not see. */
async function grown(scan: CalibrationScan, start: RigEstimate, sides: Side[]): Promise<Grown> {
  const heldOutCost = async ({ state }: RigEstimate): Promise<number> =>
    rootMeanSquare(misfitsOf(await scan.compared(state, scan.heldOut))) ** 2;
  let best: Grown = { ...start, modes: [] };
  let least: number | undefined;
  for (const [level, orders] of RIG.modeLevels.entries()) {
    if (!scan.heldOut || sides.length === 0 || misfitBeyondNoise(best) < ERRORS.leastDifference) break;
    least ??= await heldOutCost(best);
    const modes = [modesBlock(sides, RIG.modeLevels.slice(0, level + 1).flat().length)];
    const state = sides.reduce((own, side) => withModes(own, best.observations, side, orders), best.state);
    const richer = await scan.completed(state, modes);
    const cost = await heldOutCost(richer);
    if (!(cost < RIG.growthGain * least)) break;
    [best, least] = [{ ...richer, modes }, cost];
  }
  return best;
}

/** The rig with only the parts that the data bear out, and those parts. */
async function simplest(
  scan: CalibrationScan,
  estimate: Grown,
  parts: RigParts,
): Promise<[RigEstimate, ParameterBlock[]]> {
  const kept = await borneOut(scan, estimate, parts);
  const blocks = [...parts.certain, ...kept.flat(), ...estimate.modes];
  const pruned = parts.optional.filter((group) => !kept.includes(group)).reduce(parts.without, estimate.state);
  const band = sampleOf(estimate);
  const state = await scan.fit(band, blocks, await scan.fit(band, [], pruned, 0), RIG.iterations);
  const simpler = await scan.completed(state, estimate.modes);
  // Parts are judged to first order. One that only stood in for others may be too large for those to take over.
  return improves(estimate, simpler, SELECTION.worthwhile.shape)
    ? [estimate, [...everyBlock(parts), ...estimate.modes]]
    : [simpler, blocks];
}

/** `indices` are those of the frequencies that the target's fit will use. */
export async function fitCalibration(
  prepared: PreparedScan,
  parts: RigParts,
  indices: number[],
  context: RunContext,
): Promise<FittedRig> {
  const scan = new CalibrationScan(prepared, indices, context);
  const all = everyBlock(parts);
  let [estimate, blocks] = [await scan.completed(AS_STATED), parts.certain];
  const asStated =
    all.length === 0 ||
    (misfitBeyondNoise(estimate) < SELECTION.explained.sphere &&
      (await borneOut(scan, { ...estimate, modes: [] }, parts)).length === 0);
  if (!asStated) {
    const found = await tempered(scan, await scan.completed(await searched(scan, estimate, all)), all);
    [estimate, blocks] = await simplest(scan, await grown(scan, found, parts.moving), parts);
  }
  estimate = await scan.withFinestGain(estimate);
  const { state, observations } = estimate;
  const [variance, misfits, misfit] = [
    errorVariance(estimate, 'ball'),
    misfitsOf(estimate),
    misfitBeyondNoise(estimate),
  ];
  return {
    state,
    blocks: [...scan.instrumentBlocks(observations), ...blocks],
    unseen: parts.fixed,
    calibration: { observations, variance, misfits, misfit },
  };
}
