/** Each layer's permittivity and loss against frequency, with what the data leave open. */
import type { FoundObject, SpectrumPoint } from '../../../common/found-object.ts';
import { Cholesky } from '../../../numerics/linear/cholesky.ts';
import { dot } from '../../../numerics/linear/dense.ts';
import { SPEED_OF_LIGHT } from '../../../physics/rig.ts';
import { INDEPENDENT_ERRORS, NUDGE, type SampleFit } from './fit.ts';
import { permittivityAt } from './material.ts';
import { lengthOf, type Sample } from './model.ts';
import { bandOf, type Sweep } from './sweep.ts';

/** Odd, so that one lies in the middle of the band. */
const POINTS = 41;
/** An unknown that the data do not see is taken to lie within this many of its steps. */
const UNSEEN_STEPS = 10;

export type DescribedLayer = FoundObject & Required<Pick<FoundObject, 'permittivity' | 'interval' | 'spectrum'>>;

type Quantity = (sample: Sample) => number;
type Interval = [number, number];

/** Gives two standard deviations either side of any quantity q of the sample, from its variance ∇qᵀ C ∇q. */
function intervalsOf(fit: SampleFit): (quantity: Quantity) => Interval {
  const { parameters, point, curvature, variance, sample } = fit;
  const size = parameters.length;
  const precision = new Cholesky(size, (row, column) => {
    const scale = (parameters[row].step * parameters[column].step * INDEPENDENT_ERRORS) / variance;
    return scale * curvature[row * size + column] + Number(row === column) / UNSEEN_STEPS ** 2;
  });
  const nudged = parameters.map(({ step }, at) => fit.sampleAt(point.with(at, point[at] + NUDGE * step)));
  return (quantity) => {
    const value = quantity(sample);
    const gradient = nudged.map((moved) => (quantity(moved) - value) / NUDGE);
    const margin = 2 * Math.sqrt(dot(gradient, precision.solve(gradient)));
    return [value - margin, value + margin];
  };
}

/** The layers of the best fit in order of depth. The intervals are widened to hold the values of its rivals. */
export function describeSample([best, ...rivals]: SampleFit[], sweep: Sweep): DescribedLayer[] {
  const { lowest, highest } = bandOf(sweep);
  const { sample } = best;
  const intervalOf = intervalsOf(best);
  const widened = (quantity: Quantity, least: number): Interval => {
    const values = [...intervalOf(quantity), ...rivals.map((rival) => quantity(rival.sample))];
    return [Math.max(least, Math.min(...values)), Math.max(...values)];
  };
  return sample.layers.map(({ thickness }, at) => {
    const spectrum = Array.from({ length: POINTS }, (_, point): Required<SpectrumPoint> => {
      const k = lowest + ((highest - lowest) * point) / (POINTS - 1);
      const real: Quantity = ({ layers }) => permittivityAt(layers[at].material, k).re;
      const loss: Quantity = (each) => Math.abs(permittivityAt(each.layers[at].material, k).im) / real(each);
      return {
        frequency: (k * SPEED_OF_LIGHT) / (2 * Math.PI),
        permittivity: real(sample),
        lossTangent: loss(sample),
        interval: widened(real, 1),
        lossInterval: widened(loss, 0),
      };
    });
    const { permittivity, lossTangent, interval } = spectrum[POINTS >> 1];
    const centre = [sample.before + lengthOf(sample.layers.slice(0, at)) + thickness / 2];
    return { centre, size: [thickness], permittivity, interval, lossTangent, metal: false, spectrum };
  });
}
