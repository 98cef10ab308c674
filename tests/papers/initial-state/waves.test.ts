import { describe, expect, test } from 'vitest';
import { quietContext } from '../../../solver/common/run-context.ts';
import { simulateDampedWave } from '../../../solver/papers/initial-state/damped-wave-initial/simulate.ts';
import { bump } from '../../../solver/papers/initial-state/shared/simulation/shapes.ts';
import { relativeError } from '../../../solver/papers/shared/figures.ts';
import { simulateRadiation } from '../../../solver/papers/initial-state/maxwell-initial/simulate.ts';
import { cubicGrid } from '../../../solver/numerics/grid/node-grid.ts';
import { median } from '../../../solver/numerics/statistics.ts';
import { solveArrays } from '../../support/array-methods.ts';
import { atStart, cauchyArrays, ringing, whirl } from './exact-data.ts';

function expectSameRecords(arrays, exact, tolerance) {
  const valuesOf = (all, name) => all.find((array) => array.name === name).values;
  for (const name of ['u', 'flux'])
    expect(relativeError(valuesOf(arrays, name), valuesOf(exact, name))).toBeLessThan(tolerance);
}

describe('damped-wave-initial', () => {
  const survey = { grid: cubicGrid(1, 31, 2), duration: 1, samples: 81 };

  test('recovers a smooth exact solution and its damping at another speed', async () => {
    const u = ringing(1.5, 2, 3);
    const found = await solveArrays('damped-wave-initial', cauchyArrays(survey, [u], 0.02), {
      speed: 2,
      prior: 'smooth',
    });
    expect(relativeError(found.map, atStart(survey.grid, u), 2)).toBeLessThan(0.1);
    expect(median(found.others.damping)).toBeCloseTo(1.5, 1);
    expect(found.verdict).toBe('trusted');
  });

  const wave = { f: (x, y) => 2 + 0.3 * x + Number(Math.hypot(x - 0.2, y) < 0.5), a: (x, y) => bump(Math.hypot(x, y)) };

  test('does not put a disc down to damping, and warns that the record is short', async () => {
    const { arrays, truth } = (await simulateDampedWave(wave, survey, 0.05, quietContext()))(1);
    const found = await solveArrays('damped-wave-initial', arrays);
    // Without the disc the error is 0.87.
    expect(relativeError(found.map, truth.map, 2)).toBeLessThan(0.3);
    expect(found.warnings).toEqual([expect.stringMatching(/ends before a wave can cross/)]);
    expect((await solveArrays('damped-wave-initial', arrays, { speed: 2 })).verdict).toBe('doubtful');
  });

  test('recovers the disc closely from a record that crosses the domain', async () => {
    const { arrays, truth } = (
      await simulateDampedWave(wave, { ...survey, duration: 3, samples: 201 }, 0.05, quietContext())
    )(1);
    const found = await solveArrays('damped-wave-initial', arrays);
    expect(relativeError(found.map, truth.map, 2)).toBeLessThan(0.15);
    expect(found).toMatchObject({ verdict: 'trusted', warnings: [] });
  });

  test('its simulator agrees with an exact solution', async () => {
    const u = ringing(1.5, 1, 3);
    const { arrays } = (
      await simulateDampedWave({ f: (x, y) => u([x, y], 0), a: () => 1.5 }, survey, 0, quietContext())
    )(1);
    expectSameRecords(arrays, cauchyArrays(survey, [u]), 0.002);
  });
});

describe('maxwell-initial', () => {
  const survey = { grid: cubicGrid(1, 12, 3), duration: 2.5, samples: 41 };
  const pulse = whirl(0.4);
  const errorOf = ({ others }, [x, y, z]) => relativeError([...others.x, ...others.y, ...others.z], [...x, ...y, ...z]);

  test('recovers an exact pulse whose velocity is not zero either', async () => {
    const later = pulse.map((E) => (point, t) => E(point, t + 0.1));
    const found = await solveArrays('maxwell-initial', cauchyArrays(survey, later, 0.02), {
      prior: 'smooth',
    });
    expect(
      errorOf(
        found,
        later.map((E) => atStart(survey.grid, E)),
      ),
    ).toBeLessThan(0.15);
    expect(found.verdict).toBe('trusted');
  });

  test('recovers a charged block, which needs the varying medium', async () => {
    const block = (x, y, z) => Number(Math.max(Math.abs(x - 0.1), Math.abs(y), Math.abs(z)) < 0.45);
    const dense = (x, y, z) => 1 + 0.25 * Math.exp(-5 * (x * x + y * y + z * z));
    const radiation = { initial: [block, () => 0, () => 0], mu: dense, epsilon: dense };
    const { arrays, truth } = (await simulateRadiation(radiation, survey, 0.02, quietContext()))(1);
    const formula = '1 + 0.25*exp(-5*(x^2 + y^2 + z^2))';
    const found = await solveArrays('maxwell-initial', arrays, { mu: formula, epsilon: formula });
    expect(errorOf(found, Object.values(truth.fields))).toBeLessThan(0.25);
    expect(errorOf(await solveArrays('maxwell-initial', arrays), Object.values(truth.fields))).toBeGreaterThan(0.3);
  });

  test('refuses a medium that is not positive', async () => {
    await expect(solveArrays('maxwell-initial', cauchyArrays(survey, pulse), { mu: 'x' })).rejects.toThrow(
      /parameter mu: it must be positive/,
    );
  });

  test('its simulator agrees with an exact solution', async () => {
    const narrow = whirl(0.33);
    const radiation = { initial: narrow.map((E) => (x, y, z) => E([x, y, z], 0)), mu: () => 1, epsilon: () => 1 };
    const { arrays } = (await simulateRadiation(radiation, survey, 0, quietContext()))(1);
    expectSameRecords(arrays, cauchyArrays(survey, narrow), 0.06);
  });
});
