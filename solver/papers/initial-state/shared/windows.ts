import { InputError } from '../../../common/input-error.ts';
import { alongAxis, type Matrix, matrixOf } from '../../../numerics/linear/matrix.ts';
import type { CauchyData } from './cauchy-data.ts';
import type { CosineModes } from './cosine-modes.ts';
import type { Evolution } from './evolution.ts';
import { DENSE_MODES } from './modal-inverse.ts';

/** Windows for each time mode. With more, the modes could not follow what a window sees. */
const WINDOW_SHARE = 0.4;
/** The exponent by which a cosine must have decayed to count as gone. */
const GONE = 10;

/** Overlapping Hann windows after the sample `first`, each of sum 1. A `grading` above 1 crowds them towards it. */
function hannWindows(samples: number, first: number, count: number, grading: number): Matrix {
  const centre = (index: number): number =>
    first + Math.max(index, (samples - 1 - first) * (index / (count + 1)) ** grading);
  const shapes = matrixOf(count, samples, (window, sample) => {
    const [before, own, after] = [centre(window), centre(window + 1), centre(window + 2)];
    const reach = Math.abs(sample - own) / (sample < own ? own - before : after - own);
    return reach < 1 ? Math.cos((Math.PI * reach) / 2) ** 2 : 0;
  });
  const sums = alongAxis(shapes, new Float64Array(samples).fill(1), 1);
  return matrixOf(count, samples, (window, sample) => shapes.values[window * samples + sample] / sums[window]);
}

/**
 * The averages in time through which the boundary values are fitted, [window][sample], an even number of them.
 * Waves tell as much at one time as at another. Diffusion tells most at first, as soon as only the cosines are left
 * that the solver takes in.
 */
export function windowsFor(
  { samples, duration }: CauchyData,
  { order, stiffness }: Evolution,
  space: CosineModes,
  modes: number,
): Matrix {
  const dense = DENSE_MODES[1];
  const start = order === 1 && space.cells > dense ? GONE / (stiffness * space.eigenvalues.toSorted()[dense]) : 0;
  if (start > duration / 2) {
    const cause = `the record ends at ${duration.toPrecision(3)}, before the inside has reached the boundary; it must last ${(2 * start).toPrecision(3)} or more`;
    throw new InputError(`${cause}. Check the diffusivity and the units`, { place: 'array t' });
  }
  const first = Math.floor((start / duration) * (samples - 1));
  const count = 2 * Math.floor(Math.min(WINDOW_SHARE * modes + 1, samples - first - 2) / 2);
  return hannWindows(samples, first, count, order === 1 ? 2 : 1);
}
