import type { FoundObject } from '../../../common/found-object.ts';
import type { Vector3 } from '../../../common/grid.ts';
import { Journal, type Stage } from '../../../common/journal.ts';
import type { RunContext } from '../../../common/run-context.ts';
import { sourceCount } from '../../../physics/rig.ts';
import type { PreparedScan } from '../../../scan/scan.ts';
import { convexifyMovingSource } from '../moving-source-3d/convexify.ts';
import { sourcePathOf } from '../moving-source-3d/source-path.ts';
import { convexifyPlaneWave } from '../plane-wave-3d/convexify.ts';
import { headOnWave, unlikePlanarBackscatter } from './backscatter.ts';

/** A first estimate. Its positions are good to a few centimetres; its permittivities are not to be relied on. */
export interface Located extends Required<Pick<Stage, 'figures' | 'plots'>> {
  /** Of the strongest object. */
  centre: Vector3;
  /** z of the first echo. */
  frontFace: number;
  objects: FoundObject[];
}

const QUICK = { iterations: 60 };

/**
 * Locates the targets of a planar backscatter scan by convexification. Null for any other scan, or an empty map.
 * The plane-wave method is the quicker and steadier, and across one target the wave of a point source is all but plane.
 * So the moving source serves only where there is a single frequency.
 */
export async function locateByConvexification(scan: PreparedScan, context: RunContext): Promise<Located | null> {
  if (unlikePlanarBackscatter(scan)) return null;
  const swept = scan.frequencies.length > 1;
  const path = swept ? undefined : sourcePathOf(scan);
  if (!swept && !path) return null;
  const journal = new Journal();
  const view = scan.sources.kind === 'points' ? sourceCount(scan.sources, scan.receivers) >> 1 : headOnWave(scan);
  const { objects, peaks } = await (path
    ? convexifyMovingSource(scan, path, QUICK, journal, context)
    : convexifyPlaneWave(scan, view, QUICK, journal, context));
  if (objects.length === 0) return null;
  const centre = objects[0].centre as Vector3;
  const method = path ? 'moving-source-3d' : 'plane-wave-3d';
  const shown = journal.stages.filter(({ name }) => ['front face', 'minimise', 'recover'].includes(name));
  return {
    centre,
    frontFace: journal.chosen.frontFace as number,
    objects,
    figures: { method, centre, peakAtStart: peaks?.start ?? null, peakAtEnd: peaks?.end ?? null, ...journal.chosen },
    plots: shown.toReversed().flatMap(({ plots = [] }) => plots),
  };
}
