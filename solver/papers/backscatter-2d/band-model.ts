import { cellCentre, gridOver, type Grid } from '../../common/grid.ts';
import { concatenate, times } from '../../numerics/arrays.ts';
import { alongAxis, type Matrix } from '../../numerics/linear/matrix.ts';
import { stencilAt, stencilMatrix } from '../../numerics/grid/stencils.ts';
import type { Problem } from './problem.ts';
import { scatter } from './scattering.ts';

const CELLS = 32;

/** The weighted scattered field over the whole band. It is smooth in k, so a few Chebyshev nodes are solved. */
export class BandModel {
  /** Its cells fill the square. */
  readonly grid: Grid;
  private readonly problem: Problem;
  private readonly solved: number[];
  private readonly interpolation: Matrix;

  constructor(problem: Problem) {
    const { wavenumbers, width, line } = problem;
    const [from, to] = [wavenumbers[0], wavenumbers[wavenumbers.length - 1]];
    const count = 5 + Math.ceil((to - from) * width);
    const chebyshev = Array.from(
      { length: count },
      (_, at) => (from + to - (to - from) * Math.cos((Math.PI * (at + 0.5)) / count)) / 2,
    );
    this.problem = problem;
    this.grid = gridOver({ min: [line.x[0], line.y - width, 0], max: [line.x[0] + width, line.y, 0] }, [CELLS, CELLS]);
    this.solved = count < wavenumbers.length ? chebyshev : [...wavenumbers];
    const { length } = this.solved;
    this.interpolation = stencilMatrix(
      Array.from(wavenumbers, (k) => stencilAt(this.solved, k, 0, length, 0)),
      length,
    );
  }

  /** The field of a contrast on `grid`; then its derivative along each of `changes`. */
  fields(contrast: Float64Array, changes: Float64Array[] = []): Float64Array[] {
    const { line, weights, scattered } = this.problem;
    const maps = [contrast, ...changes];
    const support: number[] = [];
    for (let cell = 0; cell < contrast.length; cell++) if (maps.some((map) => map[cell] !== 0)) support.push(cell);
    if (support.length === 0) return maps.map(() => new Float64Array(scattered.length));
    const centres = support.map((cell) => cellCentre(this.grid, cell));
    const cells = { size: this.grid.spacing[0], x: centres.map(([x]) => x), y: centres.map(([, y]) => y) };
    const [values, ...directions] = maps.map((map) => support.map((cell) => map[cell]));
    const solutions = this.solved.map((k) => scatter(cells, values, line, k, directions));
    return maps.map((_, at) => {
      const atNodes = concatenate(solutions.map((solution) => new Float64Array(solution[at])));
      return alongAxis(this.interpolation, times(atNodes, weights), weights.length);
    });
  }
}
