import type { Grid } from '../../common/grid.ts';
import { InputError } from '../../common/input-error.ts';
import { Journal } from '../../common/journal.ts';
import type { Json } from '../../common/json.ts';
import type { CurvePlot } from '../../common/plot.ts';
import type { RunContext } from '../../common/run-context.ts';
import { concatenate, difference, sumOf } from '../../numerics/arrays.ts';
import { norm } from '../../numerics/linear/dense.ts';
import { fitCurve } from '../../numerics/signal/smoothing/curve.ts';
import { mostTerms } from '../../numerics/signal/smoothing/sample-basis.ts';
import { fitSurface } from './surface.ts';
import { greatestOf, leastOf } from '../../numerics/statistics.ts';
import type { Solution } from '../shared/array-method.ts';
import type { CheckedArrays } from '../shared/checked-arrays.ts';
import { conclude } from '../shared/conclude.ts';
import type { DifferentiateSettings } from './parameters.ts';
import { inOrder, type Samples, samplesOf } from './samples.ts';

const PLOTTED_POINTS = 600;
/** A misfit this small is harmless even if it is not noise. */
const NEGLIGIBLE = 1e-3;
const PATTERNED = 0.5;
const MISSED_SIGNAL =
  'The residuals are not noise, so the fit misses part of the signal. Raise terms or leave it out, or sample more finely.';

interface Fit {
  derivative(byX: number, byY: number): Float64Array;
  /** Of neighbouring residuals. */
  correlation: number;
  figures: Record<string, Json>;
}

function curveFit({ axes, values }: Samples, settings: DifferentiateSettings): Fit {
  const { x, y, ranks } = inOrder(axes[0], values);
  const { terms, pieces, rate, multiplicative, correlation, ...jet } = fitCurve(x, y, settings);
  return {
    derivative: (byX) => Float64Array.from(ranks, (rank) => [jet.values, jet.first, jet.second][byX][rank]),
    correlation,
    figures: { terms, pieces, rate, noise: multiplicative ? 'multiplicative' : 'even' },
  };
}

function surfaceFit({ axes, values }: Samples, settings: DifferentiateSettings): Fit {
  const { terms, rate, ...fit } = fitSurface(axes, values, settings);
  return { ...fit, figures: { terms: Math.max(...terms), termsAlongX: terms[0], termsAlongY: terms[1], rate } };
}

type DerivativeName = DifferentiateSettings['derivative'];

/** The smoothed values and every derivative up to the second. */
function derivativesOf(fit: Fit, axes: number): Map<DerivativeName, Float64Array> {
  const names: DerivativeName[] = axes > 1 ? ['none', 'x', 'xx', 'y', 'yy', 'xy'] : ['none', 'x', 'xx'];
  return new Map(names.map((name) => [name, fit.derivative(name.split('x').length - 1, name.split('y').length - 1)]));
}

function checkSettings({ axes }: Samples, { derivative, terms = 1 }: DifferentiateSettings): void {
  if (axes.length === 1 && derivative.includes('y')) {
    throw new InputError('a curve has no y; choose x, xx or none', { place: 'parameter derivative' });
  }
  const most = Math.min(...axes.map((places) => mostTerms(new Set(places).size)));
  if (terms > most) throw new InputError(`these samples can carry ${most} terms at most`, { place: 'parameter terms' });
}

function gridOf({ axes }: Samples, journal: Journal): Grid {
  const origin = axes.map(leastOf);
  const ends = axes.map(greatestOf);
  const spacing = axes.map((places, axis) => (ends[axis] - origin[axis]) / (places.length - 1));
  const isEven = (places: Float64Array, axis: number): boolean =>
    places.every((place, at) => Math.abs((place - origin[axis]) / spacing[axis] - at) < 0.5);
  if (!axes.every(isEven)) {
    journal.warn(
      'The samples do not rise in even steps. The map holds one value for each, in the order of the file; its grid only spans them.',
    );
  }
  return { origin, spacing, shape: axes.map((places) => places.length) };
}

function fitPlot({ axes: [x], values }: Samples, smooth: Float64Array): CurvePlot {
  const stride = Math.ceil(x.length / PLOTTED_POINTS);
  const shown = [...x.keys()].filter((at) => at % stride === 0).sort((a, b) => x[a] - x[b]);
  const curves = Object.entries({ data: values, fit: smooth }).map(([name, y]) => ({
    name,
    y: shown.map((at) => y[at]),
  }));
  return {
    kind: 'curves',
    title: 'The data and their fit',
    xLabel: 'x',
    yLabel: 'f',
    x: shown.map((at) => x[at]),
    curves,
  };
}

export async function solve(
  arrays: CheckedArrays,
  settings: DifferentiateSettings,
  context: RunContext,
): Promise<Solution> {
  const [journal, samples] = [new Journal(), samplesOf(arrays, settings.spacing)];
  const { axes, values } = samples;
  checkSettings(samples, settings);
  context.progress({ stage: 'fit', fraction: 0 });
  const fit = await journal.stage('fit', (stage) => {
    const found = (axes.length === 1 ? curveFit : surfaceFit)(samples, settings);
    stage.figures = found.figures;
    if (axes.length === 1) stage.plots = [fitPlot(samples, found.derivative(0, 0))];
    return found;
  });
  for (const name of ['terms', 'rate'] as const)
    if (settings[name] === undefined) journal.chosen[name] = fit.figures[name];

  const derivatives = derivativesOf(fit, axes.length);
  const those = (...names: DerivativeName[]): Float64Array[] =>
    names.map((name) => derivatives.get(name)).filter((map) => map !== undefined);
  const laplacian = sumOf(those('xx', 'yy'));
  const misfit = norm(difference(those('none')[0], values)) / (norm(values) || 1);
  // Noise is the part of the residuals that neighbours do not share.
  const noise = misfit * Math.sqrt(1 - Math.max(0, fit.correlation));
  const result = conclude({
    quantity: settings.derivative === 'none' ? 'smoothed values' : 'derivative',
    grid: gridOf(samples, journal),
    map: derivatives.get(settings.derivative) ?? laplacian,
    journal,
    misfit,
    noise,
    modelError: Infinity,
    doubts: misfit > NEGLIGIBLE && fit.correlation > PATTERNED ? [MISSED_SIGNAL] : [],
  });
  const others = [...derivatives]
    .filter(([name]) => name !== settings.derivative)
    .map(([name, map]) => [name === 'none' ? 'smoothed' : `d${name}`, new Float32Array(map)]);
  const fields = { gradient: new Float32Array(concatenate(those('x', 'y'))), laplacian: new Float32Array(laplacian) };
  return { ...result, others: Object.fromEntries(others), fields };
}
