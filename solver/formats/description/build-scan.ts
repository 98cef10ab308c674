import { basename } from 'node:path';
import type { Box } from '../../common/grid.ts';
import { shapeInWords } from '../../common/named-arrays.ts';
import { dimensionsOf, tripleAt } from '../../physics/rig.ts';
import { checkAntennas } from '../../scan/check-antennas.ts';
import type { Calibration, RadarFacts, Scan, Sweep } from '../../scan/scan.ts';
import { antennasOf } from './antennas.ts';
import { arrange, type Layout } from './arrange.ts';
import { placedAntennas } from './carriage.ts';
import type { FolderReader } from './folder-reader.ts';
import { checkAlike, storedSamples, type StoredSamples } from './samples.ts';
import type { SamplesEntry, ScanDescription } from './schema.ts';
import { ascending, axisValues, reconciled, unitVectors, vectorOf } from './values.ts';

/** The sweep in ascending order, and the stored index of each of its steps. */
async function sweepOf(
  description: ScanDescription,
  stored: StoredSamples,
  reader: FolderReader,
): Promise<[Sweep, Int32Array]> {
  const { frequencies, times } = description;
  if (frequencies && times) throw reader.fault('times', 'give "frequencies" or "times", not both');
  const key = times || (!frequencies && (stored.times ?? stored.needs?.times)) ? 'times' : 'frequencies';
  const described = description[key] && (await axisValues(description[key], key, reader, key === 'times' ? 's' : 'Hz'));
  const steps = described ? reconciled(described, stored[key], key, reader) : stored[key];
  if (!steps) throw reader.missing(key, stored.needs?.[key] ?? 'time traces need "times" instead');
  const { values, order } = ascending(steps, key, reader);
  if (key === 'times') return [{ domain: 'time', values }, order];
  if (values[0] < 0 || values[values.length - 1] === 0) throw reader.fault(key, 'they must be positive');
  if (values[values.length - 1] < 1e4)
    reader.warnings.add('The frequencies are all below 10 kHz. They must be in hertz.');
  const convention = description.timeConvention ?? stored.timeConvention;
  if (!convention) throw reader.missing('timeConvention', 'network analysers use "exp(+iwt)"');
  return [{ domain: 'frequency', values, convention }, order];
}

/** A lesser mismatch is left for the check of the shape, whose message says more. */
const SURELY_WRONG = 1e5;

/** Refuses a range that is longer than all the samples, before it is spelt out. */
function checkCounts(
  { frequencies, times, receivers }: ScanDescription,
  { array }: StoredSamples,
  reader: FolderReader,
): void {
  const plane = receivers?.kind === 'plane' ? { 'receivers.x': receivers.x, 'receivers.y': receivers.y } : {};
  for (const [key, axis] of Object.entries({ frequencies, times, ...plane })) {
    if (axis && 'count' in axis && axis.count > Math.max(SURELY_WRONG, array.values.length)) {
      throw reader.fault(
        `${key}.count`,
        `it is ${axis.count}, but the shape of the data is ${shapeInWords(array.shape)}`,
      );
    }
  }
}

function regionOf({ region, physics }: ScanDescription, reader: FolderReader): Box | undefined {
  if (!region) return undefined;
  const dimensions = dimensionsOf(physics);
  const min = vectorOf(region.min, dimensions, 'region.min', reader);
  const max = vectorOf(region.max, dimensions, 'region.max', reader);
  // A single line of antennas sees a section, so a 3D region may be flat along one axis.
  const flat = [...'xyz'.slice(0, dimensions)].filter((_, axis) => min[axis] >= max[axis]);
  if (flat.length > dimensions - 2 || min.some((least, axis) => least > max[axis])) {
    throw reader.fault('region', `min must be below max, but is not along ${flat.join(' and ')}`);
  }
  return { min, max };
}

/** Traces are ground radar if their file or the description says so, and the antennas are on the ground. */
function radarOf(
  { radar, background, ground }: ScanDescription,
  stored: StoredSamples,
  layout: Layout,
  reader: FolderReader,
): RadarFacts | undefined {
  const { sources, receivers, domain } = layout;
  const fits = domain === 'time' && sources.kind === 'monostatic' && receivers.kind === 'plane' && !layout.channels;
  if (radar && !fits) throw reader.fault('radar', 'it needs "times", monostatic sources, and receivers on a plane');
  if (!fits || !(radar ?? stored.radar) || (ground?.surfaceZ ?? -Infinity) > receivers.z) return undefined;
  return { ...stored.radar, ...radar, permittivity: (ground ?? background)?.permittivity };
}

/** The scan that a description and its files make. */
export async function buildScan(description: ScanDescription, reader: FolderReader): Promise<Scan> {
  const { physics, polarization, reference, calibration, data, ground } = description;
  if (calibration === 'opposite-receiver' && typeof reference !== 'object') {
    throw reader.missing('reference', 'calibration on the opposite receiver needs the field without the target');
  }
  const region = regionOf(description, reader);
  const stored = await storedSamples(data, 'data', reader);
  checkCounts(description, stored, reader);
  const [sweep, order] = await sweepOf(description, stored, reader);
  const layout: Layout = { ...(await antennasOf(description, stored, reader)), domain: sweep.domain, order };

  const arranged = (samples: StoredSamples, entry: SamplesEntry, key: string): Float32Array => {
    const { axes, serpentine } = { ...data, ...entry };
    if (!axes && !samples.axes) throw reader.missing(`${key}.axes`);
    return arrange(samples, { axes, serpentine }, layout, { file: reader.file, place: `key ${key}.axes` });
  };
  const likeData = async (entry: SamplesEntry, key: string): Promise<Float32Array> => {
    const other = await storedSamples(entry, key, reader, data);
    checkAlike(other, stored);
    return arranged(other, entry, key);
  };
  const calibrated = async (): Promise<Calibration> => {
    if (typeof calibration !== 'object') return { kind: calibration ?? 'none' };
    const centre = vectorOf(calibration.sphere.centre, dimensionsOf(physics), 'calibration.sphere.centre', reader);
    return {
      kind: 'sphere',
      samples: await likeData(calibration, 'calibration'),
      sphere: { ...calibration.sphere, centre },
    };
  };
  const { permittivity, surfaceZ } = ground ?? {};
  const known = permittivity !== undefined && surfaceZ !== undefined;
  const { sources, receivers, channels } = placedAntennas(description, layout, reader);

  const scan: Scan = {
    name: description.name ?? basename(reader.file).replace(/(\.scan)?\.[a-z]\w*$/i, ''),
    physics,
    sources,
    receivers,
    polarization: polarization && tripleAt(unitVectors(Float64Array.from(polarization), 'polarization', reader), 0),
    background: description.background ?? { permittivity: 1 },
    ...(known ? { ground: { ...ground, permittivity, surfaceZ } } : ground && { unknownGround: ground }),
    sweep,
    samples: arranged(stored, data, 'data'),
    channels,
    reference: typeof reference === 'object' ? await likeData(reference, 'reference') : reference,
    calibration: await calibrated(),
    region,
    radar: radarOf(description, stored, { ...layout, sources, receivers }, reader),
    warnings: [...reader.warnings],
  };
  checkAntennas(scan, (key, cause) => reader.fault(key, cause));
  return scan;
}
