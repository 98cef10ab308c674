import { cellCount, type Grid } from '../../common/grid.ts';
import { quietContext, type RunContext } from '../../common/run-context.ts';
import { spreadIndices } from '../../numerics/grid/ramp.ts';
import { apertureOf } from '../angular-spectrum.ts';
import type { PreparedScan } from '../scan.ts';
import { delayAndSum } from './delay-and-sum.ts';
import { planFocus, type FocusOptions } from './plan.ts';
import { focusPlanar, isEvenlyLit } from './planar.ts';

export type { Combine, FocusOptions } from './plan.ts';

/** How strongly each cell reflects. The scale is that of the data, so images of one scan can be compared. */
export interface FocusedImage {
  grid: Grid;
  values: Float32Array;
  /** Metres, for each axis of the grid. */
  resolution: number[];
  /** Indices of the frequencies used. */
  frequencies: number[];
  /** Channels used: sources or channels are thinned where using all would take more than a few seconds. */
  channels: number;
  engine: 'angular spectrum' | 'delay and sum';
}

/** Cells times passes over them: for frequencies and sources of a plane, or for channels. */
const BUDGET = { quick: { planar: 5e5, channels: 1.5e7 }, full: { planar: 1.5e7, channels: 5e8 } };

/** A reflectivity image from any rig: by the angular spectrum for an even plane, by delay and sum otherwise. */
export async function focusScan(
  scan: PreparedScan,
  options: FocusOptions = {},
  context: RunContext = quietContext(),
): Promise<FocusedImage> {
  const aperture = apertureOf(scan);
  const plan = planFocus(scan, aperture, options);
  const { grid, resolution, frequencies } = plan;
  const budget = BUDGET[options.quick ? 'quick' : 'full'];
  if (aperture) {
    const cheap = isEvenlyLit(scan) && plan.combine === 'coherent';
    const affordable = cheap
      ? Infinity
      : Math.min(options.quick ? 2 : Infinity, budget.planar / (cellCount(grid) * frequencies.length));
    const views = spreadIndices(aperture.views, options.sources ?? affordable);
    const values = await focusPlanar(scan, aperture, plan, views, context);
    const channels = views.length * aperture.x.count * aperture.y.count;
    return { grid, values, resolution, frequencies, channels, engine: 'angular spectrum' };
  }
  const passes = cellCount(grid) * (plan.combine === 'power' ? frequencies.length : 1);
  const channels = scatteredChannels(scan.channels.source.length, Math.max(500, budget.channels / passes));
  const values = await delayAndSum(scan, plan, channels, context);
  return { grid, values, resolution, frequencies, channels: channels.length, engine: 'delay and sum' };
}

/** About `wanted` channels, picked by the golden ratio, since every n-th would make a grating with its own lobes. */
function scatteredChannels(count: number, wanted: number): number[] {
  const golden = (Math.sqrt(5) - 1) / 2;
  return Array.from({ length: count }, (_, channel) => channel).filter(
    (channel) => (channel * golden) % 1 < wanted / count,
  );
}
