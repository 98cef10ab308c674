import { describe, expect, it } from 'vitest';
import { quietContext } from '../../solver/common/run-context.ts';
import { rigInAir, ring, squarePlane } from '../../solver/physics/layouts.ts';
import { permittivityOf } from '../../solver/physics/material/kinds.ts';
import { METAL } from '../../solver/physics/material/metal.ts';
import { seriesModel } from '../../solver/physics/mie/series-model.ts';
import { roundBody } from '../../solver/physics/shapes/body.ts';
import { bodyField } from '../../solver/physics/volume-integral/forward.ts';
import { relativeMisfit } from '../../solver/scan/misfit.ts';
import { constant, debye, layeredBall, relaxing } from '../support/materials.ts';

const point = { kind: 'points', positions: Float64Array.of(0.2, 0.1, -0.6) };
const RIGS = [
  ['tm-2d', rigInAir('tm-2d', ring(4, 0.7), ring(24, 0.8)), 0.0015],
  ['te-2d', rigInAir('te-2d', ring(4, 0.7), ring(24, 0.8)), 0.0015],
  ['scalar-3d', rigInAir('scalar-3d', point, squarePlane(1, 5, -0.5)), 0.0035],
  ['vector-3d', rigInAir('vector-3d', point, squarePlane(1, 5, -0.5)), 0.0035],
];
const CENTRE = [0.01, -0.02, 0];
const WET = { infinite: 3, step: 3, relaxation: 3e9, conductivity: 0.05 };
const series = async (rig, body, frequencies = [3e9]) =>
  (await seriesModel(frequencies).linearise({ rig, bodies: [body] }, [], quietContext())).fields;

describe.each(RIGS)('a layered body in %s', (_, rig, spacing) => {
  it.each([
    ['hollow', constant(1), constant(3.5)],
    ['with a wet core', debye(WET), constant(2, 0.02)],
  ])('has the same field by the series and on a grid, %s', async (_, core, shell) => {
    const body = layeredBall(CENTRE, [0.025, core], [0.04, shell]);
    const [exact, { fields }] = [
      await series(rig, body, [1.5e9, 3e9]),
      await bodyField(rig, [1.5e9, 3e9], [body], spacing, quietContext()),
    ];
    for (const rank of [0, 1]) expect(relativeMisfit(fields[rank], exact[rank])).toBeLessThan(0.02);
  });

  it('is the bare core in a shell of air, and a plain body where both are alike', async () => {
    for (const core of [METAL, constant(60, 0.2)]) {
      const [[cased], [bare]] = [
        await series(rig, layeredBall(CENTRE, [0.02, core], [0.04, constant(1)])),
        await series(rig, roundBody(CENTRE, 0.02, core)),
      ];
      expect(relativeMisfit(cased, bare)).toBeLessThan(1e-4);
    }
    const wet = constant(30, 0.5);
    const [[layered], [plain]] = [
      await series(rig, layeredBall(CENTRE, [0.02, wet], [0.04, wet])),
      await series(rig, roundBody(CENTRE, 0.04, wet)),
    ];
    expect(relativeMisfit(layered, plain)).toBeLessThan(1e-4);
  });
});

it("gives a dispersive material Debye's permittivity, with conduction", () => {
  for (const hertz of [2e8, 3e9, 2e10])
    expect(permittivityOf(debye(WET), hertz).minus(relaxing(WET)(hertz)).abs()).toBeLessThan(1e-9);
});
