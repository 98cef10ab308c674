import { expect } from 'vitest';
import { quietContext } from '../../../solver/common/run-context.ts';
import { dot } from '../../../solver/numerics/linear/dense.ts';
import { Random } from '../../../solver/numerics/random.ts';

export async function exampleOf(method, name: string) {
  const { input, settings, truth } = await method.cases.find((each) => each.name === name).example(1, quietContext());
  return { arrays: input.arrays, settings, truth };
}

/** The arrays, with a function applied to each value of those that `changes` names. */
export function changed(arrays, changes) {
  return arrays.map((array) =>
    array.name in changes ? { ...array, values: array.values.map(changes[array.name]) } : array,
  );
}

/** The figures of a case that a result misses. */
export function missed(cases, name: string, result, truth) {
  const { figures } = cases.find((each) => each.name === name);
  const found = { grid: truth.grid, map: result.map };
  const measured = figures.map(({ metric, goal, measure }) => ({ metric, goal, ours: measure(found, truth) }));
  return measured.filter(({ goal, ours }) => !goal.met(ours)).map(({ metric, ours }) => `${metric}: ${ours}`);
}

export function randomValues(length: number, seed: number, low = -1, high = 1) {
  const random = new Random(seed);
  return Float64Array.from({ length }, () => random.uniform(low, high));
}

/** Compares a gradient with a central difference along a random direction. */
export function expectGradient(valueAt, point: Float64Array, gradient: Float64Array, step: number, tolerance: number) {
  const direction = randomValues(point.length, 99);
  const [ahead, behind] = [step, -step].map((length) =>
    valueAt(point.map((value, at) => value + length * direction[at])),
  );
  expect(Math.abs((ahead - behind) / (2 * step) / dot(gradient, direction) - 1)).toBeLessThan(tolerance);
}
