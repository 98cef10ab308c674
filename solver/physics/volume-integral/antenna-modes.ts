/** However many antennas there are, their fields over a small grid are mixtures of a few modes. */
import {
  boxAround,
  boxCentre,
  boxSize,
  cellCentre,
  cellCount,
  gridBox,
  type Box,
  type Grid,
} from '../../common/grid.ts';
import { findRowModes, pivotsToModes } from '../../numerics/linear/row-modes.ts';
import { scaled3 } from '../../numerics/vector3.ts';
import { Arena } from '../../runtime/heap.ts';
import {
  accumulate,
  conjugateOf,
  floatsOf,
  laneOf,
  rowProducts,
  writeRow,
  zeroMatrix,
  type HeapMatrix,
} from '../../runtime/heap-matrix.ts';
import { antennasOf } from '../antenna/placement.ts';
import { backgroundAt } from '../background/kinds.ts';
import { componentsOf, mediumAt } from '../medium.ts';
import type { Rig, Side, Triples } from '../rig.ts';

/** One side of a rig, or both, at one frequency. */
export interface AntennaSet {
  rig: Rig;
  sides: readonly Side[];
  frequency: number;
}

export interface AntennaModes {
  /** The rows of `shares` are the used antennas of each of these in turn. */
  sides: readonly Side[];
  /** The rows of `shares` whose antennas the modes were made from. */
  pivots: number[];
  /** `[antenna][mode]`: how much of each mode an antenna's field holds. */
  shares: HeapMatrix;
  /** `[mode][component][cell]`: the modes in the empty scene. */
  incident: HeapMatrix;
  /** The same with the targets present. It is kept between solves, each of which starts from the last. */
  total: HeapMatrix;
  /** Each mode's RMS share, relative to the largest. */
  importance: number[];
}

/** A field is fixed by its values on the grid's surface, and on an inner one for frequencies at which that resonates. */
const SAMPLES_PER_WAVELENGTH = 3;
const INNER_SURFACE = 0.6;

/** The antennas of a side that channels use, in the order of the rows of `shares`. */
export function usedAntennas({ channels }: Rig, side: Side): number[] {
  return [...new Set(side === 'sources' ? channels.source : channels.receiver)];
}

/** Of the antennas in these rows of `shares`, or of all. */
function fieldsAt(arena: Arena, { rig, sides, frequency }: AntennaSet, points: Triples, rows?: number[]): HeapMatrix {
  const background = backgroundAt(rig, frequency);
  const all = sides.flatMap((side) => {
    const antennaAt = antennasOf(rig, side, frequency);
    return usedAntennas(rig, side).map((index) => () => antennaAt(index));
  });
  const wanted = rows?.map((row) => all[row]) ?? all;
  const fields = zeroMatrix(arena, wanted.length, (componentsOf(rig.physics) * points.length) / 3);
  wanted.forEach((antenna, row) => writeRow(fields, row, background.fieldAt(antenna(), points)));
  return fields;
}

function samplePoints({ rig, frequency }: AntennaSet, grid: Grid): Triples {
  const step = (2 * Math.PI) / (SAMPLES_PER_WAVELENGTH * mediumAt(rig, frequency).k.re);
  const box = gridBox(grid);
  const inner = boxAround(boxCentre(box), scaled3(boxSize(box), INNER_SURFACE));
  return Float64Array.from([...surfacePoints(box, step, 4), ...surfacePoints(inner, 2 * step, 1)]);
}

/** Modes that give the fields of the used antennas within `tolerance`. */
export function antennaModes(arena: Arena, set: AntennaSet, grid: Grid, tolerance: number): AntennaModes {
  using scratch = new Arena();
  const modes = findRowModes(arena, fieldsAt(scratch, set, samplePoints(set, grid)), tolerance);
  const incident = fieldsAt(arena, set, centresOf(grid), modes.pivots);
  pivotsToModes(modes, incident);
  const total = zeroMatrix(arena, incident.rows, incident.columns);
  return { ...modes, sides: set.sides, incident, total, importance: importanceOf(modes.shares) };
}

/**
 * Gives the shares that the antennas of a slightly different rig have in the same modes. Their fields with the targets
 * present then follow from the solves already made.
 */
export function modeProjector(
  arena: Arena,
  set: AntennaSet,
  grid: Grid,
  modes: AntennaModes,
): (rig: Rig) => HeapMatrix {
  const samples = samplePoints(set, grid);
  const [before, basis] = [fieldsAt(arena, set, samples), fieldsAt(arena, set, samples, modes.pivots)];
  pivotsToModes(modes, basis);
  const conjugate = conjugateOf(arena, basis);
  return (rig) => {
    using scratch = new Arena();
    const change = fieldsAt(scratch, { ...set, rig }, samples);
    accumulate(change, -1, 0, before);
    const shares = rowProducts(arena, change, conjugate);
    accumulate(shares, 1, 0, modes.shares);
    return shares;
  };
}

function centresOf(grid: Grid): Triples {
  const points = new Float64Array(3 * cellCount(grid));
  for (let cell = 0; 3 * cell < points.length; cell++) points.set(cellCentre(grid, cell), 3 * cell);
  return points;
}

function surfacePoints(box: Box, step: number, fewestGaps: number): number[] {
  const sizes = boxSize(box);
  const lines = sizes.map((size, axis) => {
    const gaps = size === 0 ? 0 : Math.max(fewestGaps, Math.ceil(size / step));
    return Array.from({ length: gaps + 1 }, (_, index) => ({
      at: box.min[axis] + (size * index) / Math.max(1, gaps),
      outer: gaps > 0 && index % gaps === 0,
    }));
  });
  const points: number[] = [];
  for (const z of lines[2]) {
    for (const y of lines[1])
      for (const x of lines[0]) if (x.outer || y.outer || z.outer) points.push(x.at, y.at, z.at);
  }
  return points;
}

function importanceOf(shares: HeapMatrix): number[] {
  const floats = floatsOf(shares);
  const norms = Array.from({ length: shares.columns }, (_, mode) => {
    let energy = 0;
    for (let at = laneOf(mode); at < floats.length; at += 8 * shares.blocks)
      energy += floats[at] ** 2 + floats[at + 4] ** 2;
    return Math.sqrt(energy);
  });
  const largest = Math.max(...norms) || 1;
  return norms.map((norm) => norm / largest);
}
