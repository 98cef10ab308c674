import { expect, test } from 'vitest';
import { cellCount } from '../../../solver/common/grid.ts';
import { relativeError } from '../../../solver/papers/shared/figures.ts';
import { boundarySensors, timesBetween } from '../../../solver/papers/wave-coefficient/shared/traces.ts';
import { stableStep, WaveBox } from '../../../solver/papers/wave-coefficient/shared/wave-box.ts';
import { WALL_MEDIUM } from '../../../solver/papers/wave-coefficient/shared/walls.ts';
import { dot } from '../../../solver/numerics/linear/dense.ts';
import { Arena } from '../../../solver/runtime/heap.ts';
import { nodeGrid, sampled } from '../../../solver/numerics/grid/node-grid.ts';
import { expectGradient, randomValues } from './support.ts';

test('a weak round medium radiates the exact spherical wave, which the wall lets out', () => {
  // For c − 1 = ε ΔΦ and a unit drive, v = ε Φ less the free wave that starts as ε Φ.
  const [size, width, range] = [1e-5, 0.1, 0.5];
  const bump = (r: number) => Math.exp(-(r * r) / (2 * width ** 2));
  const exact = (t: number) =>
    size * (bump(range) - ((range - t) * bump(range - t) + (range + t) * bump(range + t)) / (2 * range));
  const grid = nodeGrid([-0.5, -0.5, -0.5], [0.5, 0.5, 0.5], [25, 25, 25]);
  const medium = sampled(grid, (point) => {
    const r = Math.hypot(...point);
    return 1 + (size * bump(r) * (r * r - 3 * width ** 2)) / width ** 4;
  });
  const times = timesBetween(0, 1.8, stableStep(grid, WALL_MEDIUM));
  using arena = new Arena();
  const box = new WaveBox(arena, { grid, margin: 6, timeStep: times[1], sensors: [[[[24, 12, 12], 1]]] });
  const drives = Array.from(times.subarray(1), (_, step) =>
    box.load(medium.map(() => (step ? 1 : 0.5) * times[1] ** 2)),
  );
  expect(relativeError(box.record(medium, drives), times.map(exact))).toBeLessThan(0.08);
});

test.each([0, 3])('the adjoint gives the gradient, with a margin of %i', (margin) => {
  const grid = nodeGrid([0, 0, 0], [1, 1.2, 0.9], [9, 10, 11]);
  const sensors = boundarySensors(grid, 1, () => [
    [1, 1],
    [2, -0.5],
  ]);
  using arena = new Arena();
  const box = new WaveBox(arena, { grid, margin, timeStep: stableStep(grid, WALL_MEDIUM), sensors });
  const drives = Array.from({ length: 30 }, (_, step) => box.load(randomValues(cellCount(grid), step)));
  const [medium, adjointSource] = [randomValues(cellCount(grid), 50, 1.1, 3), randomValues(31 * sensors.length, 51)];
  const gradient = new Float64Array(medium.length);
  box.record(medium, drives);
  box.gradient(adjointSource, gradient);
  expectGradient((point) => dot(box.record(point, drives), adjointSource), medium, gradient, 0.005, 0.002);
});
