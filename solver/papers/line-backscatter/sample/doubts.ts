/** Reasons not to trust a sample, each with what to do. */
import { percentInWords, significant } from '../../../common/significant.ts';
import { largestMagnitude } from '../../../numerics/statistics.ts';
import { UNCERTAIN } from '../layers/findings.ts';
import type { Known, SampleFit } from './fit.ts';
import { DENSEST } from './material.ts';
import { lengthOf } from './model.ts';
import type { DescribedLayer } from './spectrum.ts';
import { bandOf, transmits, type Sweep } from './sweep.ts';
import { fitsWaveguide } from './waveguide.ts';

/** The residual may reach this many errors of calibration, and the tracking this many. */
const MOST_RESIDUAL = 4;
const MOST_TRACKING = 10;
const WAVEGUIDE =
  'A sample in a hollow waveguide explains the data better. The model is of a coaxial line or a beam, so these values are wrong for a waveguide; measure in one of those.';

export const millimetres = (length: number): string => `${significant(1000 * length, 4)} mm`;

function unexplained({ systematic, sample }: SampleFit, { calibrationError }: Known): string | undefined {
  const check =
    'Check the calibration and any stated lengths, and that the sample is flat, non-magnetic and in a coaxial line or ' +
    'a beam, not a hollow waveguide. Between horns, give both the plate and the empty holder.';
  if (!(systematic <= MOST_RESIDUAL * calibrationError)) {
    return `No sample explains the S-parameters: the best is off by ${significant(systematic, 2)} beyond their noise, where the calibration should be good to ${calibrationError}. ${check}`;
  }
  const tracking = largestMagnitude(sample.tracking);
  return tracking > MOST_TRACKING * calibrationError
    ? `The sample fits only if the analyser's gain or phase is off by ${percentInWords(tracking)}. ${check}`
    : undefined;
}

function crossedPlanes({ sample }: SampleFit, sweep: Sweep): string | undefined {
  const span = sample.before + lengthOf(sample.layers) + sample.after;
  const fitted = sweep.span === undefined && sweep.channels.some(({ name }) => transmits(name));
  return fitted && span * bandOf(sweep).highest < -0.5
    ? `The reference plane of port 2 comes out ${millimetres(-span)} before that of port 1. Check the port extensions, and that the phase is for exp(+iωt).`
    : undefined;
}

function vague(layers: DescribedLayer[], { sampleLength }: Known): string | undefined {
  const layer = layers.find(
    ({ permittivity, interval: [low, high] }) =>
      !(Math.max(high - permittivity, permittivity - low) <= UNCERTAIN * permittivity && high < DENSEST),
  );
  if (!layer) return undefined;
  const [low, high] = layer.interval.map((value) => significant(value, 3));
  const remedy = sampleLength === undefined ? 'State sampleLength, or measure' : 'Measure';
  return `The data leave the permittivity of the layer of ${millimetres(layer.size[0])} anywhere from ${low} to ${high}. ${remedy} a longer sample or over a wider band.`;
}

export async function doubtsAbout(
  fit: SampleFit,
  layers: DescribedLayer[],
  sweep: Sweep,
  known: Known,
): Promise<string[]> {
  if (await fitsWaveguide(fit, sweep, known)) return [WAVEGUIDE];
  // The intervals and planes of a model that does not fit mean nothing.
  const misfit = unexplained(fit, known);
  return misfit ? [misfit] : [crossedPlanes(fit, sweep), vague(layers, known)].filter((doubt) => doubt !== undefined);
}
