/** The voxel fit climbs from low frequencies on the whole region to all of them on the part that holds something. */
import { boxSize, cellCount, vectorFrom, widened, type Box, type Grid } from '../../common/grid.ts';
import { concatenate, split } from '../../numerics/arrays.ts';
import { boxOfCells, regrid } from '../../numerics/grid/regrid.ts';
import { greatestOf, quantile } from '../../numerics/statistics.ts';
import type { Voxels } from '../../physics/forward-model.ts';
import { hostPermittivity, wavelengthIn } from '../../physics/medium.ts';
import { dimensionsOf, type Rig } from '../../physics/rig.ts';
import { finestSpacing } from '../../physics/volume-integral/model-grid.ts';
import { fittedBand } from '../continuation.ts';
import type { Observations } from '../observations.ts';
import { VOXELS } from '../policy.ts';
import { steepened } from './steepen.ts';

/** The top frequency of each level. The lowest comes first and alone, since it has the fewest false minima. */
export function levelTops(observations: Observations): number[] {
  const frequencies = fittedBand(observations).map(({ frequency }) => frequency);
  const span = frequencies[frequencies.length - 1] / frequencies[0];
  const climbs = Math.max(1, Math.ceil(Math.log(span) / Math.log(VOXELS.growth) - 1e-6));
  const nearest = (wanted: number): number =>
    frequencies.reduce((a, b) => (Math.abs(Math.log(b / wanted)) < Math.abs(Math.log(a / wanted)) ? b : a));
  const tops = [
    ...new Set(Array.from({ length: climbs + 1 }, (_, level) => nearest(frequencies[0] * span ** (level / climbs)))),
  ];
  return tops.length > 1 ? tops : [tops[0], tops[0]];
}

/** |χ| / (1 + |χ|) in each cell, on which foam still shows beside metal. */
function strengthsOf({ parts }: Voxels): Float64Array {
  const [real, imaginary] = split(parts, 2);
  return real.map((part, cell) => 1 - 1 / (1 + Math.sqrt(part * part + imaginary[cell] ** 2)));
}

/** The part of the region around what the voxels hold, with room for it to move. */
export function occupiedBox(voxels: Voxels, region: Box): Box {
  const strengths = strengthsOf(voxels);
  const least = VOXELS.occupied * greatestOf(strengths);
  const box = boxOfCells(voxels.grid, (cell) => strengths[cell] > least);
  if (!box) return region;
  const { min, max } = widened(box, VOXELS.room * Math.max(...voxels.grid.spacing));
  return {
    min: vectorFrom((axis) => Math.max(min[axis], region.min[axis])),
    max: vectorFrom((axis) => Math.min(max[axis], region.max[axis])),
  };
}

/** The cell size for a level, and whether the cells that can be afforded resolve its top frequency. */
export function levelSpacing(
  rig: Rig,
  box: Box,
  top: number,
  last: boolean,
  voxels?: Voxels,
): { spacing: number; resolved: boolean } {
  const dimensions = dimensionsOf(rig.physics);
  const found = voxels ? 1 + quantile(split(voxels.parts, 2)[0], VOXELS.densestShare) : 0;
  const wavelength = wavelengthIn(rig, hostPermittivity(rig).re * (found || VOXELS.presumedContrast), top);
  const wanted = Math.min(
    wavelength / VOXELS.cellsPerWavelength[last ? 'last' : 'early'],
    Math.max(...boxSize(box)) / VOXELS.fewestAcross[last ? 'last' : 'early'][dimensions],
  );
  const spacing = Math.max(wanted, finestSpacing(rig, box, VOXELS.mostCells[dimensions]));
  return { spacing, resolved: spacing <= wavelength / VOXELS.cellsPerWavelength.least };
}

export function movedTo(grid: Grid, voxels?: Voxels, blur = 0): Voxels {
  if (!voxels) return { grid, parts: new Float64Array(2 * cellCount(grid)) };
  return {
    grid,
    parts: concatenate(
      split(voxels.parts, 2).map((part) => steepened(Float64Array.from(regrid(part, voxels.grid, grid)), grid, blur)),
    ),
  };
}

/** Cells where loss outweighs the rest, as it does in metal that a fit has only begun to build. */
export function metallicCells({ parts }: Voxels): number[] {
  const [real, imaginary] = split(parts, 2);
  return [...real.keys()].filter((cell) => imaginary[cell] > Math.max(real[cell], (1 + real[cell]) / 2));
}

/** Without the metal, whose inside no wave reaches: what a lower frequency filled in could never be carved out. */
export function withoutMetal(voxels: Voxels): Voxels {
  const parts = voxels.parts.slice();
  for (const cell of metallicCells(voxels)) parts[cell] = parts[parts.length / 2 + cell] = 0;
  return { grid: voxels.grid, parts };
}
