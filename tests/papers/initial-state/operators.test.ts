import { expect, test } from 'vitest';
import { CosineModes } from '../../../solver/papers/initial-state/shared/cosine-modes.ts';
import { CostedCopy } from '../../../solver/papers/initial-state/shared/cost.ts';
import { ForwardModel } from '../../../solver/papers/initial-state/shared/forward.ts';
import { ModalInverse } from '../../../solver/papers/initial-state/shared/modal-inverse.ts';
import { SplitPrior } from '../../../solver/papers/initial-state/shared/prior.ts';
import { ReducedSystem } from '../../../solver/papers/initial-state/shared/reduced-system.ts';
import { TimeModes } from '../../../solver/papers/initial-state/shared/time-modes.ts';
import { windowsFor } from '../../../solver/papers/initial-state/shared/windows.ts';
import { relativeError } from '../../../solver/papers/shared/figures.ts';
import { maxwellEquation, mediumOf } from '../../../solver/papers/initial-state/maxwell-initial/equation.ts';
import { times } from '../../../solver/numerics/arrays.ts';
import { dot } from '../../../solver/numerics/linear/dense.ts';
import { Arena } from '../../../solver/runtime/heap.ts';
import { alongAxis } from '../../../solver/numerics/linear/matrix.ts';
import { evenNodes } from '../../../solver/numerics/grid/stencils.ts';
import { normalNoise } from '../../support/noise.ts';

const noise = normalNoise(3);
const time = new TimeModes(1.5, 24);
const oblong = { origin: [0, 0], spacing: [0.2, 0.3], shape: [9, 9] };
const box = { origin: [0, 0, 0], spacing: [0.2, 0.3, 0.25], shape: [7, 7, 7] };
const heat = { order: 1, stiffness: 0.3, shift: 0.2, drives: [time.start] };
const wave = { order: 2, stiffness: 2, shift: 0, drives: [alongAxis(time.derivative, time.start, 1), time.start] };
const ones = new Float64Array(343).fill(1);

function modelOf(arena, grid, evolution) {
  const space = new CosineModes(grid);
  return new ForwardModel(
    arena,
    space,
    time,
    evolution,
    windowsFor({ samples: 50, duration: 1.5 }, evolution, space, 24),
  );
}

test.each([
  ['decay', heat, (t) => Math.exp(-9 * t)],
  ['oscillation', wave, (t) => Math.cos(3 * t)],
])('the reduced system follows %s from the initial value', (_, { order, drives }, exact) => {
  const modes = new ReducedSystem(time, order, Float64Array.of(9)).solve(drives[0].slice());
  const moments = evenNodes(16, 0.1);
  expect(relativeError(alongAxis(time.sampled(moments), modes, 1), moments.map(exact))).toBeLessThan(1e-8);
});

test('projecting few samples on many modes stays accurate', () => {
  const history = (t) => Math.sin(4 * t) + 1;
  const modes = alongAxis(time.projection(31), evenNodes(31, 0.05).map(history), 1);
  expect(relativeError(modes, time.modesOf(history))).toBeLessThan(1e-4);
});

test.each([
  ['heat', oblong, heat, 1],
  ['a wave', oblong, wave, 2],
  ['Maxwell', box, maxwellEquation(mediumOf(box, ones, ones), time), 6],
])('the model of %s passes the adjoint test', (_, grid, evolution, maps) => {
  using arena = new Arena();
  const model = modelOf(arena, grid, evolution);
  const unknowns = noise(maps * model.space.cells);
  const image = model.apply(unknowns);
  const traces = noise(image.length);
  expect(dot(unknowns, model.adjoint(traces)) / dot(image, traces)).toBeCloseTo(1, 10);
});

test.each([
  ['heat', heat],
  ['a wave', wave],
])('the modal inverse undoes the Hessian and the prior of %s', (_, evolution) => {
  using arena = new Arena();
  const [model, maps] = [modelOf(arena, oblong, evolution), evolution.drives.length];
  const prior = new SplitPrior(oblong, { variation: { admmPenalty: 0.02 }, sizes: { admmPenalty: 0.3 } });
  const unknowns = noise(81 * maps);
  const weights = noise(model.apply(unknowns).length).map(Math.exp);
  const image = model.adjoint(times(model.apply(unknowns), weights));
  for (let at = 0; at < image.length; at += 81)
    prior.apply(image.subarray(at, at + 81), 1, unknowns.subarray(at, at + 81));
  const form = times(new Float64Array(81 * maps).fill(1), prior.diagonal(model.space));
  expect(relativeError(new ModalInverse(model, weights, maps).with(form)(image), unknowns)).toBeLessThan(1e-7);
});

test.each([
  [{ linear: 1 }, [3, -3, 0.5], [2, -2, 0]],
  [{ quadratic: 2 }, [3, -6, 0], [1, -2, 0]],
  [{ oneSided: -2 }, [3, -3, -1], [3, -1, 0]],
  [{ linear: 1, sharpening: { gain: 3, knee: 1 } }, [3, 0.5, -5.5], [2, 0, -5]],
])('ADMM finds the minimum of (z − data)² / 2 + the cost %j', (cost, data, minimum) => {
  const copy = new CostedCopy({ ...cost, admmPenalty: 2 }, 1, 3);
  let z = Float64Array.from(data);
  for (let step = 0; step < 400; step++) {
    copy.follow(z, 1, Math.min(1, step / 100));
    z = z.map((target, at) => (data[at] + 2 * target) / 3);
  }
  minimum.forEach((value, at) => expect(z[at]).toBeCloseTo(value, 6));
});
