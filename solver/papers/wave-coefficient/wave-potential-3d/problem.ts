import { concatenate, split } from '../../../numerics/arrays.ts';
import { applied, laplacian } from '../../../numerics/grid/grid-operators.ts';
import { sidesOf } from '../../../numerics/grid/node-grid.ts';
import { roughness } from '../../../numerics/signal/smoothing/noise.ts';
import { rootMeanSquare } from '../../../numerics/statistics.ts';
import type { CheckedArrays } from '../../shared/checked-arrays.ts';
import { RecordedBox } from '../shared/recorded-box.ts';
import { doubtsAboutLength, requireStartAtRest, staysClearOfZero } from '../shared/from-rest.ts';

/** Records are used for this many crossings of the box. */
const LONGEST = 2;
/** A gain is read only where f exceeds the noise by this factor, and is believed only this close to 1. */
const CLEAR = 300;
const MOST_GAIN_ERROR = 0.2;

export interface Problem {
  box: RecordedBox;
  /** Δf on the box's grid. */
  curvature: Float64Array;
  /** s and p, less what they are at time 0. */
  values: Float64Array;
  normalDerivatives: Float64Array;
  doubts: string[];
}

export function problemFrom(arrays: CheckedArrays): Problem {
  const box = new RecordedBox(arrays, 3, ({ size }) => LONGEST * size);
  requireStartAtRest(arrays, box);
  const state = arrays.values('f');
  const curvature = applied(laplacian(box.grid), state);
  if (!staysClearOfZero(curvature)) {
    throw arrays.fault('f', 'its Laplacian comes near zero or changes sign, and c has no effect where it does');
  }

  const nodes = sidesOf(box.grid).flatMap((side) => side.nodes);
  // At time 0 each sensor of s should read f, which tells its gain.
  const values = split(box.records('s'), nodes.length).map((record, at) => {
    const [expected, first] = [state[nodes[at]], record[0]];
    const clear = Math.abs(expected) > CLEAR * rootMeanSquare(roughness(record));
    const gain = clear && Math.abs(first / expected - 1) < MOST_GAIN_ERROR ? first / expected : 1;
    return record.map((value) => (value - first) / gain);
  });
  const normalDerivatives = split(box.records('p'), nodes.length).map((record) =>
    record.map((value) => value - record[0]),
  );

  return {
    box,
    curvature,
    values: concatenate(values),
    normalDerivatives: concatenate(normalDerivatives),
    doubts: doubtsAboutLength(box),
  };
}
