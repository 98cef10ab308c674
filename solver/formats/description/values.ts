import type { Vector3 } from '../../common/grid.ts';
import { largestMagnitude } from '../../numerics/statistics.ts';
import type { Triples } from '../../physics/rig.ts';
import { pickArray, reverseAxes, shapeInWords, type NamedArray } from '../../common/named-arrays.ts';
import { unitNamed, type Dimension } from '../units.ts';
import type { FolderReader } from './folder-reader.ts';
import type { AxisValues, Points, StoredValues } from './schema.ts';

/** Real, finite numbers from a file, in SI units. */
export async function storedValues(
  entry: StoredValues,
  key: string,
  reader: FolderReader,
  dimension?: Dimension,
): Promise<NamedArray> {
  const path = reader.path(entry.file, `${key}.file`);
  const array = pickArray(await reader.contents(path, { decimalMark: entry.decimalMark }), entry.variable, path);
  if (array.complex || array.values.length === 0 || !array.values.every(Number.isFinite)) {
    throw reader.fault(key, `${entry.file} must hold real numbers, with no gaps`);
  }
  const unit = entry.unit === undefined ? undefined : unitNamed(entry.unit);
  if (entry.unit !== undefined && (!unit || unit.dimension !== dimension)) {
    throw reader.fault(`${key}.unit`, `"${entry.unit}" is not a unit that converts to ${dimension ?? 'a direction'}`);
  }
  // A unit in the file's own header has been applied already.
  const factor = array.unit === dimension ? 1 : (unit?.factor ?? 1);
  return { ...array, values: Float64Array.from(array.values, (value) => value * factor) };
}

export async function axisValues(
  entry: AxisValues,
  key: string,
  reader: FolderReader,
  dimension: Dimension,
): Promise<Float64Array> {
  if (Array.isArray(entry)) return Float64Array.from(entry);
  if ('count' in entry) {
    const { start, stop, count } = entry;
    return Float64Array.from(
      { length: count },
      (_, index) => start + ((stop - start) * index) / Math.max(count - 1, 1),
    );
  }
  const { shape, values } = await storedValues(entry, key, reader, dimension);
  if (shape.filter((length) => length > 1).length > 1) {
    throw reader.fault(key, `${entry.file} must hold one row or column, but its shape is ${shapeInWords(shape)}`);
  }
  return Float64Array.from(values);
}

/** The rows of a table that has one of the given widths. One stored the other way round is turned. */
export function rowsOf(array: NamedArray, widths: number[]): number[][] | undefined {
  const shape = array.shape.length === 1 ? [1, ...array.shape] : array.shape;
  if (shape.length !== 2 || !shape.some((length) => widths.includes(length))) return undefined;
  const table = widths.includes(shape[1]) ? { ...array, shape } : reverseAxes({ ...array, shape });
  const [count, width] = table.shape;
  return Array.from({ length: count }, (_, row) => [...table.values.subarray(row * width, (row + 1) * width)]);
}

export function vectorOf(point: number[], dimensions: number, key: string, reader: FolderReader): Vector3 {
  if (point.length < dimensions) throw reader.fault(key, 'a 3D scan needs three numbers here: x, y and z');
  return [point[0], point[1], dimensions === 3 ? point[2] : 0];
}

export function unitVectors(triples: Triples, key: string, reader: FolderReader): Triples {
  return triples.map((value, index) => {
    const first = index - (index % 3);
    const length = Math.hypot(triples[first], triples[first + 1], triples[first + 2]);
    if (length === 0) throw reader.fault(key, 'a direction cannot be zero');
    return value / length;
  });
}

export async function pointValues(
  entry: Points,
  dimensions: number,
  key: string,
  reader: FolderReader,
): Promise<Triples> {
  const rows = Array.isArray(entry)
    ? entry
    : rowsOf(await storedValues(entry, key, reader, 'm'), dimensions === 3 ? [3] : [2, 3]);
  if (!rows)
    throw reader.fault(key, `its file must hold one row of ${dimensions === 3 ? 'x, y, z' : 'x, y'} for each point`);
  return Float64Array.from(rows.flatMap((row) => vectorOf(row, dimensions, key, reader)));
}

/** Values in ascending order, and for each the index that it had. */
export interface Ascending {
  values: Float64Array;
  order: Int32Array;
}

export function ascending(values: Float64Array, key: string, reader: FolderReader): Ascending {
  const order = Int32Array.from(values.keys()).sort((a, b) => values[a] - values[b]);
  const sorted = Float64Array.from(order, (index) => values[index]);
  if (!sorted.every(Number.isFinite)) throw reader.fault(key, 'its values must be finite');
  const twice = sorted.find((value, index) => index > 0 && value === sorted[index - 1]);
  if (twice !== undefined) throw reader.fault(key, `the value ${twice} appears twice`);
  return { values: sorted, order };
}

/** Whether two lists agree to within a share of their largest value. */
export function nearlyEqual(a: Float64Array, b: Float64Array, share: number): boolean {
  const largest = largestMagnitude(a);
  return a.length === b.length && a.every((value, at) => Math.abs(value - b[at]) <= share * largest);
}

/** Values that both the description and the data file give. The description's count, in the order of the file's. */
export function reconciled(
  described: Float64Array,
  stored: Float64Array | undefined,
  key: string,
  reader: FolderReader,
): Float64Array {
  if (!stored) return described;
  if (stored.length !== described.length) {
    throw reader.fault(key, `it gives ${described.length} values, but the data hold ${stored.length}`);
  }
  const [ours, theirs] = [described.toSorted(), ascending(stored, key, reader)];
  if (!nearlyEqual(ours, theirs.values, 1e-3)) {
    const range = `${theirs.values[0]} to ${theirs.values[stored.length - 1]}`;
    reader.warnings.add(`The description's ${key} are used, though the data file gives others: ${range}.`);
  }
  const values = new Float64Array(ours.length);
  theirs.order.forEach((index, rank) => (values[index] = ours[rank]));
  return values;
}
