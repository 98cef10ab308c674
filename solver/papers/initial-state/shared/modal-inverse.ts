import { concatenate, split, times } from '../../../numerics/arrays.ts';
import { BandedMatrix } from '../../../numerics/linear/banded.ts';
import type { SymmetricProduct } from '../../../numerics/linear/conjugate-gradients.ts';
import { addScaled } from '../../../numerics/linear/dense.ts';
import { alongAxis, matrixOf } from '../../../numerics/linear/matrix.ts';
import { meanOf } from '../../../numerics/statistics.ts';
import type { CosineModes } from './cosine-modes.ts';
import type { ForwardModel } from './forward.ts';

/** How many cosines of each map are in the dense block, for an equation of each order in time. */
export const DENSE_MODES = { 1: 900, 2: 300 };
/** Coupled maps are seen in full at the boundary, however short their wavelength: about this many times the mean. */
const COUPLED = 6;
/** Added to the diagonal, as a share of it, so that rounding cannot make the matrix indefinite. */
const ROUNDING = 1e-12;

/**
 * The lower triangle, by rows, of the Hessian on some cosines of a square, each given as drive · cells + mode.
 * `weights` is [side][point][window].
 */
function hessianOn(
  chosen: number[],
  { space, responses, windowCount: windows }: ForwardModel,
  weights: Float64Array,
): Float64Array {
  const {
    cells,
    cosines: { rows: n, values: cosines },
  } = space;
  const indices = [chosen.map((at) => at % n), chosen.map((at) => Math.floor((at % cells) / n))];
  const reach = 1 + Math.max(...indices.flat());
  const pairs = matrixOf(
    reach * reach,
    n,
    (pair, point) => cosines[Math.floor(pair / reach) * n + point] * cosines[(pair % reach) * n + point],
  );
  // [side][cosine along it][another][window].
  const overlaps = alongAxis(pairs, weights, windows);
  const sideSize = overlaps.length / 4;
  const own = matrixOf(
    chosen.length,
    windows,
    (row, window) => responses[(Math.floor(chosen[row] / cells) * windows + window) * cells + (chosen[row] % cells)],
  ).values;
  const triangle = new Float64Array((chosen.length * (chosen.length + 1)) / 2);
  for (let axis = 0; axis < 2; axis++) {
    const [across, along] = [indices[axis], indices[1 - axis]];
    for (let row = 0, at = 0; row < chosen.length; row++) {
      for (let column = 0; column <= row; column++, at++) {
        const low = 2 * axis * sideSize + (along[row] * reach + along[column]) * windows;
        const sign = 1 - 2 * ((across[row] + across[column]) & 1);
        let sum = 0;
        for (let w = 0; w < windows; w++)
          sum +=
            own[row * windows + w] *
            own[column * windows + w] *
            (overlaps[low + w] + sign * overlaps[low + sideSize + w]);
        triangle[at] += sum;
      }
    }
  }
  return triangle;
}

/** The Hessian on each cosine of each drive, as a share of the cosine's energy, were the weights all alike. */
function seenByDrive(
  { space: { cells, grid }, responses, evolution }: ForwardModel,
  weights: Float64Array,
): Float64Array[] {
  const onSides = (4 * grid.shape.length * meanOf(weights)) / grid.shape[0];
  return split(responses, evolution.drives.length).map((response) => {
    const seen = new Float64Array(cells);
    for (const window of split(response, response.length / cells)) addScaled(seen, onSides, times(window, window));
    return seen;
  });
}

/**
 * The inverse of the data's Hessian + a form that is diagonal in the cosines. On a square it is exact for the smoothest
 * cosines, where the data's weights differ most from one direction to another, and diagonal for the rest.
 * That is exact for diffusion, which hides the rest, and a preconditioner for waves.
 */
export class ModalInverse {
  private readonly space: CosineModes;
  /** The cosines of the dense block, and the Hessian on them. */
  private readonly chosen: number[] = [];
  private readonly triangle: Float64Array = new Float64Array();
  /** What stands for the Hessian on the others. */
  private readonly seen: Float64Array;

  constructor(model: ForwardModel, weights: Float64Array, maps: number) {
    const {
      space,
      evolution: { order, coupling },
    } = model;
    const [{ cells, eigenvalues, energies }, byDrive] = [space, seenByDrive(model, weights)];
    this.space = space;
    if (coupling) {
      this.seen = times(new Float64Array(maps * cells).fill(COUPLED * meanOf(byDrive[0])), energies);
      return;
    }
    const smoothest = [...eigenvalues.keys()]
      .sort((a, b) => eigenvalues[a] - eigenvalues[b])
      .slice(0, DENSE_MODES[order]);
    this.seen = times(concatenate(byDrive), energies);
    this.chosen = byDrive.flatMap((_, drive) => smoothest.map((mode) => drive * cells + mode));
    this.triangle = hessianOn(this.chosen, model, weights);
  }

  /** `form` is that of each cosine of each unknown map. */
  with(form: Float64Array): SymmetricProduct {
    const { space, chosen, triangle, seen } = this;
    const block = new BandedMatrix(chosen.length, chosen.length);
    for (let row = 0, at = 0; row < chosen.length; row++) {
      for (let column = 0; column <= row; column++) block.add(row, column, triangle[at++]);
      block.add(row, row, form[chosen[row]] + ROUNDING * triangle[at - 1]);
    }
    if (!block.factor()) throw new Error('the least-squares matrix is singular: check the scale of the data');
    const inverses = form.map((value, at) => 1 / (seen[at] + value));
    return (residual) => {
      const pull = space.synthesise(residual);
      const step = times(pull, inverses);
      block.solve(chosen.map((at) => pull[at])).forEach((value, row) => (step[chosen[row]] = value));
      return space.synthesise(step);
    };
  }
}
