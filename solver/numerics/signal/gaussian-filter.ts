import { elementCount } from '../../common/named-arrays.ts';
import { alongAxis, matrixOf } from '../linear/matrix.ts';

/**
 * Blurs values on a grid, x fastest, taking them as zero beyond it. `widths` are standard deviations in cells.
 * Each cell may hold several numbers, such as the two parts of a complex one.
 */
export function gaussianFilter(values: Float64Array, shape: number[], widths: number[]): Float64Array {
  let stride = values.length / elementCount(shape);
  return shape.reduce((partial, count, axis) => {
    const bell = (lag: number): number => Math.exp(-((lag / widths[axis]) ** 2) / 2);
    let area = 1;
    for (let lag = 1; lag < 8 * widths[axis]; lag++) area += 2 * bell(lag);
    const blurred = alongAxis(
      matrixOf(count, count, (to, from) => bell(to - from) / area),
      partial,
      stride,
    );
    stride *= count;
    return blurred;
  }, values);
}
