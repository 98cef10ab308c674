import { boxCentre, boxSize, cellCentre, type Box, type Grid } from '../../../common/grid.ts';
import { InputError } from '../../../common/input-error.ts';
import type { Journal } from '../../../common/journal.ts';
import type { RunContext } from '../../../common/run-context.ts';
import type { Ramp } from '../../../numerics/grid/ramp.ts';
import { largestMagnitude } from '../../../numerics/statistics.ts';
import { SPEED_OF_LIGHT, wavenumber } from '../../../physics/rig.ts';
import { apertureOf } from '../../../scan/angular-spectrum.ts';
import { frontView } from '../../../scan/focus/plots.ts';
import { boxOfPoints } from '../../../scan/preparation/region.ts';
import type { PlaneField } from '../../../scan/propagate.ts';
import { layersOf } from '../../../scan/ray-paths.ts';
import type { PreparedScan } from '../../../scan/scan.ts';
import { middleWavelength } from './backscatter.ts';
import { chooseBand, type BandShape } from './band.ts';
import { findFrontFace } from './front-face.ts';
import type { Tuning } from './parameters.ts';
import { logarithm, meanModulus, reflections, scaledFields, truncateAndSmooth, type Face } from './reflection.ts';

/** What the solver is given: data on the front face of a grid. */
export interface Boundary {
  /** The cells behind the face, in metres. */
  grid: Grid;
  /** The unit of length, in metres. */
  unit: number;
  /** Around the targets, per unit, for each frequency of the band. */
  wavenumbers: number[];
  /** log(u / uᵢ) and its derivative in depth, for each frequency and then each view. */
  logs: PlaneField[];
  /** What the echo was multiplied by before its logarithm was taken. */
  scale: number;
}

/** The peak |r| given to data of unknown scale. */
const NOMINAL_REFLECTION = 0.2;
const MOST_ACROSS = 51;
const MOST_LAYERS = 100;

/** From the receivers to the front face: its depth, the band, propagation, truncation and smoothing. */
export async function boundaryData(
  scan: PreparedScan,
  { views, shape, tuning }: { views: number[]; shape: BandShape; tuning: Tuning },
  journal: Journal,
  context: RunContext,
): Promise<Boundary> {
  const aperture = apertureOf(scan);
  if (!aperture) throw new Error('convexification was given a scan without an aperture');
  const unit = tuning.lengthUnit ?? (journal.chosen.lengthUnit = middleWavelength(scan));
  if (Math.abs(Math.log10(unit / middleWavelength(scan))) > 1) {
    const cause = `${unit} m is not within a factor of 10 of the wavelength, ${middleWavelength(scan).toPrecision(3)} m`;
    throw new InputError(cause, { place: 'parameter lengthUnit' });
  }
  const z = await frontFaceOf(scan, tuning, journal, context);
  const survey: Face = { ...rasterOver(scan.region, middleWavelength(scan) / 3), z, aperture };
  const view = views[views.length >> 1];
  const band = await journal.stage('choose frequencies', (stage) => {
    const { band, plot } = chooseBand(scan, { face: survey, view, shape, frequency: tuning.frequency });
    stage.figures = { frequencies: band.map((index) => scan.frequencies[index]) };
    stage.plots = plot && [plot];
    return band;
  });
  const middle = band[(band.length - 1) >> 1];
  if (tuning.frequency === undefined) journal.chosen.frequency = scan.frequencies[middle];
  const { below } = layersOf(scan);
  const wavelength = SPEED_OF_LIGHT / (below * scan.frequencies[middle]);
  const [step, depthStep] = tuning.steps?.map((length) => length * unit) ?? [wavelength / 5, wavelength / 16];
  const window = tuning.steps
    ? scan.region
    : brightPart(survey, reflections(scan, survey, middle, [view]), tuning, 5 * step);
  const face: Face = { ...rasterOver(window, step), z, aperture };
  const layers = Math.max(8, Math.min(MOST_LAYERS, Math.round((tuning.depth * unit) / depthStep)));
  const grid = gridBehind(face, (tuning.depth * unit) / layers, layers);

  const record = (name: string, work: () => PlaneField[]): Promise<PlaneField[]> =>
    journal.stage(name, (stage) => {
      const fields = work();
      const values = meanModulus(fields);
      stage.figures = { peakReflection: largestMagnitude(values) };
      stage.plots = [frontView({ grid, values }, 'On the front face', '|U / incident|')];
      return fields;
    });
  const raw = await record('propagate', () => band.flatMap((index) => reflections(scan, face, index, views)));
  const smooth = await record('truncate and smooth', () => truncateAndSmooth(raw, face, tuning.threshold));
  const scale = scaleOf(smooth, scan.calibrated, tuning, journal);
  const logs = scaledFields(smooth, scale).map((field) => logarithm(field, unit));
  return {
    grid,
    unit,
    logs,
    scale,
    wavenumbers: band.map((index) => unit * below * wavenumber(scan.frequencies[index])),
  };
}

async function frontFaceOf(
  scan: PreparedScan,
  { frontFace }: Tuning,
  journal: Journal,
  context: RunContext,
): Promise<number> {
  const { region, ground } = scan;
  if (frontFace === undefined) {
    return journal.stage('front face', async (stage) => {
      const { z, plot } = await findFrontFace(scan, context);
      if (!plot)
        journal.warn(
          "No echo gives the target's depth, so the front face is the region's. If you know it, set frontFace.",
        );
      stage.figures = { z };
      stage.plots = plot && [plot];
      return (journal.chosen.frontFace = z);
    });
  }
  const nearest = Math.max(region.min[2], ground?.surfaceZ ?? -Infinity);
  if (frontFace >= nearest && frontFace <= region.max[2]) return frontFace;
  throw new InputError(`it must lie in the region, from z = ${nearest} to ${region.max[2]} m`, {
    place: 'parameter frontFace',
  });
}

/** Square cells over the box, of side `step` unless that would make too many. */
function rasterOver(box: Box, step: number): { x: Ramp; y: Ramp } {
  const [centre, size] = [boxCentre(box), boxSize(box)];
  const side = Math.max(step, size[0] / (MOST_ACROSS - 1), size[1] / (MOST_ACROSS - 1));
  const along = (axis: number): Ramp => {
    const count = Math.max(5, Math.round(size[axis] / side) + 1);
    return { start: centre[axis] - ((count - 1) * side) / 2, step: side, count };
  };
  return { x: along(0), y: along(1) };
}

function gridBehind({ x, y, z }: Face, depthStep: number, layers: number): Grid {
  return {
    origin: [x.start, y.start, z + depthStep / 2],
    spacing: [x.step, y.step, depthStep],
    shape: [x.count, y.count, layers],
  };
}

/** The box around all that truncation will keep. */
function brightPart(face: Face, fields: PlaneField[], { threshold }: Tuning, margin: number): Box {
  const [modulus, grid] = [meanModulus(fields), gridBehind(face, 1, 1)];
  const least = threshold * largestMagnitude(modulus);
  const kept = [...modulus.keys()].filter((cell) => modulus[cell] >= least);
  const { min, max } = boxOfPoints(Float64Array.from(kept.flatMap((cell) => cellCentre(grid, cell))));
  return { min: [min[0] - margin, min[1] - margin, face.z], max: [max[0] + margin, max[1] + margin, face.z] };
}

/** The factor that brings the echo's peak to `reflectionLimit`: down to it, or either way if its scale is unknown. */
function scaleOf(fields: PlaneField[], calibrated: boolean, { reflectionLimit }: Tuning, journal: Journal): number {
  const peak = Math.max(...fields.map((field) => largestMagnitude(meanModulus([field]))));
  if (peak === 0) return 1;
  if (!calibrated) return Math.min(reflectionLimit, NOMINAL_REFLECTION) / peak;
  if (peak > 1) {
    journal.warn(
      `The echo on the front face is ${peak.toPrecision(3)} times the incident field. ` +
        'The target may be metal or act as a lens, or the calibration may be wrong.',
    );
  }
  return Math.min(1, reflectionLimit / peak);
}
