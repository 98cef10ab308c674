import type { Voxels } from '../../physics/forward-model.ts';
import type { BlockParameter, ParameterBlock } from './block.ts';

/** The mean of one part of χ over some cells. Changing it shifts them all alike. */
function meanOver(name: string, cells: number[], part: 'real' | 'imaginary', step: number): BlockParameter {
  const placesIn = ({ parts }: Voxels): number[] =>
    part === 'real' ? cells : cells.map((cell) => cell + parts.length / 2);
  const read: BlockParameter['read'] = ({ voxels }) =>
    voxels ? placesIn(voxels).reduce((sum, at) => sum + voxels.parts[at], 0) / cells.length : 0;
  const write: BlockParameter['write'] = (unknowns, value) => {
    if (!unknowns.voxels) return unknowns;
    const [parts, shift] = [unknowns.voxels.parts.slice(), value - read(unknowns)];
    for (const at of placesIn(unknowns.voxels)) parts[at] += shift;
    return { ...unknowns, voxels: { ...unknowns.voxels, parts } };
  };
  return { name, read, write, step, lower: -Infinity, upper: Infinity };
}

/**
 * What a patch of voxels could trade its permittivity against: its loss, and its size, which shows in the cells of its
 * edge. `permittivity` is that of its core, relative to the host's.
 */
export function segmentBlock(name: string, cells: number[], core: number[], permittivity: number): ParameterBlock {
  const inner = new Set(core);
  const edge = cells.filter((cell) => !inner.has(cell));
  const step = 0.25 * permittivity;
  const ofEdge = edge.length > 0 ? [meanOver('edge', edge, 'real', step)] : [];
  return {
    name,
    parameters: [meanOver('core', core, 'real', step), meanOver('loss', cells, 'imaginary', step), ...ofEdge],
  };
}
