import { describe, expect, test } from 'vitest';
import { quietContext } from '../../../solver/common/run-context.ts';
import { simulateDiffusion } from '../../../solver/papers/initial-state/shared/simulation/diffusion.ts';
import { relativeError } from '../../../solver/papers/shared/figures.ts';
import { realArray } from '../../../solver/papers/shared/simulation.ts';
import { cubicGrid } from '../../../solver/numerics/grid/node-grid.ts';
import { median } from '../../../solver/numerics/statistics.ts';
import { solveArrays } from '../../support/array-methods.ts';
import { atStart, cauchyArrays, spreading } from './exact-data.ts';

const SURVEY = { grid: cubicGrid(1, 21, 2), duration: 0.6, samples: 121 };
const blob = spreading([0.15, -0.1], 0.04);
/** Cole and Hopf's solution of u_t = Δu + |∇u|². */
const burning = (point, t) => Math.log(1 + 4 * blob(point, t));
const valuesOf = (arrays, name) => arrays.find((array) => array.name === name).values;

describe('heat-initial', () => {
  test('recovers a blob that drifts and grows, in its own units, on an oblong', async () => {
    const grid = { origin: [0.01, -0.008], spacing: [0.001, 0.0008], shape: [21, 21] };
    const own = spreading([0.02, 0], 4e-6);
    const u = ([x, y], t) => 300 * Math.exp(0.1 * t) * own([x + 1e-3 * t, y - 5e-4 * t], 1e-5 * t);
    const arrays = cauchyArrays({ grid, duration: 6, samples: 121 }, [u], 0.02);
    const found = await solveArrays('heat-initial', arrays, { diffusivity: 1e-5, b1: '1e-3', b2: '-5e-4', c: '0.1' });
    expect(relativeError(found.map, atStart(grid, u))).toBeLessThan(0.15);
    expect(found).toMatchObject({ verdict: 'trusted', chosen: { prior: 'smooth', oneSigned: true } });
  });

  test('lets the state change sign where the boundary does', async () => {
    const [warm, cold] = [spreading([0.35, 0], 0.03), spreading([-0.35, 0.1], 0.03)];
    const u = (point, t) => warm(point, t) - cold(point, t);
    const found = await solveArrays('heat-initial', cauchyArrays(SURVEY, [u], 0.02));
    expect(found.chosen.oneSigned).toBe(false);
    expect(relativeError(found.map, atStart(SURVEY.grid, u))).toBeLessThan(0.2);
  });

  test('finds a warm spot in surroundings that are far from zero and cool', async () => {
    const u = (point, t) => (300 + 10 * blob(point, t)) * Math.exp(-0.01 * t);
    const found = await solveArrays('heat-initial', cauchyArrays(SURVEY, [u]), { c: '-0.01' });
    expect(relativeError(found.map, atStart(SURVEY.grid, u), 300)).toBeLessThan(0.2);
  });

  test('takes a varying c from the file, and doubts the map without it', async () => {
    const equation = { initial: (x, y) => blob([x, y], 0), c: '6*x*exp(-x^2 - y^2)' };
    const { arrays, truth } = (await simulateDiffusion(equation, SURVEY, 0.01, quietContext()))(1);
    const c = realArray(
      'c',
      atStart(SURVEY.grid, ([x, y]) => 6 * x * Math.exp(-x * x - y * y)),
      [21, 21],
    );
    const found = await solveArrays('heat-initial', [...arrays, c]);
    expect(relativeError(found.map, truth.map)).toBeLessThan(0.15);
    expect(found.verdict).toBe('trusted');
    expect((await solveArrays('heat-initial', arrays)).verdict).toBe('doubtful');
  });

  test('refuses a record that starts late, is empty or is too short', async () => {
    const arrays = cauchyArrays({ ...SURVEY, grid: cubicGrid(1, 41, 2) }, [blob]);
    const changed = (name, change) =>
      arrays.map((array) => (array.name === name ? { ...array, values: array.values.map(change) } : array));
    await expect(
      solveArrays(
        'heat-initial',
        changed('t', (t) => t + 1),
      ),
    ).rejects.toThrow(/array t: it must start/);
    await expect(
      solveArrays(
        'heat-initial',
        changed('u', () => 0),
      ),
    ).rejects.toThrow(/array u: it is the same/);
    await expect(solveArrays('heat-initial', arrays, { diffusivity: 1e-4 })).rejects.toThrow(
      /array t: the record ends/,
    );
  });

  test('stops when it is cancelled', async () => {
    const controller = new AbortController();
    const progress = ({ stage }) => stage === 'fit' && controller.abort(new Error('cancelled'));
    const context = { threads: 1, signal: controller.signal, progress };
    await expect(solveArrays('heat-initial', cauchyArrays(SURVEY, [blob]), {}, context)).rejects.toThrow('cancelled');
  });
});

describe('nonlinear-heat-initial', () => {
  test('recovers an exact solution whose nonlinearity holds the gradient', async () => {
    const [arrays, truth] = [cauchyArrays(SURVEY, [burning], 0.02), atStart(SURVEY.grid, burning)];
    const found = await solveArrays('nonlinear-heat-initial', arrays, { F: 'p1^2 + p2^2', prior: 'smooth' });
    const linear = await solveArrays('nonlinear-heat-initial', arrays, { prior: 'smooth' });
    expect(relativeError(found.map, truth)).toBeLessThan(0.1);
    expect(relativeError(linear.map, truth)).toBeGreaterThan(0.25);
  });

  test('finds the height of a disc that burns out quickly', async () => {
    const equation = { initial: (x, y) => (Math.hypot(x, y - 0.2) < 0.5 ? 8 : 0), F: 's*(1 - s)' };
    const { arrays, truth } = (await simulateDiffusion(equation, SURVEY, 0.05, quietContext()))(1);
    const found = await solveArrays('nonlinear-heat-initial', arrays, { F: equation.F });
    const inside = found.map.filter((_, node) => truth.map[node] === 8);
    expect(Math.abs(median(inside) - 8)).toBeLessThan(0.4);
    expect(relativeError(found.map, truth.map)).toBeLessThan(0.15);
  });

  test('says so when the equation blows up, and keeps a finite map', async () => {
    const found = await solveArrays('nonlinear-heat-initial', cauchyArrays(SURVEY, [blob]), { F: 'exp(40*s)' });
    expect(found.verdict).toBe('doubtful');
    expect(found.explanation).toMatch(/diverged/);
    expect(found.map.every(Number.isFinite)).toBe(true);
  });
});

test('the simulator of diffusion agrees with an exact nonlinear solution', async () => {
  const equation = { initial: (x, y) => burning([x, y], 0), F: 'p1^2 + p2^2' };
  const { arrays } = (await simulateDiffusion(equation, SURVEY, 0, quietContext()))(1);
  const exact = cauchyArrays(SURVEY, [burning]);
  for (const name of ['u', 'flux'])
    expect(relativeError(valuesOf(arrays, name), valuesOf(exact, name))).toBeLessThan(0.005);
});
