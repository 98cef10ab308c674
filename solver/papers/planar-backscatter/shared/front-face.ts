import { boxSize, type Vector3 } from '../../../common/grid.ts';
import type { CurvePlot } from '../../../common/plot.ts';
import type { RunContext } from '../../../common/run-context.ts';
import { rampValues } from '../../../numerics/grid/ramp.ts';
import { SPEED_OF_LIGHT } from '../../../physics/rig.ts';
import { focusScan } from '../../../scan/focus/focus.ts';
import { findPeaks } from '../../../scan/focus/peaks.ts';
import { rounded } from '../../../scan/preparation/plots.ts';
import { layersOf } from '../../../scan/ray-paths.ts';
import type { PreparedScan } from '../../../scan/scan.ts';
import { middleWavelength } from './backscatter.ts';
import { lookAlongSight } from './line-of-sight.ts';

export interface FrontFace {
  z: number;
  /** Absent where the band is too narrow to tell depths in the region apart; `z` is then the region's front. */
  plot?: CurvePlot;
}

/** Share of the brightest echo at which another counts. The sidelobes of Hann's window reach 3%. */
const FAINTEST_ECHO = 0.08;
/** Depths looked at in one cell of range resolution, which is also an echo's half width under that window. */
const STEPS = 8;
const MOST_DEPTHS = 1200;
/** Wavelengths from the expected depth at which an echo counts a quarter. A large body's front lies well ahead. */
const LEEWAY = { ahead: 1.5, behind: 0.4 };

/**
 * The depth of the target's first echo. The brightest will not do: a dielectric body is a lens, and its far side
 * often outshines its front. Nor will the nearest: a sweep in steps folds the body's ringing to any depth.
 * So echoes are weighed by how near they lie to just ahead of the point that the wavefronts curve about.
 */
export async function findFrontFace(scan: PreparedScan, context: RunContext): Promise<FrontFace> {
  const { below, surfaceZ } = layersOf(scan);
  const { frequencies, region } = scan;
  const count = frequencies.length;
  const resolution =
    (SPEED_OF_LIGHT * (count - 1)) / (2 * below * (frequencies[count - 1] - frequencies[0]) * (count + 1));
  const nearest = Number.isFinite(surfaceZ) ? Math.max(surfaceZ, region.min[2]) : region.min[2];
  const resolved = count >= 4 && resolution < boxSize(region)[2];
  const peak = resolved ? findPeaks(await focusScan(scan, { quick: true }, context)).at(0) : undefined;
  if (!peak) return { z: nearest };

  const [start, span] = [nearest - resolution, region.max[2] - nearest + resolution];
  const step = Math.max(resolution / STEPS, span / MOST_DEPTHS);
  const depths = rampValues({ start, step, count: Math.ceil(span / step) + 1 });
  const sighting = lookAlongSight(scan, peak.centre as Vector3, depths);
  const [echo, curvature] = [sighting.echo, sighting.curvature].map(shareOfTop);
  const wavelength = middleWavelength(scan);
  const expected = depths[curvature.indexOf(1)] - wavelength / 4;
  const claims = echo.map((height, at) => {
    const isSummit = height >= Math.max(FAINTEST_ECHO, echo[at - 1] ?? 0, echo[at + 1] ?? 0);
    const lag = (depths[at] - expected) / wavelength;
    return isSummit ? height / (1 + (lag / (lag < 0 ? LEEWAY.ahead : LEEWAY.behind)) ** 2) ** 2 : 0;
  });
  const summit = claims.indexOf(Math.max(...claims));
  // An echo that has merged with a later one still rises where it would alone.
  let rise = summit;
  while (rise > 0 && echo[rise] > echo[summit] / 2 && echo[rise - 1] < echo[rise]) rise--;
  const z = Math.max(nearest, Math.min(depths[summit], depths[rise] + resolution + step));
  const curves = [
    { name: 'Echo with this delay', y: echo.map(rounded) },
    { name: 'Fit of the curvature', y: curvature.map(rounded) },
  ];
  const labels = { title: 'Along the line of sight', xLabel: 'z (m)', yLabel: 'Share of the top' };
  return { z, plot: { kind: 'curves', ...labels, x: depths.map(rounded), curves } };
}

function shareOfTop(values: number[]): number[] {
  const top = Math.max(...values);
  return values.map((value) => value / top);
}
