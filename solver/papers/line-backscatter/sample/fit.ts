/** Fits one sample to a sweep, and scores it with the errors of calibration counted as correlated. */
import { entry, lifted, ofProperty, scalar, type Parameter } from '../../../common/parameter.ts';
import { concatenate, difference, split, times } from '../../../numerics/arrays.ts';
import { dot } from '../../../numerics/linear/dense.ts';
import { levenbergMarquardt, normalEquations } from '../../../numerics/optimise/levenberg-marquardt.ts';
import { sum } from '../../../numerics/statistics.ts';
import type { ReflectionSettings } from '../layers/declaration.ts';
import { noiseNorm } from '../layers/findings.ts';
import { materialParameters, permittivityAt } from './material.ts';
import { lengthOf, residualsOf, responseOf, type Sample, type SampleLayer } from './model.ts';
import { bandOf, transmits, type Sweep } from './sweep.ts';

/**
 * Errors of calibration are a few echoes and drifts, however many frequencies sample them. They count as this many
 * independent numbers.
 */
export const INDEPENDENT_ERRORS = 16;
/** The expected error of tracking, in errors of calibration. */
const TRACKING = 2;
/** A term of a law pays Akaike's 2. A bad connector mimics a layer, so one must cut the variance by a factor of e. */
const TERM_PENALTY = 2;
export const LAYER_PENALTY = INDEPENDENT_ERRORS;
/** A fit within this score of the best lies within two standard deviations of it. */
export const RIVAL = 4;
/** Of a difference quotient, in steps of its parameter. */
export const NUDGE = 1e-6;

export type Known = Pick<ReflectionSettings, 'sampleLength' | 'lineBefore' | 'lineAfter' | 'calibrationError'>;

export interface SampleFit {
  sample: Sample;
  parameters: Parameter<Sample>[];
  point: Float64Array;
  /** The sample at any values of the parameters. */
  sampleAt(point: Float64Array): Sample;
  /** JᵀJ of residuals whose sum of squares is the mean square error of an S-parameter. */
  curvature: Float64Array;
  /** Root mean squares over the S-parameters: what varies from point to point, and the rest of the residual. */
  noise: number;
  systematic: number;
  /** The mean square of the errors that averaging over frequency leaves; the calibration's at least. */
  variance: number;
  /** Minus twice the logarithm of the likelihood, and the penalties. */
  score: number;
}

/** Thicknesses are varied as optical paths, which the data fix whatever the permittivity; so they are written last. */
function layerParameters(layer: SampleLayer, sweep: Sweep, fixed: boolean): Parameter<SampleLayer>[] {
  const { lowest, middle, highest } = bandOf(sweep);
  const index = ({ material }: SampleLayer): number => permittivityAt(material, middle).sqrt().re;
  const path: Parameter<SampleLayer> = {
    name: 'path',
    read: (owner) => owner.thickness * index(owner),
    write: (owner, value) => ({ ...owner, thickness: value / index(owner) }),
    step: 0.5 / highest,
    lower: 1e-4 / highest,
    upper: Infinity,
  };
  const terms = ofProperty<SampleLayer, 'material'>('material', materialParameters(layer.material, lowest, highest));
  return fixed ? terms : [...terms, path];
}

function parametersOf({ layers, tracking }: Sample, sweep: Sweep, known: Known): Parameter<Sample>[] {
  const free = (name: string, step: number): Parameter<number> =>
    scalar(name, { step, lower: -Infinity, upper: Infinity });
  const plane = (key: 'before' | 'after'): Parameter<Sample>[] =>
    ofProperty<Sample, typeof key>(key, [free(key, 0.5 / bandOf(sweep).highest)]);
  const seesAfter = sweep.channels.some(({ name }) => name === 'S22' || (transmits(name) && sweep.span === undefined));
  return [
    ...layers.flatMap((layer, at) =>
      lifted(
        layerParameters(layer, sweep, at === 0 && known.sampleLength !== undefined),
        (sample: Sample) => sample.layers[at],
        (sample, part) => ({ ...sample, layers: sample.layers.with(at, part) }),
      ),
    ),
    ...(known.lineBefore === undefined ? plane('before') : []),
    ...(known.lineAfter === undefined && seesAfter ? plane('after') : []),
    ...ofProperty<Sample, 'tracking'>(
      'tracking',
      tracking.map((_, at) => entry(at, free('tracking', 0.1))),
    ),
  ];
}

/** The sample with the lengths that the user stated. */
export function asKnown(sample: Sample, { sampleLength, lineBefore, lineAfter }: Known): Sample {
  const stretch = sampleLength === undefined ? 1 : sampleLength / lengthOf(sample.layers);
  const layers = sample.layers.map((layer) => ({ ...layer, thickness: stretch * layer.thickness }));
  return { ...sample, layers, before: lineBefore ?? sample.before, after: lineAfter ?? sample.after };
}

export async function fitSample(start: Sample, sweep: Sweep, known: Known, iterations = 40): Promise<SampleFit> {
  const first = asKnown(start, known);
  const parameters = parametersOf(first, sweep, known);
  const sampleAt = (point: Float64Array): Sample =>
    asKnown(
      parameters.reduce((sample, { write }, at) => write(sample, point[at]), first),
      known,
    );
  const count = sweep.channels.length * sweep.wavenumbers.length;
  const withPrior = (residuals: Float64Array, { tracking }: Sample): Float64Array =>
    concatenate([
      times(residuals, 1 / Math.sqrt(count)),
      times(Float64Array.from(tracking), 1 / (TRACKING * Math.sqrt(INDEPENDENT_ERRORS))),
    ]);
  const { point, cost, curvature } = await levenbergMarquardt(
    (values) => {
      const sample = sampleAt(values);
      const response = responseOf(sample.layers, sweep);
      const residuals = withPrior(residualsOf(sample, sweep, response), sample);
      const columns = parameters.map(({ name, step }, at) => {
        const moved = sampleAt(values.with(at, values[at] + NUDGE * step));
        const unchanged = ['before', 'after', 'tracking'].includes(name) ? response : undefined;
        return times(difference(withPrior(residualsOf(moved, sweep, unchanged), moved), residuals), 1 / (NUDGE * step));
      });
      return normalEquations(residuals, columns);
    },
    parameters.map(({ read }) => read(first)),
    {
      iterations,
      tolerance: 1e-4,
      reach: parameters.map(({ step }) => step),
      lower: parameters.map(({ lower }) => lower),
      upper: parameters.map(({ upper }) => upper),
    },
  );
  const sample = sampleAt(point);
  const floors = split(residualsOf(sample, sweep), sweep.channels.length).map(noiseNorm);
  const white = Math.min(cost, dot(floors, floors) / count);
  const [left, least] = [cost - white + (white * INDEPENDENT_ERRORS) / (2 * count), known.calibrationError ** 2];
  const terms = sum(sample.layers.map(({ material }) => materialParameters(material, 1, 1).length - 2));
  const score =
    INDEPENDENT_ERRORS * Math.log(left + least) + TERM_PENALTY * terms + LAYER_PENALTY * (sample.layers.length - 1);
  const [noise, systematic] = [white, cost - white].map(Math.sqrt);
  return { sample, parameters, point, sampleAt, curvature, noise, systematic, variance: Math.max(left, least), score };
}
