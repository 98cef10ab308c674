import { InputError } from '../../../common/input-error.ts';
import type { CurvePlot } from '../../../common/plot.ts';
import { innerProduct } from '../../../common/complex.ts';
import { dot, norm } from '../../../numerics/linear/dense.ts';
import { spreadIndices } from '../../../numerics/grid/ramp.ts';
import { largestMagnitude } from '../../../numerics/statistics.ts';
import { levelPlot } from '../../../scan/preparation/plots.ts';
import { gigahertz } from '../../../scan/preparation/readings.ts';
import type { PlaneField } from '../../../scan/propagate.ts';
import type { PreparedScan } from '../../../scan/scan.ts';
import { middleFrequency } from './backscatter.ts';
import { meanModulus, reflections, type Face } from './reflection.ts';

/** How a method samples the sweep: one frequency, or several over at least `width` of their middle. */
export interface BandShape {
  samples: number;
  width: number;
}

/** Candidates lie within these factors of the middle of the sweep, so that a wavelength stays near the unit of length. */
const SPREAD = [1 / 1.5, 1.25];
const MOST_CANDIDATES = 12;

/**
 * What the papers pick by eye: the band in which the face shows a strong, clean picture that changes least from one
 * frequency to the next. Given a `frequency`, it is the band around that.
 */
export function chooseBand(
  scan: PreparedScan,
  { face, view, shape, frequency }: { face: Face; view: number; shape: BandShape; frequency?: number },
): { band: number[]; plot?: CurvePlot } {
  const { frequencies } = scan;
  const last = frequencies.length - 1;
  if (frequency !== undefined && (frequency < 0.99 * frequencies[0] || frequency > 1.01 * frequencies[last])) {
    const held = `${gigahertz(frequencies[0])} to ${gigahertz(frequencies[last])}`;
    throw new InputError(`${frequency} Hz is outside the scan, which runs from ${held}`, {
      place: 'parameter frequency',
    });
  }
  const distances = Array.from(frequencies, (other) =>
    Math.abs(Math.log(other / (frequency ?? middleFrequency(scan)))),
  );
  const nearest = Math.min(...distances);
  if (frequency !== undefined) return { band: bandAround(frequencies, distances.indexOf(nearest), shape) };

  const near = [...distances.keys()].filter((index) => {
    const ratio = frequencies[index] / middleFrequency(scan);
    return distances[index] === nearest || (ratio >= SPREAD[0] && ratio <= SPREAD[1]);
  });
  const centres = spreadIndices(near.length, MOST_CANDIDATES).map((at) => near[at]);
  const bands = centres.map((centre) => bandAround(frequencies, centre, shape));
  const pictures: PlaneField[] = [];
  const pictureAt = (index: number): PlaneField => (pictures[index] ??= reflections(scan, face, index, [view])[0]);
  const scores = bands.map((band) => {
    const [low, high] = [pictureAt(band[0]), pictureAt(band[band.length - 1])];
    const likeness = innerProduct(low.values, high.values).abs() / (norm(low.values) * norm(high.values));
    return likeness ** 4 * Math.min(clarity(low), clarity(high)) || 0;
  });
  const plot = levelPlot(
    'How well the face shows',
    centres.map((centre) => frequencies[centre]),
    { Score: scores },
  );
  return { band: bands[scores.indexOf(Math.max(...scores))], plot };
}

/** The picture's peak, times the share of its energy that lies where it is above half of that. */
function clarity(picture: PlaneField): number {
  const modulus = meanModulus([picture]);
  const peak = largestMagnitude(modulus);
  const bright = modulus.filter((value) => value >= peak / 2);
  return (peak * dot(bright, bright)) / dot(modulus, modulus);
}

function bandAround(frequencies: Float64Array, centre: number, { samples, width }: BandShape): number[] {
  let [low, high] = [centre, centre];
  const isShort = (): boolean =>
    high - low + 1 < Math.min(samples, 3) || frequencies[high] - frequencies[low] < width * frequencies[centre];
  while (isShort() && high - low < frequencies.length - 1) {
    if (high === frequencies.length - 1 || (low > 0 && centre - low < high - centre)) low--;
    else high++;
  }
  const count = Math.min(samples, high - low + 1);
  return Array.from({ length: count }, (_, at) => low + Math.round(((high - low) * at) / Math.max(1, count - 1)));
}
