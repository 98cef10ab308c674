import { difference, split } from '../../../numerics/arrays.ts';
import { dot } from '../../../numerics/linear/dense.ts';
import { firstPulse } from '../../../numerics/signal/first-pulse.ts';
import { interpolation } from '../../../numerics/grid/interpolation.ts';
import { alongAxis } from '../../../numerics/linear/matrix.ts';
import { leastOf, median } from '../../../numerics/statistics.ts';
import { evenNodes, stencilAt } from '../../../numerics/grid/stencils.ts';
import type { CheckedArrays } from '../../shared/checked-arrays.ts';
import { RecordedBox } from '../shared/recorded-box.ts';
import { boundaryDistances, IncidentWave } from './incident.ts';

/** The records are used until the front has gone this many box sizes past the nearest face. */
const LONGEST = 2.5;
/** How many records give the pulse, and how much finer than their times it is tabulated. */
const WITNESSES = 60;
const OVERSAMPLING = 8;
/** The pulse is read at no more than this many times in one crossing of the box. */
const FINEST = 200;

export interface Problem {
  box: RecordedBox;
  wave: IncidentWave;
  f0: Float64Array;
  f1?: Float64Array;
}

/** The pulse is the median of the records on the nearest face, aligned: echoes reach each at another time. */
function incidentWave({ grid, times, size }: RecordedBox, f0: Float64Array, source: number[]): IncidentWave {
  const distances = boundaryDistances(grid, source);
  const records = split(f0, distances.length);
  const face = grid.shape[0] ** 2;
  const witnesses = Array.from(
    { length: WITNESSES },
    (_, at) => 4 * face + Math.floor(((at + 0.5) * face) / WITNESSES),
  );
  const interval = times[1] - times[0];
  const step = Math.max(interval, size / FINEST);
  const start = Math.max(-size, times[0] - Math.min(...witnesses.map((at) => distances[at])));
  const lags = evenNodes(Math.ceil((size - start) / step), step, start);
  const aligned = lags.map((lag) =>
    median(
      witnesses.map((at) => {
        const time = Math.min(lag + distances[at], times[times.length - 1]);
        if (time < times[0]) return 0;
        const { from, weights } = stencilAt(times, time, Math.floor((time - times[0]) / interval) - 1, 4, 0);
        return distances[at] * dot(weights, records[at].subarray(from));
      }),
    ),
  );
  const fine = evenNodes(OVERSAMPLING * lags.length, step / OVERSAMPLING, start);
  return new IncidentWave(
    source,
    start,
    step / OVERSAMPLING,
    alongAxis(interpolation(lags, fine, 4), firstPulse(aligned), 1),
  );
}

export function problemFrom(arrays: CheckedArrays): Problem {
  const source = [...arrays.values('source')];
  const nearest = (box: Pick<RecordedBox, 'grid'>): number => leastOf(boundaryDistances(box.grid, source));
  const box = new RecordedBox(arrays, 3, (extent) => nearest(extent) + LONGEST * extent.size);
  const { grid, times, size } = box;
  if (source[2] > grid.origin[2] - grid.spacing[2]) {
    throw arrays.fault(
      'source',
      `its z is ${source[2]}, but it must lie below the box, which starts at z = ${grid.origin[2]}`,
    );
  }
  const [first, last] = [nearest(box), nearest(box) + grid.spacing[2] * (grid.shape[2] - 1)];
  if (!(times[0] < first && box.end > last + size / 10)) {
    throw arrays.fault(
      't',
      `it must count from the source's pulse and cover the front's passage, from before ${first.toPrecision(3)} to after ${(last + size / 10).toPrecision(3)}`,
    );
  }
  const f0 = box.records('f0');
  const wave = incidentWave(box, f0, source);
  if (wave.at(1, 1 + wave.peak) === 0)
    throw arrays.fault('f0', 'no pulse reaches the face of least z when the source says it should');
  return { box, wave, f0, f1: arrays.has('f1') ? box.records('f1') : undefined };
}

/** What the medium adds to the records, on faces of `count` nodes each way. */
export function scatteredRecords({ box, wave, f0 }: Problem, count: number): Float64Array {
  return box.onNodes(difference(f0, wave.records(boundaryDistances(box.grid, wave.source), box.times)), count);
}
