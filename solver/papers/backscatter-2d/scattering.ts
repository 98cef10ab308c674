/** The Lippmann-Schwinger equation u = exp(−iky) + k² ∫ (i/4) H₀(k|x − x′|) a u, on just the cells where a is not zero. */
import { hankel } from '../../numerics/bessel.ts';
import { solveCocg } from '../../numerics/linear/cocg.ts';
import { Complex } from '../../common/complex.ts';
import { Arena, kernels } from '../../runtime/heap.ts';
import {
  energyOf,
  floatsOf,
  heapRow,
  laneOf,
  readRow,
  rowProducts,
  zeroMatrix,
  type HeapMatrix,
} from '../../runtime/heap-matrix.ts';

const TOLERANCE = 1e-5;
const MOST_STEPS = 100;
/** Entries of the table of Hankel functions for each unit of √(kr), which crowds them near the singularity. */
const TABLE_DENSITY = 1000;

/** Square cells of one size. */
export interface Cells {
  size: number;
  x: number[];
  y: number[];
}

/** Where the field is measured. */
export interface Line {
  x: Float64Array;
  y: number;
}

/** (i/4) H₀, then (i/4) H₁ · kr, which has no pole. */
const table: number[] = [];

function tabulated(kr: number, part: number): number {
  const place = Math.sqrt(kr) * TABLE_DENSITY;
  const below = Math.floor(place);
  while (table.length < 4 * below + 8) {
    const z = new Complex((Math.max(1, table.length / 4) / TABLE_DENSITY) ** 2);
    const [zeroth, first] = [hankel(0, z), hankel(1, z).times(z)];
    table.push(-zeroth.im / 4, zeroth.re / 4, -first.im / 4, first.re / 4);
  }
  const at = 4 * below + part;
  return table[at] + (place - below) * (table[at + 4] - table[at]);
}

/** From a · u in each cell to the scattered field in each. A cell acts on itself as the disc of its area would. */
function interaction(arena: Arena, { size, x, y }: Cells, k: number): HeapMatrix {
  const matrix = zeroMatrix(arena, x.length, x.length);
  const [floats, width, scale] = [floatsOf(matrix), 8 * matrix.blocks, (k * size) ** 2];
  const rim = (k * size) / Math.sqrt(Math.PI);
  const own = hankel(1, new Complex(rim))
    .timesI()
    .scaled((Math.PI * rim) / 2)
    .shifted(-1);
  for (let row = 0; row < x.length; row++) {
    for (let column = 0; column < row; column++) {
      const kr = k * Math.sqrt((x[row] - x[column]) ** 2 + (y[row] - y[column]) ** 2);
      const [at, mirror] = [row * width + laneOf(column), column * width + laneOf(row)];
      floats[at] = floats[mirror] = scale * tabulated(kr, 0);
      floats[at + 4] = floats[mirror + 4] = scale * tabulated(kr, 1);
    }
    floats[row * width + laneOf(row)] = own.re;
    floats[row * width + laneOf(row) + 4] = own.im;
  }
  return matrix;
}

/** From a · u in each cell to the scattered field on the line, and then to its derivative along y. */
function radiation(arena: Arena, { size, x, y }: Cells, line: Line, k: number): HeapMatrix {
  const matrix = zeroMatrix(arena, 2 * line.x.length, x.length);
  const [floats, width, scale] = [floatsOf(matrix), 8 * matrix.blocks, (k * size) ** 2];
  line.x.forEach((place, row) => {
    for (let cell = 0; cell < x.length; cell++) {
      const squared = (place - x[cell]) ** 2 + (line.y - y[cell]) ** 2;
      const [kr, at] = [k * Math.sqrt(squared), row * width + laneOf(cell)];
      for (let part = 0; part < 2; part++) {
        floats[at + 4 * part] = scale * tabulated(kr, part);
        floats[at + 4 * part + line.x.length * width] =
          (scale * tabulated(kr, 2 + part) * (y[cell] - line.y)) / squared;
      }
    }
  });
  return matrix;
}

/**
 * The scattered field on the line and its derivative along y, interleaved; then, for each of `changes` to the
 * contrast, the derivative of those.
 */
export function scatter(
  cells: Cells,
  contrast: ArrayLike<number>,
  line: Line,
  k: number,
  changes: ArrayLike<number>[] = [],
): Float32Array[] {
  using arena = new Arena();
  const [inner, outer] = [interaction(arena, cells, k), radiation(arena, cells, line, k)];
  const { blocks } = inner;
  const vector = (): HeapMatrix => zeroMatrix(arena, 1, cells.x.length);
  const real = (values: ArrayLike<number>): HeapMatrix => {
    const row = vector();
    const floats = floatsOf(row);
    for (let cell = 0; cell < values.length; cell++) floats[laneOf(cell)] = values[cell];
    return row;
  };
  const addProducts = (sum: HeapMatrix, a: HeapMatrix, b: HeapMatrix): HeapMatrix => {
    kernels().addProducts(sum.address, a.address, b.address, blocks);
    return sum;
  };
  const [weights, residual, weightedResidual] = [real(contrast), vector(), vector()];
  const system = {
    blocks,
    weigh(address: number, from: number): void {
      floatsOf({ ...weights, address }).fill(0);
      kernels().addProducts(address, weights.address, from, blocks);
    },
    propagate(address: number, from: number): void {
      floatsOf({ ...weights, address }).fill(0);
      kernels().rowProducts(address, from, inner.address, 1, inner.rows, blocks);
    },
  };
  const totalField = (incident: HeapMatrix): HeapMatrix => {
    const field = vector();
    const goal = TOLERANCE * Math.sqrt(energyOf(addProducts(vector(), weights, incident)));
    const addresses = {
      rightSide: incident.address,
      solution: field.address,
      residual: residual.address,
      weightedResidual: weightedResidual.address,
    };
    solveCocg(system, addresses, goal, MOST_STEPS);
    return field;
  };

  const field = totalField(
    heapRow(
      arena,
      cells.y.flatMap((y) => [Math.cos(k * y), -Math.sin(k * y)]),
    ),
  );
  const changedSources = changes.map((change) => {
    const source = addProducts(vector(), real(change), field);
    return addProducts(source, weights, totalField(rowProducts(arena, source, inner)));
  });
  return [addProducts(vector(), weights, field), ...changedSources].map((source) =>
    readRow(rowProducts(arena, source, outer)),
  );
}

/** What `scatter` leaves out: the incident wave on the line, and its derivative. */
export function incidentOn(line: Line, k: number): Float64Array {
  const wave = Complex.polar(1, -k * line.y);
  return Float64Array.from(
    [wave, wave.timesI().scaled(-k)].flatMap(({ re, im }) => Array.from(line.x, () => [re, im]).flat()),
  );
}
