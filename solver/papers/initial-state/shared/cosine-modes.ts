import { cellCount, type Grid } from '../../../common/grid.ts';
import { alongAxes, type Matrix, matrixOf, transposed } from '../../../numerics/linear/matrix.ts';
import { extents, strideOf } from '../../../numerics/grid/node-grid.ts';

/**
 * The eigenfunctions of the Laplacian with no flux, on a grid with as many nodes along each axis. The transforms take
 * any number of maps, one after another.
 */
export class CosineModes {
  readonly grid: Grid;
  readonly cells: number;
  /** cos(π j k / (n − 1)), which is its own transpose. */
  readonly cosines: Matrix;
  /** Of −Δ, for each mode. */
  readonly eigenvalues: Float64Array;
  /** The sum of each mode's squares over the nodes, by the trapezoid rule, under which they are orthogonal. */
  readonly energies: Float64Array;
  /** Of `cosines`. */
  readonly inverse: Matrix;
  private readonly inverseTransposed: Matrix;

  constructor(grid: Grid) {
    const [[n], lengths] = [grid.shape, extents(grid)];
    const share = (index: number): number => (index === 0 || index === n - 1 ? 0.5 : 1);
    this.grid = grid;
    this.cells = cellCount(grid);
    this.cosines = matrixOf(n, n, (j, k) => Math.cos((Math.PI * j * k) / (n - 1)));
    this.inverse = matrixOf(n, n, (k, j) => (2 * share(k) * share(j) * this.cosines.values[k * n + j]) / (n - 1));
    this.inverseTransposed = transposed(this.inverse);
    this.eigenvalues = this.sumOverAxes((k, axis) => ((Math.PI * k) / lengths[axis]) ** 2);
    this.energies = this.sumOverAxes((k) => Math.log(k % (n - 1) === 0 ? n - 1 : (n - 1) / 2)).map(Math.exp);
  }

  /** For each mode, the sum over the axes of `term` of its number along that axis. */
  sumOverAxes(term: (index: number, axis: number) => number): Float64Array {
    const { shape } = this.grid;
    const strides = shape.map((_, axis) => strideOf(this.grid, axis));
    return new Float64Array(this.cells).map((_, mode) =>
      shape.reduce((sum, n, axis) => sum + term(Math.floor(mode / strides[axis]) % n, axis), 0),
    );
  }

  /** For each mode, what undoes the blur of taking means over cells. With it, a map holds such means and an edge does not overshoot. */
  unblurring(): Float64Array {
    const phase = Math.PI / (2 * this.grid.shape[0] - 2);
    return this.sumOverAxes((k) => (k > 0 ? Math.log((k * phase) / Math.sin(k * phase)) : 0)).map(Math.exp);
  }

  analyse(maps: Float64Array): Float64Array {
    return this.transform(this.inverse, maps);
  }

  analyseTransposed(modes: Float64Array): Float64Array {
    return this.transform(this.inverseTransposed, modes);
  }

  synthesise(modes: Float64Array): Float64Array {
    return this.transform(this.cosines, modes);
  }

  private transform(matrix: Matrix, values: Float64Array): Float64Array {
    return alongAxes(
      this.grid.shape.map(() => matrix),
      values,
    );
  }
}
