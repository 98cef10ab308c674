import { vectorFrom } from '../../../common/grid.ts';
import type { RunContext } from '../../../common/run-context.ts';
import { Complex } from '../../../common/complex.ts';
import { roundBody, type Body } from '../../../physics/bodies.ts';
import { hostPermittivity } from '../../../physics/medium.ts';
import { unlikePlanarBackscatter } from '../../../papers/planar-backscatter/shared/backscatter.ts';
import { locateByConvexification } from '../../../papers/planar-backscatter/shared/locate.ts';
import type { Job } from '../solution.ts';

/** Convexification places a target well but says little of its material, so each of these is tried there. */
const RELATIVE_PERMITTIVITIES = [2, 5];
const LEAST_RADIUS = 0.005;

/** Spheres that reach from the front face to the centre which convexification finds, on planar backscatter. */
export async function convexificationHints({ scan, journal }: Job, context: RunContext): Promise<Body[]> {
  if (unlikePlanarBackscatter(scan)) return [];
  const located = await journal.stage('convexification', async (stage) => {
    const found = await locateByConvexification(scan, context);
    if (found) Object.assign(stage, { figures: found.figures, plots: found.plots });
    return found;
  });
  if (!located) return [];
  const centre = vectorFrom((axis) => located.centre[axis]);
  const radius = Math.max(LEAST_RADIUS, Math.abs(centre[2] - located.frontFace));
  return RELATIVE_PERMITTIVITIES.map((relative) =>
    roundBody(centre, radius, new Complex(relative * hostPermittivity(scan).re)),
  );
}
