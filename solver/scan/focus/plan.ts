import { boxCentre, boxSize, cellCount, gridOver, type Box, type Grid, type Vector3 } from '../../common/grid.ts';
import { InputError } from '../../common/input-error.ts';
import { spreadIndices } from '../../numerics/grid/ramp.ts';
import { dimensionsOf, SPEED_OF_LIGHT, wavenumber } from '../../physics/rig.ts';
import type { Aperture } from '../angular-spectrum.ts';
import { echoPathRange, layersOf, rayPaths } from '../ray-paths.ts';
import type { PreparedScan } from '../scan.ts';

/** `coherent` adds the frequencies as complex numbers; `power` adds their squares, and needs no phase between them. */
export type Combine = 'coherent' | 'power';

export interface FocusOptions {
  /** What to image; the scan's region by default. */
  box?: Box;
  /** Indices into the scan's frequencies; by default as many as the box's depth needs. */
  frequencies?: number[];
  /** A coarse image from the lower frequencies and few sources, to find targets by. */
  quick?: boolean;
  /** Cell size in metres, or one for each axis; by default half the resolution. */
  spacing?: number | number[];
  combine?: Combine;
  /** How many sources to use at most, where each costs a pass of its own. */
  sources?: number;
}

export interface FocusPlan {
  grid: Grid;
  frequencies: number[];
  weights: number[];
  /** Metres, for each axis of the grid. */
  resolution: number[];
  combine: Combine;
}

export const CELLS = { quick: 20_000, quickAtMost: 160_000, full: 1_500_000, asked: 64_000_000 };

/** Chooses the frequencies and the grid from what the rig can resolve in the box. */
export function planFocus(scan: PreparedScan, aperture: Aperture | undefined, options: FocusOptions): FocusPlan {
  const { box = scan.region, combine = 'coherent', quick = false } = options;
  const resolve = resolver(scan, aperture, box, combine);
  let frequencies = options.frequencies ?? unaliasedFrequencies(scan, aperture, box);
  const hertz = (rank: number): number => scan.frequencies[frequencies.at(rank) ?? 0];
  const gridAt = (least: number, most: number): Grid =>
    fittingGrid(box, aperture, resolve(hertz(0), hertz(-1)), least, most);
  while (quick && !options.frequencies && frequencies.length > 4 && hertz(-1) > 2 * hertz(0)) {
    if (cellCount(gridAt(1, Infinity)) <= CELLS.quick) break;
    frequencies = frequencies.slice(0, -1);
  }
  const resolution = resolve(hertz(0), hertz(-1));
  const { spacing } = options;
  const asked = typeof spacing === 'number' ? resolution.map(() => spacing) : spacing;
  const grid = asked ? askedGrid(box, aperture, asked) : quick ? gridAt(12, CELLS.quickAtMost) : gridAt(48, CELLS.full);
  // A sine window lowers the range sidelobes from 22% to 7%, so that they are not taken for targets.
  const windowed = combine === 'coherent' && frequencies.length >= 5;
  const weights = frequencies.map((_, rank) =>
    windowed ? Math.sin((Math.PI * (rank + 1)) / (frequencies.length + 1)) : 1,
  );
  return { grid, frequencies, weights, resolution, combine };
}

/** The depth after which echoes repeat, for frequencies `step` apart. */
function aliasDepth(scan: PreparedScan, step: number): number {
  return SPEED_OF_LIGHT / (2 * layersOf(scan).below * step);
}

/** Every n-th frequency, with n as large as leaves the box well within one period of the echoes. */
function unaliasedFrequencies(scan: PreparedScan, aperture: Aperture | undefined, box: Box): number[] {
  const all = Array.from(scan.frequencies, (_, index) => index);
  // Without a calibration the data may hold strong echoes from outside the box, which thinning would fold into it.
  if (all.length < 48 || !scan.calibrated) return all;
  const step = Math.max(...all.slice(1).map((index) => scan.frequencies[index] - scan.frequencies[index - 1]));
  const [shortest, longest] = echoPathRange(scan, box, spreadIndices(scan.channels.source.length, 16));
  const depth = aperture ? boxSize(box)[2] : (longest - shortest) / (2 * layersOf(scan).below);
  const stride = Math.max(1, Math.min(Math.floor(aliasDepth(scan, step) / (1.5 * depth)), Math.floor(all.length / 32)));
  return all.filter((index) => index % stride === 0);
}

/** 2π over the spread of the wave vectors k∇(path) with which the channels see the middle of the box. */
function resolver(
  scan: PreparedScan,
  aperture: Aperture | undefined,
  box: Box,
  combine: Combine,
): (lowest: number, highest: number) => number[] {
  const { fromSource, toReceiver } = rayPaths(scan);
  const { source, receiver } = scan.channels;
  const centre = boxCentre(box);
  const nudge = 1e-2 * Math.min(...boxSize(box).filter((size) => size > 0), 0.1);
  const directionRanges = Array.from({ length: dimensionsOf(scan.physics) }, (_, axis) => {
    const moved = centre.with(axis, centre[axis] + nudge) as Vector3;
    const path = (channel: number, point: Vector3): number =>
      fromSource(source[channel], ...point) + toReceiver(receiver[channel], ...point);
    const all = spreadIndices(source.length, 997).map(
      (channel) => (path(channel, moved) - path(channel, centre)) / nudge,
    );
    return [Math.min(...all), Math.max(...all)];
  });
  const sampling = aperture && aperture.views === 1 ? [aperture.x.step, aperture.y.step] : [];
  return (lowest, highest) =>
    directionRanges.map((range, axis) => {
      const band = combine === 'power' ? [highest] : [lowest, highest];
      const components = band.flatMap((frequency) => range.map((slope) => slope * wavenumber(frequency)));
      const resolution = (2 * Math.PI) / (Math.max(...components) - Math.min(...components));
      return Math.min(Math.max(resolution, Math.abs(sampling[axis] ?? 0)), 1e3);
    });
}

/** Cells of half the resolution, at least `least` along each axis and about `most` in all. */
function fittingGrid(
  box: Box,
  aperture: Aperture | undefined,
  resolution: number[],
  least: number,
  most: number,
): Grid {
  const wanted = resolution.map((length, axis) => Math.max(least, (2 * boxSize(box)[axis]) / length));
  const full = gridWith(box, aperture, wanted).shape;
  const excess =
    Math.max(1, full.reduce((a, b) => a * b) / most) ** (1 / (full.filter((count) => count > 1).length || 1));
  return gridWith(
    box,
    aperture,
    full.map((count) => count / excess),
  );
}

function askedGrid(box: Box, aperture: Aperture | undefined, spacing: number[]): Grid {
  const grid = gridWith(
    box,
    aperture,
    spacing.map((step, axis) => boxSize(box)[axis] / step),
  );
  if (cellCount(grid) <= CELLS.asked) return grid;
  const cause = `it asks for ${grid.shape.join(' × ')} cells, and the limit is ${CELLS.asked / 1e6} million`;
  throw new InputError(cause, { place: 'parameter spacing' });
}

/** One cell across a flat box, and across a single line of receivers, which resolves nothing to its side. */
function gridWith(box: Box, aperture: Aperture | undefined, counts: number[]): Grid {
  const lines = [aperture?.x, aperture?.y].map((ramp) => (ramp?.count === 1 ? ramp.start : undefined));
  const isFlat = (axis: number): boolean => boxSize(box)[axis] === 0 || lines[axis] !== undefined;
  const { origin, spacing, shape } = gridOver(
    box,
    counts.map((count, axis) => (isFlat(axis) ? 1 : Math.max(1, Math.round(count)))),
  );
  const thickness = Math.min(1, ...spacing.filter((_, axis) => !isFlat(axis)));
  return {
    origin: origin.map((start, axis) => lines[axis] ?? start),
    spacing: spacing.map((step, axis) => (isFlat(axis) ? thickness : step)),
    shape,
  };
}
