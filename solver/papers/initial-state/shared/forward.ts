import { concatenate, split, sumOf, times } from '../../../numerics/arrays.ts';
import { addScaled } from '../../../numerics/linear/dense.ts';
import type { Arena } from '../../../runtime/heap.ts';
import { alongAxis, type Matrix, product, transposed } from '../../../numerics/linear/matrix.ts';
import { sidesOf } from '../../../numerics/grid/node-grid.ts';
import { evenNodes } from '../../../numerics/grid/stencils.ts';
import type { CosineModes } from './cosine-modes.ts';
import type { Evolution } from './evolution.ts';
import { ReducedSystem } from './reduced-system.ts';
import type { TimeModes } from './time-modes.ts';
import { TraceOperator } from './trace-operator.ts';

/** Decay ends here, short of the numbers too small for the processor to handle quickly. */
const EXTINCT = 1e-40;

/** [window][spatial mode]: the windowed values of exp(−decay · t). */
function decayed(windows: Matrix, moments: Float64Array, decays: Float64Array): Float64Array {
  const values = new Float64Array(windows.rows * decays.length);
  const [lines, current] = [split(values, windows.rows), new Float64Array(decays.length).fill(1)];
  const factors = decays.map((decay) => Math.exp(-decay * moments[1]));
  for (let sample = 0; sample < moments.length; sample++) {
    lines.forEach((line, window) => {
      const share = windows.values[window * moments.length + sample];
      if (share > 0) addScaled(line, share, current);
    });
    for (let mode = 0; mode < current.length; mode++)
      current[mode] = current[mode] > EXTINCT ? current[mode] * factors[mode] : 0;
  }
  return values;
}

/**
 * The coupled system with a flux as its boundary condition, solved exactly. States and sources are
 * [component][time mode][node], the modes of a flux [component][side][point][time mode], and traces the same by window.
 */
export class ForwardModel {
  readonly space: CosineModes;
  readonly evolution: Evolution;
  /** [drive][window][spatial mode]: what a unit of each mode of a driving map comes to. */
  readonly responses: Float64Array;
  readonly windowCount: number;
  private readonly operator: TraceOperator;
  private readonly system: ReducedSystem;
  /** [window][time mode]. */
  private readonly windows: Matrix;
  /** [time mode][sample]. */
  private readonly projection: Matrix;
  /** For each boundary point, its node and the spacing across its side. */
  private readonly boundary: { node: number; step: number }[];

  /** `windows` is [window][sample]. */
  constructor(arena: Arena, space: CosineModes, time: TimeModes, evolution: Evolution, windows: Matrix) {
    const [{ order, stiffness, shift, drives }, { grid, cells }, samples] = [evolution, space, windows.columns];
    const decays = space.eigenvalues.map((eigenvalue) => stiffness * eigenvalue - shift);
    const moments = evenNodes(samples, time.duration / (samples - 1));
    this.space = space;
    this.evolution = evolution;
    this.windowCount = windows.rows;
    this.system = new ReducedSystem(time, order, decays);
    this.windows = product(windows, time.sampled(moments));
    this.projection = time.projection(samples);
    this.boundary = sidesOf(grid).flatMap(({ axis, nodes }) =>
      nodes.map((node) => ({ node, step: grid.spacing[axis] })),
    );

    // Time modes would ring for a cosine that diffuses away before the first sample, and so make it seem visible.
    const responses =
      order === 1
        ? decayed(windows, moments, decays)
        : alongAxis(
            this.windows,
            this.system.solve(
              concatenate(Array.from(concatenate(drives), (mode) => new Float64Array(cells).fill(mode))),
            ),
            cells,
          );
    this.responses = times(responses, space.unblurring());
    const byMode = transposed({ rows: drives.length * windows.rows, columns: cells, values: this.responses });
    this.operator = new TraceOperator(arena, space, byMode.values, windows.rows);
  }

  modesOf(fluxes: Float64Array): Float64Array {
    return alongAxis(this.projection, fluxes, 1);
  }

  /** The part of the traces that is linear in the unknowns. */
  apply(unknowns: Float64Array): Float64Array {
    return this.operator.apply(this.evolution.coupling?.apply(unknowns) ?? unknowns);
  }

  adjoint(traces: Float64Array): Float64Array {
    const maps = this.operator.adjoint(traces);
    return this.evolution.coupling?.adjoint(maps) ?? maps;
  }

  driving(unknowns: Float64Array): Float64Array {
    const { coupling, known } = this.evolution;
    const maps = coupling?.apply(unknowns) ?? unknowns;
    return known ? sumOf([maps, known]) : maps;
  }

  predict(flux: Float64Array, remainder: Float64Array | undefined, unknowns: Float64Array): Float64Array {
    return sumOf([this.traces(this.state(flux, remainder)), this.operator.apply(this.driving(unknowns))]);
  }

  state(flux: Float64Array, remainder?: Float64Array, driving?: Float64Array): Float64Array {
    const [{ drives, stiffness }, { cells }, count] = [this.evolution, this.space, this.projection.rows];
    const source = remainder?.slice() ?? new Float64Array((flux.length / this.boundary.length) * cells);
    const lines = split(source, source.length / cells);
    for (const [at, map] of driving ? split(driving, driving.length / cells).entries() : []) {
      const first = Math.floor(at / drives.length) * count;
      drives[at % drives.length].forEach((factor, mode) => addScaled(lines[first + mode], factor, map));
    }
    // A flux g acts as a source 2g / h on its side. The cosines beyond the grid would add 2hg / π² to u there.
    this.forEachBoundaryEntry(source, (inside, at, step) => (source[inside] += (2 * stiffness * flux[at]) / step));
    const state = this.space.synthesise(this.system.solve(this.space.analyse(source)));
    this.forEachBoundaryEntry(state, (inside, at, step) => (state[inside] += (2 * step * flux[at]) / Math.PI ** 2));
    return state;
  }

  traces(state: Float64Array): Float64Array {
    const modes = new Float64Array((state.length / this.space.cells) * this.boundary.length);
    this.forEachBoundaryEntry(state, (inside, at) => (modes[at] = state[inside]));
    return alongAxis(this.windows, modes, 1);
  }

  /** Pairs the places in a state with those in the modes of a flux. */
  private forEachBoundaryEntry(state: Float64Array, visit: (inside: number, at: number, step: number) => void): void {
    const [{ cells }, count] = [this.space, this.projection.rows];
    for (let start = 0, at = 0; start < state.length; start += count * cells) {
      for (const { node, step } of this.boundary) {
        for (let mode = 0; mode < count; mode++) visit(start + mode * cells + node, at++, step);
      }
    }
  }
}
