import { describe, expect, it } from 'vitest';
import { cellCount } from '../../solver/common/grid.ts';
import { quietContext } from '../../solver/common/run-context.ts';
import { Arena, kernels } from '../../solver/runtime/heap.ts';
import {
  accumulate,
  copyOf,
  entryOf,
  heapRow,
  readRow,
  rowProducts,
  scale,
  zeroMatrix,
} from '../../solver/runtime/heap-matrix.ts';
import { dot } from '../../solver/numerics/linear/dense.ts';
import { Random } from '../../solver/numerics/random.ts';
import { rigInAir, ring, squarePlane } from '../../solver/physics/layouts.ts';
import { modelGrid } from '../../solver/physics/volume-integral/model-grid.ts';
import { fieldChange, scatteredField, solveFields } from '../../solver/physics/volume-integral/scattering.ts';
import { voxelJacobian } from '../../solver/physics/volume-integral/voxel-jacobian.ts';
import { buildModels } from '../../solver/physics/volume-integral/wave-model.ts';
import { relativeMisfit } from '../../solver/scan/misfit.ts';

const sources = { kind: 'points', positions: Float64Array.of(0.2, 0.1, -0.6, -0.3, 0, -0.6) };
const plane = squarePlane(1, 4, -0.5);
const RIGS = {
  'tm-2d': rigInAir('tm-2d', ring(3, 0.7), ring(11, 0.8)),
  'te-2d': rigInAir('te-2d', ring(3, 0.7), ring(11, 0.8)),
  'scalar-3d': rigInAir('scalar-3d', sources, plane),
  'vector-3d': rigInAir('vector-3d', sources, plane),
  'one antenna that sends and receives': rigInAir('vector-3d', { kind: 'monostatic' }, plane),
  'vector-3d under a ground': {
    ...rigInAir('vector-3d', sources, plane),
    ground: { permittivity: 4, surfaceZ: -0.04 },
  },
};
const context = quietContext();

async function setUp(arena, rig) {
  const random = new Random(5);
  const grid = modelGrid(rig, { min: [-0.03, -0.02, -0.02], max: [0.03, 0.025, 0.02] }, 0.008);
  const [model] = await buildModels(arena, { rig, grid, tolerance: 1e-4 }, [2e9], context);
  const row = (columns) =>
    heapRow(
      arena,
      Float64Array.from({ length: 2 * columns }, () => random.uniform()),
    );
  const solve = async (contrast) => {
    await solveFields([model], [contrast], { forward: 1e-5, adjoint: 1e-5 }, context);
    return scatteredField(arena, model);
  };
  const product = (a, b) => entryOf(rowProducts(arena, a, b), 0, 0);
  return { model, cells: cellCount(grid), row, solve, product };
}

describe.each(Object.entries(RIGS))('the wave model for %s', (_, rig) => {
  it('has a symmetric convolution', async () => {
    using arena = new Arena();
    const { model, cells, row, product } = await setUp(arena, rig);
    const [a, b] = [row(model.components * cells), row(model.components * cells)];
    const convolved = (field) => {
      const out = copyOf(arena, field);
      kernels().convolve(model.direct.plan, out.address, field.address, arena.scratch(model.direct.workBytes));
      return out;
    };
    const [left, right] = [product(a, convolved(b)), product(convolved(a), b)];
    expect(left.minus(right).abs() / left.abs()).toBeLessThan(1e-4);
  });

  it('has a derivative that finite differences confirm', async () => {
    using arena = new Arena();
    const { model, cells, row, solve } = await setUp(arena, rig);
    const [contrast, change, step] = [row(cells), row(cells), 0.01];
    const shifted = (amount) => {
      const moved = copyOf(arena, contrast);
      accumulate(moved, amount, 0, change);
      return solve(moved);
    };
    const difference = await shifted(step);
    accumulate(difference, -1, 0, await shifted(-step));
    scale(difference, 1 / (2 * step));
    await solve(contrast);
    const derivative = zeroMatrix(arena, 1, model.channels);
    fieldChange(model, change, derivative);
    expect(relativeMisfit(readRow(derivative), readRow(difference))).toBeLessThan(2e-3);
  });

  it('has a Jacobian whose adjoint is exact', async () => {
    using arena = new Arena();
    const { model, cells, row, solve } = await setUp(arena, rig);
    await solve(row(cells));
    const jacobian = voxelJacobian(model);
    const [change, weights] = [jacobian.columns, jacobian.rows].map((length) =>
      Float64Array.from(readRow(row(length / 2))),
    );
    expect(dot(jacobian.apply(change), weights) / dot(change, jacobian.adjoint(weights))).toBeCloseTo(1, 4);
  });
});
