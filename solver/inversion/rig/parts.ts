/** Which parts of a rig could be other than its description says. */
import { unknownHorn } from '../../physics/antenna/horn.ts';
import { traitsOf } from '../../physics/antenna/placement.ts';
import { wavenumber, type Side } from '../../physics/rig.ts';
import type { PreparedScan } from '../../scan/scan.ts';
import { antennaBlock, squintBlock } from '../blocks/antenna.ts';
import type { ParameterBlock } from '../blocks/block.ts';
import { ballBlock, stageBlock } from '../blocks/geometry.ts';
import type { FitSettings } from '../job.ts';
import { RIG } from '../policy.ts';
import { AS_STATED, type RigState } from './state.ts';

export interface RigParts {
  /** Stated antennas, which are always refined. */
  certain: ParameterBlock[];
  /** Groups of blocks that are fitted only where the calibration scan bears them out. */
  optional: ParameterBlock[][];
  /** The state with one of those groups as the description has it. */
  without(state: RigState, group: ParameterBlock[]): RigState;
  /** The sides whose antennas look at the ball from enough directions to show their whole beam. */
  moving: Side[];
  /** The beams of the other sides. */
  fixed: ParameterBlock[];
}

/** The sides that have antennas of their own. */
export function sidesOf({ sources, receivers }: PreparedScan): Side[] {
  const shared =
    sources.kind === 'monostatic' && !(sources.antenna && receivers.antenna && sources.antenna !== receivers.antenna);
  return shared || sources.kind === 'plane-waves' ? ['receivers'] : ['sources', 'receivers'];
}

export function rigPartsOf(scan: PreparedScan, settings: FitSettings): RigParts {
  const k = wavenumber(scan.frequencies[scan.frequencies.length - 1], scan.background.permittivity);
  const restorers = new Map<ParameterBlock[], (state: RigState) => RigState>();
  const parts: RigParts = {
    certain: [],
    optional: [],
    without: (state, group) => restorers.get(group)?.(state) ?? state,
    moving: [],
    fixed: [],
  };
  if (settings.rig === 'stated') return parts;
  const add = (group: ParameterBlock[], restore: (state: RigState) => RigState): void => {
    parts.optional.push(group);
    restorers.set(group, restore);
  };
  const observable = scan.channels.source.length >= RIG.fewestChannels;

  for (const side of settings.antenna === 'point' ? [] : sidesOf(scan)) {
    const { antenna } = traitsOf(scan, side);
    const moves =
      new Set(side === 'sources' ? scan.channels.source : scan.channels.receiver).size >= RIG.fewestChannels;
    if (moves) parts.moving.push(side);
    if (antenna && antenna.kind !== 'dipole') {
      const stated = [antennaBlock(side, antenna, (2 * Math.PI) / k), squintBlock(side)];
      parts.certain.push(...stated);
      if (!moves) parts.fixed.push(...stated);
      continue;
    }
    const horn = antennaBlock(side, unknownHorn((2 * Math.PI) / k), (2 * Math.PI) / k);
    if (!moves && !antenna) parts.fixed.push(horn);
    if (!observable) continue;
    add(moves ? [horn, squintBlock(side)] : [horn], (state) => {
      const correction = state.hardware[side]?.correction;
      const rest = correction?.modes.length ? { correction } : undefined;
      return { ...state, hardware: { ...state.hardware, [side]: rest } };
    });
  }
  if (!observable) return parts;
  add([ballBlock(scan, k)], (state) => ({ ...state, ballOffset: AS_STATED.ballOffset }));
  const stage = stageBlock(scan, k);
  if (stage) add([stage], (state) => ({ ...state, hardware: { ...state.hardware, stage: undefined } }));
  return parts;
}
