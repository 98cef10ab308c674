import { gridOver } from '../../../common/grid.ts';
import type { Journal } from '../../../common/journal.ts';
import type { RunContext } from '../../../common/run-context.ts';
import { concatenate } from '../../../numerics/arrays.ts';
import { sampled } from '../../../numerics/grid/node-grid.ts';
import { norm } from '../../../numerics/linear/dense.ts';
import type { Solution } from '../../shared/array-method.ts';
import { conclude } from '../../shared/conclude.ts';
import type { ReflectionSettings } from '../layers/declaration.ts';
import { CELLS } from '../layers/findings.ts';
import { doubtsAbout, millimetres } from './doubts.ts';
import type { SampleFit } from './fit.ts';
import { lengthOf, residualsOf } from './model.ts';
import { findSample } from './search.ts';
import { describeSample } from './spectrum.ts';
import type { Sweep } from './sweep.ts';

/** Among several layers, one this close to the empty line's permittivity is a gap. */
const GAP = 0.05;

function noteLengths({ sample, parameters }: SampleFit, settings: ReflectionSettings, journal: Journal): void {
  const fitted = parameters.map(({ name }) => name);
  if (settings.sampleLength === undefined) journal.chosen.sampleLength = lengthOf(sample.layers);
  if (fitted.includes('before')) journal.chosen.lineBefore = sample.before;
  if (fitted.includes('after')) journal.chosen.lineAfter = sample.after;
}

/** A sample's layers, each with its permittivity against frequency. Depth runs from the reference plane of port 1. */
export async function solveSample(
  sweep: Sweep,
  settings: ReflectionSettings,
  journal: Journal,
  context: RunContext,
): Promise<Solution> {
  const fits = await journal.stage('sample', async (stage) => {
    const found = await findSample(sweep, settings, context);
    const [{ sample, noise, systematic }] = found;
    const [used, laws] = [sweep.channels.map(({ name }) => name), sample.layers.map(({ material }) => material.law)];
    stage.figures = { used, laws, noise, systematic };
    return found;
  });
  const [best] = fits;
  const { sample } = best;
  const layers = describeSample(fits, sweep);
  noteLengths(best, settings, journal);

  const length = lengthOf(sample.layers);
  const [from, to] = [Math.min(0, sample.before), sample.before + length + Math.max(sample.after, length / 4)];
  const grid = gridOver({ min: [from, 0, 0], max: [to, 0, 0] }, [CELLS]);
  const map = sampled(
    grid,
    ([z]) => layers.find(({ centre, size }) => Math.abs(z - centre[0]) <= size[0] / 2)?.permittivity ?? settings.front,
  );
  const measured = concatenate(
    sweep.channels.map(({ values, weights }) => values.map((value, at) => value * weights[at >> 1])),
  );
  const signal = norm(measured) || 1;
  const result = conclude({
    quantity: 'permittivity',
    grid,
    map,
    journal,
    misfit: norm(residualsOf(sample, sweep)) / signal,
    noise: (best.noise * Math.sqrt(measured.length / 2)) / signal,
    // The misfit is judged among the doubts, against the errors of calibration.
    modelError: Infinity,
    doubts: await doubtsAbout(best, layers, sweep, settings),
  });
  const advice =
    result.verdict === 'trusted' && settings.sampleLength === undefined
      ? ` Check the fitted length, ${millimetres(length)}, against the sample: a magnetic one, or one with a gap round it, fits as well with wrong values.`
      : '';
  const objects = layers
    .filter(({ permittivity }) => layers.length === 1 || Math.abs(permittivity / settings.front - 1) > GAP)
    .sort((a, b) => b.permittivity - a.permittivity);
  return { ...result, lengthUnit: undefined, objects, explanation: result.explanation + advice };
}
