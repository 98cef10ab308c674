import type { Grid } from '../../common/grid.ts';
import type { CurvePlot, ImagePlot, Plot } from '../../common/plot.ts';
import { rampValues } from '../../numerics/grid/ramp.ts';
import { rounded } from '../preparation/plots.ts';

interface Volume {
  grid: Grid;
  values: ArrayLike<number>;
}

const MOST_PIXELS = 64;

/** The largest value along z, seen from the front, and where there is a z axis, each layer's largest value. */
export function volumePlots(volume: Volume, valueLabel: string): Plot[] {
  const front = frontView(volume, 'Seen from the front', valueLabel);
  return volume.grid.shape[2] > 1 ? [front, depthProfile(volume, valueLabel)] : [front];
}

export function frontView({ grid, values }: Volume, title: string, valueLabel: string): ImagePlot {
  const [columns, rows] = grid.shape;
  const [across, down] = [columns, rows].map((count) => Math.ceil(count / MOST_PIXELS));
  const shape = [Math.ceil(columns / across), Math.ceil(rows / down)];
  const pixels = new Array<number>(shape[0] * shape[1]).fill(-Infinity);
  for (let cell = 0; cell < values.length; cell++) {
    const pixel =
      Math.floor((Math.floor(cell / columns) % rows) / down) * shape[0] + Math.floor((cell % columns) / across);
    if (values[cell] > pixels[pixel]) pixels[pixel] = values[cell];
  }
  const origin = [across, down].map((stride, axis) => grid.origin[axis] + ((stride - 1) * grid.spacing[axis]) / 2);
  const spacing = [across * grid.spacing[0], down * grid.spacing[1]];
  const labels = { title, xLabel: 'x (m)', yLabel: 'y (m)', valueLabel };
  return { kind: 'image', ...labels, grid: { origin, spacing, shape }, values: pixels.map(rounded) };
}

function depthProfile({ grid, values }: Volume, valueLabel: string): CurvePlot {
  const layerCells = grid.shape[0] * grid.shape[1];
  const tops = new Array<number>(grid.shape[2]).fill(-Infinity);
  for (let cell = 0; cell < values.length; cell++) {
    const layer = Math.floor(cell / layerCells);
    if (values[cell] > tops[layer]) tops[layer] = values[cell];
  }
  const x = rampValues({ start: grid.origin[2], step: grid.spacing[2], count: grid.shape[2] }).map(rounded);
  const curves = [{ name: 'Largest in the layer', y: tops.map(rounded) }];
  return { kind: 'curves', title: 'Against depth', xLabel: 'z (m)', yLabel: valueLabel, x, curves };
}
