/** The voxel fit climbs from low frequencies on the whole region to all of them on the part that holds something. */
import { boxSize, cellCount, vectorFrom, type Box, type Grid } from '../../../common/grid.ts';
import { concatenate, split } from '../../../numerics/arrays.ts';
import { boxOfCells, regrid } from '../../../numerics/grid/regrid.ts';
import { greatestOf, quantile } from '../../../numerics/statistics.ts';
import { hostPermittivity } from '../../../physics/medium.ts';
import { cellsIn, wavelengthIn, widened } from '../../../physics/model-grid.ts';
import { dimensionsOf, type Rig } from '../../../physics/rig.ts';
import { fittedBand, type Evidence } from '../evidence.ts';
import type { Voxels } from './gauss-newton.ts';
import { steepened } from './steepen.ts';

const RUNG_RATIO = 2;
/** For 2D and 3D. */
const MOST_CELLS = { 2: 40_000, 3: 14_000 };
const FEWEST_ACROSS = { 2: 24, 3: 12 };
const CELLS_PER_WAVELENGTH = { early: 4.5, last: 6.5, least: 3.5 };
/** Before anything is known, cells are sized for this many times the host's permittivity. */
const PRESUMED_CONTRAST = 3;
/** Of the strongest cell, on the saturating scale of `strengthsOf`. */
const OCCUPIED = 0.2;

/** The top frequency of each rung. The lowest comes first and alone, since it has the fewest false minima. */
export function rungsOf(evidence: Evidence): number[] {
  const frequencies = fittedBand(evidence, Infinity).map(({ frequency }) => frequency);
  const span = frequencies[frequencies.length - 1] / frequencies[0];
  const climbs = Math.max(1, Math.ceil(Math.log(span) / Math.log(RUNG_RATIO) - 1e-6));
  const nearest = (wanted: number): number =>
    frequencies.reduce((a, b) => (Math.abs(Math.log(b / wanted)) < Math.abs(Math.log(a / wanted)) ? b : a));
  const tops = [
    ...new Set(Array.from({ length: climbs + 1 }, (_, rung) => nearest(frequencies[0] * span ** (rung / climbs)))),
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
  const least = OCCUPIED * greatestOf(strengths);
  const box = boxOfCells(voxels.grid, (cell) => strengths[cell] > least);
  if (!box) return region;
  const { min, max } = widened(box, 1.2 * Math.max(...voxels.grid.spacing));
  return {
    min: vectorFrom((axis) => Math.max(min[axis], region.min[axis])),
    max: vectorFrom((axis) => Math.min(max[axis], region.max[axis])),
  };
}

/** The cell size for a rung, and whether the cells that can be afforded resolve its top frequency. */
export function spacingFor(
  rig: Rig,
  box: Box,
  top: number,
  last: boolean,
  voxels?: Voxels,
): { spacing: number; resolved: boolean } {
  const dimensions = dimensionsOf(rig.physics);
  const found = voxels ? 1 + quantile(split(voxels.parts, 2)[0], 0.98) : 0;
  const wavelength = wavelengthIn(rig, hostPermittivity(rig).re * (found || PRESUMED_CONTRAST), top);
  const wanted = Math.min(
    wavelength / CELLS_PER_WAVELENGTH[last ? 'last' : 'early'],
    Math.max(...boxSize(box)) / (FEWEST_ACROSS[dimensions] * (last ? 1.25 : 0.75)),
  );
  const spacing = Math.max(wanted, (cellsIn(rig, box, 1) / MOST_CELLS[dimensions]) ** (1 / dimensions));
  return { spacing, resolved: spacing <= wavelength / CELLS_PER_WAVELENGTH.least };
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
