import { describe, expect, it } from 'vitest';
import { cellCount } from '../../../solver/common/grid.ts';
import { quietContext } from '../../../solver/common/run-context.ts';
import { contrastOf, linearMisfit } from '../../../solver/methods/auto/voxels/linear-misfit.ts';
import { Complex } from '../../../solver/common/complex.ts';
import { dot } from '../../../solver/numerics/linear/dense.ts';
import { Arena } from '../../../solver/runtime/heap.ts';
import { Random } from '../../../solver/numerics/random.ts';
import { evenlySpaced, rigInAir, ring } from '../../../solver/physics/layouts.ts';
import { modelGrid } from '../../../solver/physics/model-grid.ts';
import { scatteredField, solveFields } from '../../../solver/physics/scattering.ts';
import { buildModels } from '../../../solver/physics/wave-model.ts';
import { simulateSphereScan } from '../../../solver/scan/simulate.ts';
import { distance, invert, relativeError } from './scenes.ts';

const region = { min: [-0.1, -0.1, 0], max: [0.1, 0.1, 0] };
const rod = { centre: [-0.03, 0.02, 0], radius: 0.02, material: new Complex(2.8, 0.2) };
const rodScan = (physics, target = rod) =>
  simulateSphereScan(
    {
      name: 'simulated',
      rig: rigInAir(physics, ring(10, 0.8), ring(60, 0.85)),
      frequencies: evenlySpaced(1e9, 7e9, 7),
      region,
      noise: 0.03,
      seed: 1,
    },
    target,
  );

describe('the voxel fit, on the exact series', () => {
  it.each(['tm-2d', 'te-2d'])('measures a lossy rod in %s', async (physics) => {
    const { objects, verdict, chosen } = await invert(rodScan(physics));
    expect(chosen.fit).toBe('voxels');
    expect(objects).toHaveLength(1);
    expect(relativeError(objects[0].permittivity, 2.8)).toBeLessThan(0.05);
    expect(Math.abs(objects[0].lossTangent - 0.2 / 2.8)).toBeLessThan(0.03);
    expect(distance(objects[0].centre, rod.centre)).toBeLessThan(0.002);
    expect(verdict).toBe('trusted');
  });

  it('calls a metal rod metal', async () => {
    const { objects } = await invert(rodScan('tm-2d', { ...rod, material: 'metal' }));
    expect(objects).toMatchObject([{ metal: true }]);
    expect(distance(objects[0].centre, rod.centre)).toBeLessThan(0.003);
  });

  it('measures a rod of high contrast, by objects where voxels fail', async () => {
    const { objects } = await invert(rodScan('tm-2d', { ...rod, material: new Complex(25, 1) }));
    expect(relativeError(objects[0].permittivity, 25)).toBeLessThan(0.05);
  });

  it('obeys the cell size and the regularisation that are set', async () => {
    const { chosen, grid } = await invert(rodScan('tm-2d'), { spacing: 0.004, regularisation: 2e-5 });
    expect(chosen.regularisation).toBe(2e-5);
    expect(Math.max(...grid.spacing)).toBeLessThanOrEqual(0.004);
    expect(Math.max(...grid.spacing)).toBeGreaterThan(0.003);
  });

  it('has a gradient that finite differences confirm', async () => {
    using arena = new Arena();
    const [rig, random, context] = [rigInAir('te-2d', ring(3, 0.8), ring(9, 0.85)), new Random(2), quietContext()];
    const grid = modelGrid(rig, region, 0.02);
    const some = () => Float64Array.from({ length: 2 * cellCount(grid) }, () => random.uniform(0, 0.2));
    const models = await buildModels(
      arena,
      rig,
      [1e9, 2e9].map((frequency) => ({ frequency, grid })),
      1e-3,
      context,
    );
    const contrast = contrastOf(arena, some());
    await solveFields(models, [contrast, contrast], { lighting: 1e-3, viewing: 1e-3 }, context);
    const terms = models.map((model, rank) => ({ model, residual: scatteredField(arena, model), weight: 1 + rank }));
    const [point, direction, gradient] = [some(), some(), some()];
    const costAt = (step) =>
      linearMisfit(
        terms,
        point.map((value, at) => value + step * direction[at]),
        gradient,
        context,
      );
    const slope = ((await costAt(0.1)) - (await costAt(-0.1))) / 0.2;
    await costAt(0);
    expect(relativeError(dot(gradient, direction), slope)).toBeLessThan(1e-3);
  });
});
