import { describe, expect, it } from 'vitest';
import { Journal } from '../../solver/common/journal.ts';
import { quietContext } from '../../solver/common/run-context.ts';
import { antennaBlock, correctionPart, modesBlock, squintBlock } from '../../solver/inversion/blocks/antenna.ts';
import { bodyBlocks } from '../../solver/inversion/blocks/bodies.ts';
import { ballBlock, stageBlock } from '../../solver/inversion/blocks/geometry.ts';
import { driftBlock, GAIN_BLOCK } from '../../solver/inversion/blocks/instrument.ts';
import { segmentBlock } from '../../solver/inversion/blocks/segment.ts';
import { fitParameters } from '../../solver/inversion/fit.ts';
import { linearised, nudged, nudgedEverywhere } from '../../solver/inversion/jacobian.ts';
import { observe, selectionOf } from '../../solver/inversion/observations.ts';
import { DIFFERENCE } from '../../solver/inversion/policy.ts';
import { linearise, parametersOf, posteriorOf } from '../../solver/inversion/posterior.ts';
import { AS_STATED } from '../../solver/inversion/rig/state.ts';
import { Uncertainty } from '../../solver/inversion/uncertainty.ts';
import { norm } from '../../solver/numerics/linear/dense.ts';
import { rootMeanSquare } from '../../solver/numerics/statistics.ts';
import { seriesModel } from '../../solver/physics/mie/series-model.ts';
import { roundBody } from '../../solver/physics/shapes/body.ts';
import { bodyModel } from '../../solver/physics/volume-integral/body-model.ts';
import { modelGrid } from '../../solver/physics/volume-integral/model-grid.ts';
import { VolumeModel } from '../../solver/physics/volume-integral/volume-model.ts';
import { relativeMisfit } from '../../solver/scan/misfit.ts';
import { prepareScan } from '../../solver/scan/prepare.ts';
import { laboratoryScan, RIGS } from '../support/laboratory.ts';
import { debye } from '../support/materials.ts';

const context = quietContext();
const [FREQUENCY, WAVENUMBER] = [2e9, 42];
const material = { kind: 'dielectric', permittivity: 3, lossTangent: 0.1 };
const BALL = roundBody([0.02, 0, -0.1], 0.03, material);
const HORN = { kind: 'horn', aperture: [0.12, 0.1], length: 0.2 };
const LAYERED = {
  material: debye({ infinite: 3, step: 3, relaxation: 3e9, conductivity: 0.1 }),
  shell: { thickness: 0.4, material },
};
const TIGHT = { modes: 1e-3, forward: 1e-4, adjoint: 1e-3 };
const CELLS = { cellsPerWavelength: 6, fewestAcross: 9, mostCells: 4000 };

async function observed(rig, take = 'target', frequencies = [FREQUENCY], seed = 1) {
  const scan = await prepareScan(await laboratoryScan({ rig, frequencies, bodies: [BALL], seed }), {}, new Journal());
  return {
    scan,
    observations: observe(scan, { ...selectionOf(scan, { frequencies: 9, channels: 99 }), take }, AS_STATED),
  };
}

/** The largest error of a column against a central difference of whole solves, as a share of its block's largest column. */
async function worstError(simulation, unknowns, blocks, difference, freshModel = () => simulation.model) {
  const errors = [];
  for (const { parameters, spectral = [] } of blocks) {
    const movers = [
      ...parameters.map((parameter) => (share) => ({ ...nudged(unknowns, parameter, share), size: parameter.step })),
      ...spectral.map((parameter) => (share) => ({
        ...nudgedEverywhere(unknowns, parameter, [FREQUENCY], share),
        size: 1,
      })),
    ];
    const nudges = movers.map((move) => move(difference));
    const columns = (await linearised(simulation, unknowns, nudges, context)).columnsAt(0);
    const largest = Math.max(...columns.map((column, rank) => nudges[rank].size * norm(column)));
    for (const [rank, move] of movers.entries()) {
      const [above, below] = [move(0.04), move(-0.04)];
      const readingAt = async (moved) =>
        (await linearised({ ...simulation, model: freshModel() }, moved.unknowns, [], context)).readings[0];
      const [high, low] = [await readingAt(above), await readingAt(below)];
      const scale = (above.step - below.step) * simulation.observations.sweep[0].level;
      const central = Array.from(high, (part, at) => (part - low[at]) / scale);
      errors.push((relativeMisfit(columns[rank], central) * above.size * norm(central)) / largest || 0);
    }
  }
  expect(errors.length).toBeGreaterThan(2);
  return Math.max(...errors);
}

describe('the Jacobian, against central differences', () => {
  it.each([
    [false, 0.01],
    [true, 0.03],
  ])('holds for a layered sphere by the series; as a point: %s', async (asPoints, limit) => {
    const { observations } = await observed(RIGS.probe({ count: 3 }));
    const simulation = { observations, model: seriesModel([FREQUENCY], { asPoints }) };
    expect(
      await worstError(
        simulation,
        { bodies: [{ ...BALL, ...LAYERED }] },
        bodyBlocks([{ ...BALL, ...LAYERED }], observations),
        DIFFERENCE.series,
      ),
    ).toBeLessThan(limit);
  });

  const solid = {
    ...BALL,
    half: [0.04, 0.03, 0.02],
    rotation: [0.1, 0.2, 0.3],
    shape: { kind: 'solid', rounding: [0.5, 0.7, 0.4] },
  };
  const knots = { kind: 'outline', counts: [3, 3], values: [0.2, 0.7, 0.8, 0.3, 0.9, 0.8, 0.1, 0.6, 0.3] };
  it.each([
    ['a solid', solid],
    ['a dispersive core in a shell', { ...solid, ...LAYERED }],
    ['a density', { ...solid, shape: { ...knots, density: true } }],
    ['an outline', { ...solid, shape: { ...knots, density: false } }],
  ])('holds on the grid for %s', async (_, body) => {
    const { observations } = await observed(RIGS.probe({ count: 3 }));
    using model = bodyModel([FREQUENCY], { ...TIGHT, cells: CELLS });
    expect(
      await worstError({ observations, model }, { bodies: [body] }, bodyBlocks([body], observations), DIFFERENCE.grid),
    ).toBeLessThan(0.05);
  });

  it('holds for a patch of voxels', async () => {
    const { observations } = await observed(RIGS.probe({ count: 3 }));
    const grid = modelGrid(observations.rig, { min: [0, 0, -0.1], max: [0.04, 0.04, -0.06] }, 0.01);
    const unknowns = { bodies: [], voxels: { grid, parts: new Float64Array(128).fill(0.8) } };
    using model = new VolumeModel([FREQUENCY], TIGHT);
    const block = segmentBlock('patch', [5, 6, 9, 10, 21, 22], [21, 22], 1.8);
    expect(await worstError({ observations, model }, unknowns, [block], DIFFERENCE.grid)).toBeLessThan(0.01);
  });

  function rigBlocks(scan, side, take) {
    const modes = [{ orders: [2, 0], amplitudes: new Map([[FREQUENCY, { re: 0.1, im: 0 }]]) }];
    const equipped = { ...AS_STATED, hardware: { [side]: { antenna: HORN } } };
    const rig = correctionPart(side).with(equipped, { squint: [0, 0], half: [0.06, 0.05], modes });
    const ofAntenna = [antennaBlock(side, HORN, 0.05), squintBlock(side), modesBlock([side], 1)];
    return { rig, blocks: [...ofAntenna, stageBlock(scan, WAVENUMBER), driftBlock(take, FREQUENCY), GAIN_BLOCK] };
  }

  it('holds for every part of the rig, by the series', async () => {
    const { scan, observations } = await observed(RIGS.scanner({ count: 4 }), 'calibration');
    const { rig, blocks } = rigBlocks(scan, 'receivers', 'calibration');
    const simulation = { observations, model: seriesModel([FREQUENCY]) };
    expect(
      await worstError(simulation, { bodies: [], rig }, [...blocks, ballBlock(scan, WAVENUMBER)], DIFFERENCE.series),
    ).toBeLessThan(0.015);
  });

  it.each([
    ['a scanner', RIGS.scanner({ count: 4 }), 'receivers'],
    ['a pair under a ground', { ...RIGS.pair({ count: 4 }), ground: { permittivity: 4, surfaceZ: -0.14 } }, 'sources'],
  ])('holds for every part of %s, on the grid', async (_, stated, side) => {
    const { scan, observations } = await observed(stated);
    const { rig, blocks } = rigBlocks(scan, side, 'target');
    using models = new DisposableStack();
    const freshModel = () => models.use(bodyModel([FREQUENCY], { ...TIGHT, cells: 0.012 }));
    expect(
      await worstError(
        { observations, model: freshModel() },
        { bodies: [solid], rig },
        blocks,
        DIFFERENCE.grid,
        freshModel,
      ),
    ).toBeLessThan(0.05);
  });
});

describe('the posterior', () => {
  const frequencies = [1e9, 2e9, 3e9];
  async function problemOf(seed, variance) {
    const { observations } = await observed(RIGS.scanner({ count: 6 }), 'target', frequencies, seed);
    const blocks = [...bodyBlocks([BALL], observations), driftBlock('target', 3e9)];
    return {
      terms: [{ observations, model: seriesModel(frequencies), variance }],
      blocks,
      outlier: 0.1,
      difference: DIFFERENCE.series,
    };
  }

  it('has a gradient that finite differences confirm, with priors and eliminated parameters', async () => {
    const problem = await problemOf(1, 1e-4);
    const posteriorAt = async (unknowns) => posteriorOf(await linearise(problem, unknowns, context), [1e-4]);
    const drifted = { ...AS_STATED.drift.target, delay: 1e-12, gain: 0.01 };
    const rig = { ...AS_STATED, drift: { ...AS_STATED.drift, target: drifted } };
    const start = { bodies: [roundBody([0.022, 0.001, -0.1], 0.0305, { ...material, permittivity: 3.1 })], rig };
    const { gradient } = await posteriorAt(start);
    const [exact, central] = [[], []];
    for (const [at, parameter] of parametersOf(problem.blocks).entries()) {
      const [above, below] = [0.002, -0.002].map((share) => nudged(start, parameter, share).unknowns);
      exact.push(2 * gradient[at] * parameter.step);
      central.push(((await posteriorAt(above)).cost - (await posteriorAt(below)).cost) / 0.004);
    }
    expect(relativeMisfit(exact, central)).toBeLessThan(0.02);
  });

  it('gives the deviation that the estimates show over many noisy scans', async () => {
    const logarithm = ({ bodies }) => Math.log(bodies[0].material.permittivity);
    const [errors, deviations] = [[], []];
    for (let seed = 1; seed <= 60; seed++) {
      const scan = await laboratoryScan({ rig: RIGS.scanner({ count: 6 }), frequencies, bodies: [BALL], seed });
      const prepared = await prepareScan(scan, {}, new Journal());
      const selection = selectionOf(prepared, { frequencies: 9, channels: 99 });
      const [target, ball] = ['target', 'calibration'].map((take) =>
        observe(prepared, { ...selection, take }, AS_STATED),
      );
      // The simulator's noise is a share of the weaker echo, and each difference of two scans holds about this much of it.
      const variance = 0.02 ** 2 / (2 * 36 * 3);
      const terms = [target, ball].map((observations) => ({ observations, model: seriesModel(frequencies), variance }));
      const problem = {
        terms,
        blocks: [...bodyBlocks([BALL], target), GAIN_BLOCK],
        outlier: 1,
        difference: DIFFERENCE.series,
      };
      const { unknowns, linearisation } = await fitParameters(
        problem,
        { bodies: [BALL], rig: AS_STATED },
        { iterations: 6, tolerance: 1e-5 },
        context,
      );
      errors.push(logarithm(unknowns) - Math.log(3));
      const weaker = (own) =>
        rootMeanSquare(
          own.sweep.map(({ level }, rank) => Math.min(target.sweep[rank].level, ball.sweep[rank].level) / level),
        );
      deviations.push(
        new Uncertainty(
          linearisation,
          [target, ball].map((own) => variance * weaker(own) ** 2),
        ).deviationOf(logarithm),
      );
    }
    expect(rootMeanSquare(errors) / rootMeanSquare(deviations)).toBeGreaterThan(0.7);
    expect(rootMeanSquare(errors) / rootMeanSquare(deviations)).toBeLessThan(1.4);
  });
});
