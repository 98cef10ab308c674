import type { Grid } from '../../../../solver/common/grid.ts';
import { rampOf, type Ramp } from '../../../../solver/numerics/grid/ramp.ts';
import {
  receiverCount,
  receiverPositions,
  sourceCount,
  type Receivers,
  type Rig,
} from '../../../../solver/physics/rig.ts';
import type { ChannelAxis } from '../contract.ts';

export interface Picture {
  grid: Grid;
  values: Float32Array;
}

export function gridOf(ramps: Ramp[]): Grid {
  return {
    origin: ramps.map(({ start }) => start),
    spacing: ramps.map(({ step }) => step),
    shape: ramps.map(({ count }) => count),
  };
}

const numbered = (name: string, count: number): ChannelAxis => ({ name, metres: false, start: 1, step: 1, count });

function placed(name: string, positions: Float64Array): ChannelAxis {
  const ramp = rampOf(positions, 0.3);
  return ramp ? { ...ramp, step: ramp.step || 1, name, metres: true } : numbered(`${name} step`, positions.length);
}

/** Listed points as a plane, if they run through a raster with x fastest. */
function asRaster(receivers: Receivers): Receivers {
  if (receivers.kind === 'plane') return receivers;
  const { positions } = receivers;
  const count = receiverCount(receivers);
  let columns = 1;
  while (columns < count && positions[3 * columns + 1] === positions[1]) columns++;
  const x = Float64Array.from({ length: columns }, (_, column) => positions[3 * column]);
  const y = Float64Array.from({ length: Math.floor(count / columns) }, (_, row) => positions[3 * row * columns + 1]);
  const plane = { kind: 'plane' as const, x, y, z: positions[2] };
  const rebuilt = receiverPositions(plane);
  const ascending = [x, y].every((axis) => axis.every((value, at) => at === 0 || value > axis[at - 1]));
  return ascending && positions.every((value, at) => value === rebuilt[at]) ? plane : receivers;
}

/**
 * A rig's channels as pictures: the plane for each source, or else receivers against sources. A pair on one carriage
 * has one channel at each position, and is shown as a monostatic antenna is.
 */
export class ChannelTable {
  readonly axes: [ChannelAxis, ChannelAxis];
  readonly views: number;
  private readonly channels: Int32Array;

  constructor(rig: Rig) {
    const { sources, channels } = rig;
    const perSource = receiverCount(rig.receivers);
    const paired =
      sources.kind === 'points' &&
      perSource > 1 &&
      channels.source.every((source, channel) => source === channels.receiver[channel]);
    const receivers = paired ? asRaster(rig.receivers) : rig.receivers;
    const separate = sources.kind === 'monostatic' || paired ? 1 : sourceCount(sources, receivers);
    this.views = receivers.kind === 'plane' ? separate : 1;
    this.axes =
      receivers.kind === 'plane'
        ? [placed('x', receivers.x), placed('y', receivers.y)]
        : [numbered('Receiver', perSource), numbered('Source', separate)];
    this.channels = new Int32Array(separate * perSource).fill(-1);
    channels.receiver.forEach((receiver, channel) => {
      this.channels[(separate > 1 ? channels.source[channel] * perSource : 0) + receiver] = channel;
    });
  }

  /** The channel of each cell, columns fastest; −1 where the pair was not measured. */
  view(view: number): Int32Array {
    const cells = this.channels.length / this.views;
    const first = Math.min(view, this.views - 1) * cells;
    return this.channels.subarray(first, first + cells);
  }

  middleCell(): [number, number] {
    const [columns, rows] = this.axes.map(({ count }) => count);
    const middle = (rows >> 1) * columns + (columns >> 1);
    const cell = Math.max(
      0,
      this.view(0).findIndex((channel, at) => at >= middle && channel >= 0),
    );
    return [cell % columns, Math.floor(cell / columns)];
  }

  at(view: number, [column, row]: number[]): number {
    return this.view(view)[row * this.axes[0].count + column] ?? -1;
  }
}
