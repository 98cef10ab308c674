import { basename, resolve } from 'node:path';
import type { Box } from '../common/grid.ts';
import { InputError } from '../common/input-error.ts';
import type { Json } from '../common/json.ts';
import { receiverCount, sourceCount, type AntennaTraits, type Physics } from '../physics/rig.ts';
import type { Scan } from '../scan/scan.ts';
import { measurementOf, type Contents, type Measurement } from './contents.ts';
import { descriptionFor } from './description/from-settings.ts';
import { loadUndescribed, readerBeside } from './description/load.ts';
import type { ImportSettings } from './import-parameters.ts';
import { checkedSettings, loadScan } from './load-scan.ts';
import { countLost, pickArray, type NamedArray, type NumericArray } from '../common/named-arrays.ts';
import type { FileContents } from './read-contents.ts';
import { FORMAT_TITLES, recognise, type Format } from './recognise.ts';

interface InspectedArray {
  name: string;
  shape: number[];
  complex: boolean;
  unit?: string;
  /** Samples that are NaN or infinite. */
  nanSamples: number;
  /** Least and greatest finite value, or magnitude if complex; null if there is none. */
  range: [number, number] | null;
}

/** With what the description states of them; `polarizations` is true where each has its own. */
interface InspectedAntennas extends Omit<AntennaTraits, 'polarizations'> {
  kind: string;
  count: number;
  polarizations?: true;
}

interface InspectedScan {
  name: string;
  physics: Physics;
  sources: InspectedAntennas;
  receivers: InspectedAntennas;
  channels: number;
  reference: 'file' | 'mean' | 'none';
  calibration: Scan['calibration']['kind'];
  region?: Box;
}

/** What a file or folder holds, as plain JSON. */
export interface Inspection {
  file: string;
  format: Format;
  title: string;
  arrays: InspectedArray[];
  /** The array that holds the samples, where the file says which. */
  principal?: string;
  /** Members that were not read, and why. */
  skipped: { name: string; reason: string }[];
  /** In hertz or seconds. */
  sweep?: { domain: 'frequency' | 'time'; start: number; stop: number; count: number };
  /** Present when the file loads as a scan as it is. */
  scan?: InspectedScan;
  /** The description keys or settings that it still needs in order to be one. */
  missing: string[];
  /** The first thing that keeps it from being a scan, and how to mend it. */
  obstacle?: string;
  nanSamples: number;
  details: Record<string, Json>;
  warnings: string[];
}

function summariseArray(array: NamedArray): InspectedArray {
  const { name, shape, complex, unit, values } = array;
  let [least, greatest] = [Infinity, -Infinity];
  for (let at = 0; at < values.length; at += complex ? 2 : 1) {
    const value = complex ? Math.sqrt(values[at] ** 2 + values[at + 1] ** 2) : values[at];
    if (!Number.isFinite(value)) continue;
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return {
    name,
    shape,
    complex,
    unit,
    nanSamples: countLost(array),
    range: least <= greatest ? [least, greatest] : null,
  };
}

function summariseAntennas(side: Scan['sources' | 'receivers'], count: number): InspectedAntennas {
  const { kind, antenna, boresight, polarizations } = side;
  return { kind, count, antenna, boresight, polarizations: polarizations && true };
}

function summariseScan(scan: Scan): InspectedScan {
  const { name, physics, sources, receivers, reference, region } = scan;
  return {
    name,
    physics,
    sources: summariseAntennas(sources, sourceCount(sources, receivers)),
    receivers: summariseAntennas(receivers, receiverCount(receivers)),
    channels: scan.channels.source.length,
    reference: reference instanceof Float32Array ? 'file' : (reference ?? 'none'),
    calibration: scan.calibration.kind,
    region,
  };
}

function contentsOfScan(scan: Scan): Contents {
  const complex = scan.sweep.domain === 'frequency';
  const lengths = [scan.sweep.values.length, scan.channels.source.length];
  const sphere = scan.calibration.kind === 'sphere' ? scan.calibration.samples : undefined;
  const arrays = Object.entries({ samples: scan.samples, reference: scan.reference, calibration: sphere }).flatMap(
    ([name, values]) =>
      values instanceof Float32Array
        ? [{ name, shape: complex ? lengths : lengths.toReversed(), complex, values }]
        : [],
  );
  return { arrays, principal: 'samples', scan, warnings: scan.warnings };
}

/** The keys of a description that neither the file nor the settings give. */
function missingKeys(stored: Measurement | undefined, settings: ImportSettings): string[] {
  const given = descriptionFor('', settings);
  const timed = Boolean(stored?.times ?? stored?.needs?.times ?? given.times);
  const keys = [
    ...(timed ? (['times'] as const) : (['frequencies', 'timeConvention'] as const)),
    'sources',
    'receivers',
  ] as const;
  const axes = (stored?.axes ?? settings.axes) ? [] : ['data.axes'];
  return [...keys.filter((key) => !stored?.[key] && !given[key]), ...axes];
}

interface Findings extends FileContents {
  stored?: Measurement;
  obstacle?: string;
}

async function contentsOf(path: string, settings: ImportSettings, reader = readerBeside(path)): Promise<Findings> {
  const format = recognise(path);
  if (format !== 'description' && format !== 'fresnel')
    return reader.contents(reader.path(basename(resolve(path)), 'data'), settings);
  return { format, ...contentsOfScan(await loadScan(path, settings)) };
}

/** A file whose numbers can be read is never refused here for not being a scan. */
async function findingsOf(path: string, settings: ImportSettings): Promise<Findings> {
  const reader = readerBeside(path);
  const found = await contentsOf(path, settings, reader);
  if (found.scan) return found;
  try {
    found.stored = found.measurement?.(settings.variable);
    if (found.stored ?? settings.axes ?? settings.describe)
      found.scan = (await loadUndescribed(path, settings, reader)).scan;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    found.obstacle = error.message.replace(`${path}: `, '').replace(`${resolve(path)}: `, '');
  }
  return found;
}

function sweepOf({ scan, stored }: Findings): Inspection['sweep'] {
  const steps = scan?.sweep.values ?? stored?.frequencies ?? stored?.times;
  const domain = scan?.sweep.domain ?? (stored?.frequencies ? 'frequency' : 'time');
  return steps && { domain, start: steps[0], stop: steps[steps.length - 1], count: steps.length };
}

export async function inspectFile(path: string, given: Record<string, unknown> = {}): Promise<Inspection> {
  const settings = await checkedSettings(given);
  const found = await findingsOf(path, settings);
  const { format, principal, scan, stored, obstacle, skipped = [], details = {}, warnings = [] } = found;
  const arrays = found.arrays.map(summariseArray);
  const counted = found.measurement ? arrays.filter(({ name }) => name === principal) : arrays;
  return {
    file: path,
    format,
    title: FORMAT_TITLES[format],
    arrays,
    principal,
    skipped,
    sweep: sweepOf(found),
    scan: scan && summariseScan(scan),
    missing: scan ? [] : missingKeys(stored, settings),
    obstacle,
    nanSamples: counted.reduce((sum, { nanSamples }) => sum + nanSamples, 0),
    details,
    warnings: [...new Set([...warnings, ...(stored?.warnings ?? []), ...(scan?.warnings ?? [])])],
  };
}

/** The samples of a file, as `inspect --out` writes them; the setting `variable` chooses among several arrays. */
export async function readSamples(path: string, given: Record<string, unknown> = {}): Promise<NumericArray> {
  const settings = await checkedSettings(given);
  const [contents, { variable }] = [await contentsOf(path, settings), settings];
  if (contents.format === 'table' && variable === undefined && contents.arrays.some(({ complex }) => complex)) {
    const { array } = measurementOf(contents, variable, path);
    // One parameter of a network is laid out like a one-port.
    return array.shape.length === 2 && array.shape[1] === 1 ? { ...array, shape: [...array.shape, 1] } : array;
  }
  const listed = variable === undefined || contents.arrays.some(({ name }) => name === variable);
  if (listed || !contents.measurement) return pickArray(contents, variable, path);
  return contents.line || contents.format === 'folder'
    ? pickArray(contents, undefined, path)
    : contents.measurement(variable).array;
}
