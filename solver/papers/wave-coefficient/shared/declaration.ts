import type { CheckedArrays } from '../../shared/checked-arrays.ts';
import type { DeclaredArray, MemoryEstimate } from '../../../method.ts';

/** The axes of a box with `n` nodes along each of its `axes` axes, and the times of its records. */
export function boxArrays(axes: number): DeclaredArray[] {
  return [
    ...['x', 'y', 'z']
      .slice(0, axes)
      .map((name) => ({ name, shape: ['n'], help: `the nodes along ${name}, evenly spaced` })),
    { name: 't', shape: ['nt'], help: 'the times, evenly spaced' },
  ];
}

/** Records on all sides of that box. */
export function boundaryArray(name: string, axes: number, what: string): DeclaredArray {
  const shape = [2 * axes, ...new Array<string>(axes - 1).fill('n'), 'nt'];
  return { name, shape, help: `${what} on the sides of least x, greatest x, least y, and so on` };
}

/** The records on a 3D box are held several times over, in double precision, beside the models. */
export function recordMemory({ lengths: { n, nt } }: CheckedArrays): MemoryEstimate {
  return { bytes: 6 * 8 * (6 * n * n * nt) + 4e8, reduce: 'the number of times or of nodes' };
}
