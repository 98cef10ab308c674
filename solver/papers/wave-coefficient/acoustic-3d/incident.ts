import { cellCentre, type Grid } from '../../../common/grid.ts';
import { sampled, sidesOf } from '../../../numerics/grid/node-grid.ts';

/** The wave ψ(t − r)/r of a point source where c = 1. */
export class IncidentWave {
  readonly source: number[];
  /** ψ is zero before this time, and greatest at `peak`. */
  readonly onset: number;
  readonly peak: number;
  private readonly step: number;
  private readonly pulse: Float64Array;

  /** `pulse` is ψ in fine steps from `start`. */
  constructor(source: number[], start: number, step: number, pulse: Float64Array) {
    const first = Math.max(0, pulse.findIndex(Boolean) - 1);
    this.source = source;
    this.onset = start + first * step;
    this.peak =
      start + step * pulse.reduce((best, value, at) => (Math.abs(value) > Math.abs(pulse[best]) ? at : best), 0);
    this.step = step;
    this.pulse = pulse.slice(first, pulse.findLastIndex(Boolean) + 2);
  }

  at(distance: number, time: number): number {
    const place = (time - distance - this.onset) / this.step;
    if (!(place > 0 && place < this.pulse.length - 1)) return 0;
    const below = Math.floor(place);
    return (this.pulse[below] + (place - below) * (this.pulse[below + 1] - this.pulse[below])) / distance;
  }

  /** As [distance][time]. */
  records(distances: Float64Array, times: Float64Array): Float64Array {
    const records = new Float64Array(distances.length * times.length);
    distances.forEach((distance, row) => {
      for (let at = 0; at < times.length; at++) records[row * times.length + at] = this.at(distance, times[at]);
    });
    return records;
  }

  /** Writes its second difference in time at each distance. */
  drive(distances: Float64Array, time: number, step: number, out: Float32Array): Float32Array {
    const [near, far] = [time - step - this.onset - this.step * this.pulse.length, time + step - this.onset];
    for (let node = 0; node < out.length; node++) {
      const r = distances[node];
      out[node] = r > near && r < far ? this.at(r, time + step) - 2 * this.at(r, time) + this.at(r, time - step) : 0;
    }
    return out;
  }
}

function distance([x, y, z]: number[], source: number[]): number {
  return Math.sqrt((x - source[0]) ** 2 + (y - source[1]) ** 2 + (z - source[2]) ** 2);
}

export function nodeDistances(grid: Grid, source: number[]): Float64Array {
  return sampled(grid, (point) => distance(point, source));
}

/** In the order of the records. */
export function boundaryDistances(grid: Grid, source: number[]): Float64Array {
  return Float64Array.from(
    sidesOf(grid).flatMap(({ nodes }) => nodes.map((node) => distance(cellCentre(grid, node), source))),
  );
}
