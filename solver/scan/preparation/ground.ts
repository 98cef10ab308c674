import { InputError } from '../../common/input-error.ts';
import type { Journal } from '../../common/journal.ts';
import type { CurvePlot } from '../../common/plot.ts';
import { difference } from '../../numerics/arrays.ts';
import { dot } from '../../numerics/linear/dense.ts';
import { rampValues, spreadIndices } from '../../numerics/grid/ramp.ts';
import { median } from '../../numerics/statistics.ts';
import { dimensionsOf, receiverPositions, SPEED_OF_LIGHT, type Ground } from '../../physics/rig.ts';
import type { PreparedScan, Scan } from '../scan.ts';
import { rounded } from './plots.ts';
import { boxOfPoints } from './region.ts';
import { SurfaceEcho } from './surface-echo.ts';

/** A surface's echo must be this many times the median over all depths. */
const LEAST_PROMINENCE = 4;
/** Water has 9. */
const DENSEST_INDEX = 10;
const MOST_DEPTHS = 800;

/**
 * Completes what `scan` leaves unknown of its ground, from `scene`: the scan of the empty scene, prepared as if in the
 * air. The delay of the surface's echo gives its position, and the echo's strength the permittivity.
 */
export function estimateGround(scan: Scan, scene: PreparedScan, journal: Journal): Promise<Ground> {
  const known = scan.unknownGround ?? {};
  const refusal = (key: keyof Ground, cause: string): InputError =>
    new InputError(`it is left out and cannot be estimated, because ${cause}`, {
      file: scan.name,
      place: `key ground.${key}`,
    });
  return journal.stage('ground', (stage) => {
    const wanted = known.surfaceZ === undefined ? 'surfaceZ' : 'permittivity';
    if (dimensionsOf(scan.physics) === 2) throw refusal(wanted, 'the scan is two-dimensional');
    if (known.permittivity === undefined && !scene.calibrated)
      throw refusal('permittivity', 'the scan has no calibration');
    if (known.surfaceZ === undefined && scene.frequencies.length < 8)
      throw refusal('surfaceZ', 'that needs 8 or more frequencies');

    const depths = known.surfaceZ === undefined ? candidateDepths(scan, scene) : [known.surfaceZ];
    const echo = new SurfaceEcho(scene, scene.frequencies, scene.field, depths[depths.length >> 1]);
    // A simulator may or may not leave the direct field in. A calibrated instrument does, unless it is shielded.
    const directs: Float64Array[] = [echo.measured.map(() => 0)];
    if (scene.calibrated && scan.sources.kind !== 'monostatic') directs.push(echo.direct());
    const [{ z, share, profile }] = directs
      .filter((direct) => direct.every(Number.isFinite))
      .map((direct) => fitSurface(echo, difference(echo.measured, direct), depths, scene.calibrated))
      .sort((a, b) => a.unexplained - b.unexplained);
    if (depths.length > 1 && !(Math.max(...profile) > LEAST_PROMINENCE * median(profile))) {
      throw refusal('surfaceZ', 'no echo of a surface stands out; name a scan of the empty scene as the reference');
    }
    if (scan.calibration.kind === 'sphere' && scan.calibration.sphere.centre[2] > z) {
      throw refusal(wanted, 'the calibration sphere lies in that ground');
    }
    if (
      known.permittivity === undefined &&
      !(share > echo.fresnel(1.02, z) && share < echo.fresnel(DENSEST_INDEX, z))
    ) {
      throw refusal('permittivity', `the surface reflects ${share.toFixed(2)} of the field, which no ground does`);
    }
    if (!scene.calibrated)
      journal.warn("The ground's surface is placed by its delay, so it depends on timeZero and cableDelay.");
    const permittivity = known.permittivity ?? scan.background.permittivity * indexReflecting(echo, share, z) ** 2;
    stage.figures = { surfaceZ: z, permittivity, reflection: scene.calibrated ? share : null };
    if (depths.length > 1) stage.plots = [profilePlot(depths, profile)];
    return { ...known, permittivity, surfaceZ: z };
  });
}

/** One period of the sweep's echoes, from the antennas on, or about the front of the region if the scan has one. */
function candidateDepths({ region }: Scan, { frequencies, receivers, sources, background }: PreparedScan): number[] {
  const antennas = boxOfPoints(receiverPositions(receivers), ...(sources.kind === 'points' ? [sources.positions] : []));
  const halfSpeed = SPEED_OF_LIGHT / (2 * Math.sqrt(background.permittivity));
  const [lowest, highest] = [frequencies[0], frequencies[frequencies.length - 1]];
  const resolution = halfSpeed / (highest - lowest);
  const period = resolution * (frequencies.length - 1);
  const start = Math.max(antennas.max[2] + resolution, (region?.min[2] ?? -Infinity) - period / 2);
  const span = Math.max(8 * resolution, Math.min(period, (region?.max[2] ?? Infinity) - start));
  const count = Math.min(MOST_DEPTHS, Math.ceil((4 * span) / resolution));
  return rampValues({ start, step: span / count, count });
}

interface SurfaceFit {
  z: number;
  /** Of a mirror's echo. */
  share: number;
  /** The strength of the echo from each depth. */
  profile: number[];
  unexplained: number;
}

/** The envelope finds the echo. Where the phase is calibrated, it then fixes the surface to a fraction of a wave. */
function fitSurface(echo: SurfaceEcho, field: Float64Array, depths: number[], calibrated: boolean): SurfaceFit {
  const profile = depths.map((z) => echo.delayed(field, z).abs());
  let z = depths[profile.indexOf(Math.max(...profile))];
  if (depths.length > 1) {
    const step = depths[1] - depths[0];
    const around = rampValues({ start: z - step, step: step / 16, count: 33 });
    const heights = around.map((depth) => echo.delayed(field, depth).abs());
    z = around[heights.indexOf(Math.max(...heights))];
    if (calibrated) z = echo.inPhase(field, z);
  }
  const { share, energy } = echo.reflection(field, z);
  const reflected = Math.max(0, share.re);
  return { z, share: reflected, profile, unexplained: dot(field, field) - reflected ** 2 * energy };
}

function indexReflecting(echo: SurfaceEcho, share: number, z: number): number {
  let [low, high] = [1, DENSEST_INDEX];
  while (high - low > 1e-5) {
    const middle = (low + high) / 2;
    if (echo.fresnel(middle, z) < share) low = middle;
    else high = middle;
  }
  return low;
}

function profilePlot(depths: number[], profile: number[]): CurvePlot {
  const [shown, top] = [spreadIndices(depths.length, 400), Math.max(...profile)];
  const curves = [{ name: 'Echo', y: shown.map((at) => rounded(profile[at] / top)) }];
  const labels = { title: 'Echo of the empty scene', xLabel: 'z (m)', yLabel: 'Share of the top' };
  return { kind: 'curves', ...labels, x: shown.map((at) => rounded(depths[at])), curves };
}
