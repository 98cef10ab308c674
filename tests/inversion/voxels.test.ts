import { describe, expect, it } from 'vitest';
import { cellCount } from '../../solver/common/grid.ts';
import { quietContext } from '../../solver/common/run-context.ts';
import { linearMisfit } from '../../solver/inversion/voxels/linear-misfit.ts';
import { Complex, orthonormal, withoutPatterns } from '../../solver/common/complex.ts';
import { dot } from '../../solver/numerics/linear/dense.ts';
import { Random } from '../../solver/numerics/random.ts';
import { evenlySpaced, rigInAir, ring } from '../../solver/physics/layouts.ts';
import { modelGrid } from '../../solver/physics/volume-integral/model-grid.ts';
import { VolumeModel } from '../../solver/physics/volume-integral/volume-model.ts';
import { simulateSphereScan } from '../../solver/scan/simulate.ts';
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

  it('says nothing of rival starts, since it runs none', async () => {
    expect((await invert(rodScan('tm-2d'))).explanation).not.toMatch(/different permittivity/);
  });

  it('obeys the cell size and the regularisation that are set', async () => {
    const { chosen, grid } = await invert(rodScan('tm-2d'), { spacing: 0.004, regularisation: 2e-5 });
    expect(chosen.regularisation).toBe(2e-5);
    expect(Math.max(...grid.spacing)).toBeLessThanOrEqual(0.004);
    expect(Math.max(...grid.spacing)).toBeGreaterThan(0.003);
  });

  it('has a gradient that finite differences confirm', async () => {
    const [rig, random, context] = [rigInAir('te-2d', ring(3, 0.8), ring(9, 0.85)), new Random(2), quietContext()];
    const grid = modelGrid(rig, region, 0.02);
    const some = () => Float64Array.from({ length: 2 * cellCount(grid) }, () => random.uniform(0, 0.2));
    using model = new VolumeModel([1e9, 2e9], { modes: 1e-3, forward: 1e-3, adjoint: 1e-3 });
    const { fields } = await model.linearise({ rig, bodies: [], voxels: { grid, parts: some() } }, [], context);
    const terms = fields.map((field, rank) => {
      const ignored = rank ? orthonormal([some().subarray(0, field.length)]) : [];
      return {
        model: model.waveModels[rank],
        residual: withoutPatterns(field, ignored),
        level: 2,
        ignored,
        weight: 1 + rank,
      };
    });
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
