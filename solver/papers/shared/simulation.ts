/** What the simulators of the published cases build their arrays and their noise with. */
import type { Grid } from '../../common/grid.ts';
import type { NamedArray } from '../../common/named-arrays.ts';
import { norm } from '../../numerics/linear/dense.ts';
import { nodesAlong } from '../../numerics/grid/node-grid.ts';
import type { Random } from '../../numerics/random.ts';
import type { GridMap } from '../../method.ts';
import { AXIS_NAMES } from './axes.ts';

export interface Simulation {
  arrays: NamedArray[];
  /** On the grid that the method answers on with its defaults. */
  truth: GridMap;
}

/** A real array for a `Simulation`; a vector unless `shape` says otherwise. */
export function realArray(name: string, values: ArrayLike<number>, shape = [values.length]): NamedArray {
  return { name, shape, complex: false, values: Float64Array.from(values) };
}

export function complexArray(name: string, values: ArrayLike<number>, shape = [values.length / 2]): NamedArray {
  return { ...realArray(name, values, shape), complex: true };
}

/** The arrays x, y and z of a grid. */
export function axisArrays(grid: Grid): NamedArray[] {
  return grid.shape.map((_, axis) => realArray(AXIS_NAMES[axis], nodesAlong(grid, axis)));
}

/** The papers' noise: each value times 1 + level · r, with r uniform on [−1, 1]. */
export function withRelativeNoise(values: Float64Array, level: number, random: Random): Float64Array {
  return values.map((value) => value * (1 + level * random.uniform(-1, 1)));
}

/** Gaussian noise whose norm is `level` times that of the values. */
export function withNormedNoise(values: Float64Array, level: number, random: Random): Float64Array {
  const noise = values.map(() => random.normal());
  const scale = (level * norm(values)) / norm(noise);
  return values.map((value, at) => value + scale * noise[at]);
}
