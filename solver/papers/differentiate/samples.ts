import { transposed } from '../../numerics/linear/matrix.ts';
import { evenNodes } from '../../numerics/grid/stencils.ts';
import type { CheckedArrays } from '../shared/checked-arrays.ts';

const FEWEST = 4;
const LONGEST_SIDE = 2048;

/** One axis for a curve, in the file's own order; two, both rising, for a surface. */
export interface Samples {
  axes: Float64Array[];
  values: Float64Array;
}

function curve(arrays: CheckedArrays, x: Float64Array, values: Float64Array): Samples {
  const distinct = new Set(x).size;
  if (distinct < FEWEST)
    throw arrays.fault('x', `a curve needs ${FEWEST} different places or more, but has ${distinct}`);
  return { axes: [x], values };
}

/** A bare table is a curve if it has two columns or two rows, and otherwise a surface. */
export function samplesOf(arrays: CheckedArrays, spacing: number): Samples {
  const values = arrays.values('f');
  if (arrays.layout === 'curve') return curve(arrays, arrays.values('x'), values);
  if (arrays.has('x')) return { axes: [arrays.ascending('x'), arrays.ascending('y')], values };

  const { rows, columns } = arrays.lengths;
  if (columns === 2 || (rows === 2 && columns > 3)) {
    const lines = columns === 2 ? transposed({ rows, columns, values }).values : values;
    return curve(arrays, lines.subarray(0, lines.length / 2), lines.subarray(lines.length / 2));
  }
  if (Math.min(rows, columns) < FEWEST || Math.max(rows, columns) > LONGEST_SIDE) {
    const wanted = `a curve has two columns, x and f, and a surface from ${FEWEST} to ${LONGEST_SIDE} samples a side`;
    throw arrays.fault('f', `it has ${rows} rows and ${columns} columns; ${wanted}`);
  }
  return { axes: [evenNodes(columns, spacing), evenNodes(rows, spacing)], values };
}

/** A curve with its places sorted and its repeats averaged, and for each given sample the number of its place. */
export function inOrder(
  x: Float64Array,
  values: Float64Array,
): { x: Float64Array; y: Float64Array; ranks: Int32Array } {
  const places = Float64Array.from(new Set(x)).sort();
  const rankOf = new Map(Array.from(places, (place, rank) => [place, rank]));
  const ranks = Int32Array.from(x, (place) => rankOf.get(place) ?? 0);
  const [sums, counts] = [new Float64Array(places.length), new Float64Array(places.length)];
  ranks.forEach((rank, at) => {
    sums[rank] += values[at];
    counts[rank]++;
  });
  return { x: places, y: sums.map((sum, rank) => sum / counts[rank]), ranks };
}
