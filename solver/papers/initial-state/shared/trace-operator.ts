import { split } from '../../../numerics/arrays.ts';
import type { Arena } from '../../../runtime/heap.ts';
import { alongAxes } from '../../../numerics/linear/matrix.ts';
import { strideOf } from '../../../numerics/grid/node-grid.ts';
import { type Workspace, workspace } from '../../../runtime/workspace.ts';
import type { CosineModes } from './cosine-modes.ts';

/**
 * The linear map from driving maps [component][drive][node] to what they cause on the boundary,
 * [component][side][point][time window]. It never forms the field inside: each cosine is ±1 on a side, so the even
 * and the odd modes across each axis are summed apart, and the two sides are their sum and their difference.
 */
export class TraceOperator {
  private readonly space: CosineModes;
  private readonly drives: number;
  private readonly windows: number;
  /** The numbers of one side. */
  private readonly sideSize: number;
  private readonly sides: Workspace;
  private readonly amplitudes: Workspace;
  private readonly sum: (kernel: 'foldModes' | 'unfoldModes') => void;

  /** `responses` is [mode][drive][window]: what a unit of each spatial mode comes to. The windows are even in number. */
  constructor(arena: Arena, space: CosineModes, responses: Float64Array, windows: number) {
    const { cells, grid } = space;
    const [[n], axes] = [grid.shape, grid.shape.length];
    this.space = space;
    this.drives = responses.length / cells / windows;
    this.windows = windows;
    this.sideSize = (cells / n) * windows;
    this.sides = workspace(arena, 2 * axes * this.sideSize);
    this.amplitudes = workspace(arena, this.drives * cells);

    const targets = Array.from({ length: cells * axes }, (_, at) => {
      const [mode, axis] = [Math.floor(at / axes), at % axes];
      const stride = strideOf(grid, axis);
      const side = 2 * axis + ((Math.floor(mode / stride) % n) % 2);
      const alongSide = Math.floor(mode / stride / n) * stride + (mode % stride);
      return 8 * (side * this.sideSize + alongSide * windows);
    });
    const { kernels, numbers, address } = workspace(arena, responses.length);
    numbers.set(responses);
    const [table, row] = [arena.words(targets), arena.scratch(8 * windows)];
    this.sum = (kernel) =>
      kernels[kernel](
        this.sides.address,
        this.amplitudes.address,
        address,
        table,
        row,
        cells,
        this.drives,
        axes,
        windows / 2,
      );
  }

  apply(maps: Float64Array): Float64Array {
    const { sides, amplitudes } = this;
    const components = split(this.space.analyse(maps), maps.length / amplitudes.numbers.length);
    const folded = new Float64Array(components.length * sides.numbers.length);
    components.forEach((modes, component) => {
      amplitudes.numbers.set(modes);
      sides.numbers.fill(0);
      this.sum('foldModes');
      folded.set(sides.numbers, component * sides.numbers.length);
    });
    return this.onSides(folded);
  }

  adjoint(traces: Float64Array): Float64Array {
    const { sides, amplitudes } = this;
    const components = split(this.onSides(traces), traces.length / sides.numbers.length);
    const modes = new Float64Array(components.length * amplitudes.numbers.length);
    components.forEach((folded, component) => {
      sides.numbers.set(folded);
      this.sum('unfoldModes');
      modes.set(amplitudes.numbers, component * amplitudes.numbers.length);
    });
    return this.space.analyseTransposed(modes);
  }

  /** Sums the cosines along each side, and makes (even, odd) into (low side, high side). It is its own transpose. */
  private onSides(folded: Float64Array): Float64Array {
    const { sideSize, space } = this;
    const sides = alongAxes(
      space.grid.shape.slice(1).map(() => space.cosines),
      folded,
      this.windows,
    );
    for (let start = 0; start < sides.length; start += 2 * sideSize) {
      for (let at = start; at < start + sideSize; at++) {
        const odd = sides[at + sideSize];
        sides[at + sideSize] = sides[at] - odd;
        sides[at] += odd;
      }
    }
    return sides;
  }
}
