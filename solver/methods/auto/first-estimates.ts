import { vectorFrom } from '../../common/grid.ts';
import type { Journal } from '../../common/journal.ts';
import type { RunContext } from '../../common/run-context.ts';
import { POSITIONS } from '../../inversion/policy.ts';
import { unlikePlanarBackscatter } from '../../papers/planar-backscatter/shared/backscatter.ts';
import { locateByConvexification } from '../../papers/planar-backscatter/shared/locate.ts';
import { dielectricOf } from '../../physics/material/dielectric.ts';
import { hostPermittivity } from '../../physics/medium.ts';
import { roundBody, type Body } from '../../physics/shapes/body.ts';
import type { PreparedScan } from '../../scan/scan.ts';

/** Spheres that reach from the front face to the centre which convexification finds, on planar backscatter. */
export async function convexificationEstimates(
  scan: PreparedScan,
  journal: Journal,
  context: RunContext,
): Promise<Body[]> {
  if (unlikePlanarBackscatter(scan)) return [];
  const located = await journal.stage('convexification', async (stage) => {
    const found = await locateByConvexification(scan, context);
    if (found) Object.assign(stage, { figures: found.figures, plots: found.plots });
    return found;
  });
  if (!located) return [];
  const centre = vectorFrom((axis) => located.centre[axis]);
  const radius = Math.max(POSITIONS.leastHintedRadius, Math.abs(centre[2] - located.frontFace));
  return POSITIONS.hintedPermittivities.map((relative) =>
    roundBody(centre, radius, dielectricOf({ re: relative * hostPermittivity(scan).re, im: 0 })),
  );
}
