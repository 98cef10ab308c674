import type { Grid } from '../../../common/grid.ts';
import { interpolation } from '../../../numerics/grid/interpolation.ts';
import { alongAxis } from '../../../numerics/linear/matrix.ts';
import { extents, reshaped } from '../../../numerics/grid/node-grid.ts';
import { evenNodes } from '../../../numerics/grid/stencils.ts';
import { gridFrom } from '../../shared/axes.ts';
import type { CheckedArrays } from '../../shared/checked-arrays.ts';

/** The models have equally many nodes along each axis, so a flat box would need very short time steps. */
const FLATTEST = 3;

/** The domain of a file, and the part of its records that is used. */
export class RecordedBox {
  readonly grid: Grid;
  /** The length of its longest edge. */
  readonly size: number;
  readonly times: Float64Array;
  private readonly arrays: CheckedArrays;

  /** `lastTime` says how much of the records to use. */
  constructor(arrays: CheckedArrays, axes: number, lastTime: (box: Pick<RecordedBox, 'grid' | 'size'>) => number) {
    const { start, step, count } = arrays.axis('t');
    this.arrays = arrays;
    this.grid = gridFrom(arrays, axes);
    this.size = Math.max(...extents(this.grid));
    if (this.size > FLATTEST * Math.min(...extents(this.grid))) {
      throw arrays.fault(
        'x',
        `the box's edges are ${extents(this.grid).join(', ')}, but may differ by a factor of ${FLATTEST} at most`,
      );
    }
    if (step > this.size / 15)
      throw arrays.fault(
        't',
        `its step is ${step}, but may be ${this.size / 15} at most. Time must be in units in which the wave's speed is 1`,
      );
    const last = lastTime(this);
    this.times = evenNodes(count, step, start).filter((time) => time <= last);
  }

  get end(): number {
    return this.times[this.times.length - 1];
  }

  withNodes(count: number): Grid {
    return reshaped(
      this.grid,
      this.grid.shape.map(() => count),
    );
  }

  /** An array of records, cut to the times that are used. */
  records(name: string): Float64Array {
    const [values, stored, { length }] = [this.arrays.values(name), this.arrays.lengths.nt, this.times];
    if (length === stored) return values;
    const cut = new Float64Array((values.length / stored) * length);
    for (let at = 0; at * length < cut.length; at++)
      cut.set(values.subarray(at * stored, at * stored + length), at * length);
    return cut;
  }

  /** Records on sides of the grid, interpolated to sides with `count` nodes along each axis. */
  onNodes(records: Float64Array, count: number, samples = this.times.length): Float64Array {
    const { shape } = this.grid;
    if (count === shape[0]) return records;
    const matrix = interpolation(evenNodes(shape[0], 1 / (shape[0] - 1)), evenNodes(count, 1 / (count - 1)));
    return shape.slice(1).reduce((values, _, axis) => alongAxis(matrix, values, samples * count ** axis), records);
  }
}
