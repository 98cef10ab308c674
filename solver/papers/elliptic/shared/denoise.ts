import { difference } from '../../../numerics/arrays.ts';
import { rootMeanSquare } from '../../../numerics/statistics.ts';
import { fitCurve } from '../../../numerics/signal/smoothing/curve.ts';
import { roughness } from '../../../numerics/signal/smoothing/noise.ts';

/** The median size of Gaussian noise, in standard deviations. */
const MEDIAN_SIZE = 0.6745;
/** Noise that varies along a record has an RMS above its median, but by less than this. */
const MOST_REMOVED = 5;

/** Even samples without their noise. Samples that have kinks but no noise come back as they are. */
export function denoise(x: Float64Array, y: Float64Array): Float64Array {
  const { values } = fitCurve(x, y);
  const sizes = roughness(y).map(Math.abs).sort();
  const noise = sizes[sizes.length >> 1] / MEDIAN_SIZE;
  return rootMeanSquare(difference(y, values)) <= MOST_REMOVED * noise ? values : y;
}
