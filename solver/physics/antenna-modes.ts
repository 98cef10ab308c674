/** However many antennas there are, their fields over a small grid are mixtures of a few modes. */
import { boxAround, boxCentre, boxSize, cellCentre, cellCount, gridBox, type Box, type Grid } from '../common/grid.ts';
import { Arena } from '../runtime/heap.ts';
import { floatsOf, laneOf, writeRow, zeroMatrix, type HeapMatrix } from '../runtime/heap-matrix.ts';
import { findRowModes, pivotsToModes } from '../numerics/linear/row-modes.ts';
import { scaled3 } from '../numerics/vector3.ts';
import { antennaAt, offAxisSquared, type Antennas } from './antennas.ts';
import { incidentField } from './incident-field.ts';
import { componentsOf, type Medium } from './medium.ts';
import type { Triples } from './rig.ts';

export interface AntennaModes {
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

/** Modes that give the fields of the `used` antennas within `tolerance`; `shares` has a row for each of those. */
export function antennaModes(
  arena: Arena,
  medium: Medium,
  grid: Grid,
  { antennas, used }: { antennas: Antennas; used: number[] },
  tolerance: number,
): AntennaModes {
  using scratch = new Arena();
  const fieldsAt = (owner: Arena, indices: number[], points: Triples): HeapMatrix => {
    const fields = zeroMatrix(owner, indices.length, (componentsOf(medium.physics) * points.length) / 3);
    indices.forEach((index, row) => writeRow(fields, row, beamField(medium, antennas, index, points)));
    return fields;
  };
  const step = (2 * Math.PI) / (SAMPLES_PER_WAVELENGTH * medium.k.re);
  const box = gridBox(grid);
  const inner = boxAround(boxCentre(box), scaled3(boxSize(box), INNER_SURFACE));
  const samples = Float64Array.from([...surfacePoints(box, step, 4), ...surfacePoints(inner, 2 * step, 1)]);
  const modes = findRowModes(arena, fieldsAt(scratch, used, samples), tolerance);
  const incident = fieldsAt(
    arena,
    modes.pivots.map((pivot) => used[pivot]),
    centresOf(grid),
  );
  pivotsToModes(modes, incident);
  const total = zeroMatrix(arena, incident.rows, incident.columns);
  return { shares: modes.shares, incident, total, importance: importanceOf(modes.shares) };
}

function beamField(medium: Medium, antennas: Antennas, index: number, points: Triples): Float32Array {
  const antenna = antennaAt(antennas, index, medium);
  const field = incidentField(medium, antenna, points);
  const { beam } = antennas;
  for (let at = 0; beam && at < points.length; at += 3) {
    const squared = offAxisSquared(antenna.at, beam.aim, points[at], points[at + 1], points[at + 2]);
    const size = Math.exp(-beam.taper.re * squared);
    const re = size * Math.cos(beam.taper.im * squared);
    const im = -size * Math.sin(beam.taper.im * squared);
    for (let part = (2 * at) / 3; part < field.length; part += (2 * points.length) / 3) {
      const real = field[part];
      field[part] = re * real - im * field[part + 1];
      field[part + 1] = re * field[part + 1] + im * real;
    }
  }
  return field;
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
