import type { Grid } from '../../../../solver/common/grid.ts';
import { rampOf, type Ramp } from '../../../../solver/numerics/grid/ramp.ts';
import { receiverCount, sourceCount, type Rig } from '../../../../solver/physics/rig.ts';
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

/** A rig's channels as pictures: the plane for each source, or else receivers against sources. */
export class ChannelTable {
  readonly axes: [ChannelAxis, ChannelAxis];
  readonly views: number;
  private readonly channels: Int32Array;

  constructor({ sources, receivers, channels }: Rig) {
    const perSource = receiverCount(receivers);
    const separate = sources.kind === 'monostatic' ? 1 : sourceCount(sources, receivers);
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
