/** The Institut Fresnel 3D database, as Geffrin and Sabouroux describe it in Inverse Problems 25 (2009) 024001. */
import { basename, extname } from 'node:path';
import type { Vector3 } from '../common/grid.ts';
import { InputError } from '../common/input-error.ts';
import type { Scan } from '../scan/scan.ts';
import { FRESNEL_3D_COLUMNS, polarizationInName, readFresnelRows, type RowLayout } from './fresnel-rows.ts';
import type { ImportSettings } from './import-parameters.ts';
import { MemoryBudget } from './limits.ts';
import { numberIn } from './text/numbers.ts';

type Polarization = NonNullable<ImportSettings['sourcePolarization']>;
type Row = Float64Array;

/** Columns. Each field has its imaginary part in the next. */
const [AZIMUTH, POLAR, RECEIVER, GIGAHERTZ, INCIDENT, TOTAL, SCATTERED] = [0, 1, 2, 3, 4, 6, 8];
/** Metres. The targets fit in a cube of about 150 mm. */
const [RADIUS, HALF_REGION] = [1.796, 0.08];
/** A co-polarised incident field is at least this many times the change that a target makes to it. */
const CO_POLARISED_RATIO = 3;
/** Every pair is measured at most frequencies; more samples than this for each row is damage, and could fill the memory. */
const MOST_SAMPLES_PER_ROW = 4;

/** A new one for each file, since it remembers the rows that it has seen. */
function rowLayout(): RowLayout {
  const lineOf = new Map<string, number>();
  return {
    columns: FRESNEL_3D_COLUMNS,
    rule: 'a row of the Fresnel 3D database has ten numbers',
    isDamagedRow(text) {
      const words = text.split(text.includes('.') ? /[\s;,]+/ : /[\s;]+/);
      const numeric = words.map((word) => numberIn(word) !== undefined);
      // It starts with an angle, ends in a field, and has at most one cell too few or too many.
      const nearly = numeric.filter(Boolean).length >= FRESNEL_3D_COLUMNS - 1 && words.length <= FRESNEL_3D_COLUMNS + 1;
      return nearly && numeric[0] && words.slice(-3).some((word) => /\d[.,]\d/.test(word));
    },
    faultOf(cell, line) {
      const place = [AZIMUTH, POLAR, RECEIVER, GIGAHERTZ].map(cell);
      const [azimuth, polar, receiver, gigahertz] = place;
      const stray = [azimuth, receiver].find((angle) => !(Math.abs(angle) <= 360));
      if (stray !== undefined) return `an azimuth must be in degrees, up to 360, but is ${stray}`;
      if (!(polar >= 0 && polar <= 180)) return `the polar angle must be from 0 to 180 degrees, but is ${polar}`;
      if (!(gigahertz > 0 && gigahertz < 1000)) return `the frequency must be in GHz, but is ${gigahertz}`;
      const earlier = lineOf.get(place.join());
      lineOf.set(place.join(), line);
      return earlier === undefined ? undefined : `it repeats the source, receiver and frequency of line ${earlier}`;
    },
  };
}

interface Distinct {
  /** A row for each distinct value, in ascending order. */
  examples: Row[];
  indexOf(row: Row): number;
}

/** The distinct values that the rows take in some columns. */
function distinct(rows: Row[], columns: number[]): Distinct {
  const keyOf = (row: Row): string => columns.map((column) => row[column]).join();
  const examples = [...new Map(rows.map((row) => [keyOf(row), row])).values()].sort((one, other) =>
    columns.reduce((order, column) => order || one[column] - other[column], 0),
  );
  const indices = new Map(examples.map((row, index) => [keyOf(row), index]));
  return { examples, indexOf: (row) => indices.get(keyOf(row)) ?? 0 };
}

const cosineAndSine = (degrees: number): number[] => [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));

function planeWaveOf(row: Row, polarization: Polarization): { travel: Vector3; field: Vector3 } {
  const [[x, y], [height, reach]] = [cosineAndSine(row[AZIMUTH]), cosineAndSine(row[POLAR])];
  const fields: Record<Polarization, Vector3> = {
    PP: [-height * x, -height * y, reach],
    TP: [-y, x, 0],
    'TP-clockwise': [y, -x, 0],
  };
  return { travel: [-reach * x, -reach * y, -height], field: fields[polarization] };
}

/** A receiver along z hardly sees a source along a parallel. The incident and total fields share one unknown scale. */
function guessPolarization(rows: Row[]): { polarization: Polarization; reason: string } {
  let [incident, change] = [0, 0];
  for (const row of rows) {
    for (const part of [0, 1]) {
      incident += row[INCIDENT + part] ** 2 || 0;
      change += (row[TOTAL + part] - row[INCIDENT + part]) ** 2 || 0;
    }
  }
  if (incident + change === 0) return { polarization: 'PP', reason: 'it has no incident field to tell by' };
  return incident > CO_POLARISED_RATIO ** 2 * change
    ? { polarization: 'PP', reason: 'its incident field is strong' }
    : { polarization: 'TP', reason: 'its incident field is weak' };
}

function polarizationOf(
  rows: Row[],
  file: string,
  { sourcePolarization }: ImportSettings,
): { polarization: Polarization; warnings: string[] } {
  if (sourcePolarization) return { polarization: sourcePolarization, warnings: [] };
  const named = polarizationInName(file);
  if (named) return { polarization: named, warnings: [] };
  const { polarization, reason } = guessPolarization(rows);
  const [kind, other] = polarization === 'PP' ? ['co', 'TP'] : ['cross', 'PP'];
  const assumed = `The name does not end in _PP or _TP and ${reason}, so the file is taken as ${kind}-polarised (${polarization}); set sourcePolarization=${other} if it is not.`;
  return { polarization, warnings: [assumed] };
}

const isSaturated = (row: Row): boolean => row[SCATTERED] === 0 && row[SCATTERED + 1] === 0;
const isReading = (row: Row): boolean => Number.isFinite(row[SCATTERED] + row[SCATTERED + 1]) && !isSaturated(row);

function voidWarnings(rows: Row[], sampleCount: number): string[] {
  const saturated = rows.filter(isSaturated).length;
  const missing = sampleCount - saturated - rows.filter(isReading).length;
  return Object.entries({ 'saturated (a scattered field of zero)': saturated, missing }).flatMap(([state, count]) =>
    count > 0 ? [`${count} of ${sampleCount} readings ${count === 1 ? 'is' : 'are'} ${state} and will be masked.`] : [],
  );
}

/** The file states no length, so only a last source with fewer rows than all the others shows a cut. */
function truncationWarnings(rows: Row[], sources: Distinct): string[] {
  const counts = sources.examples.map(() => 0);
  for (const row of rows) counts[sources.indexOf(row)]++;
  const [last] = counts.splice(sources.indexOf(rows[rows.length - 1]), 1);
  if (counts.length === 0 || counts.some((count) => count <= last)) return [];
  return [`The file may be truncated: its last source has fewer rows (${last}) than any other.`];
}

export function readFresnel3d(narrow: Uint8Array, file: string, settings: ImportSettings): Scan {
  if (settings.physics && settings.physics !== 'vector-3d')
    throw new InputError('a scan of the Fresnel 3D database is vector-3d', { file, place: 'setting physics' });
  const numbers = readFresnelRows(narrow, file, rowLayout()).rows;
  const rows = Array.from({ length: numbers.length / FRESNEL_3D_COLUMNS }, (_, row) =>
    numbers.subarray(FRESNEL_3D_COLUMNS * row, FRESNEL_3D_COLUMNS * (row + 1)),
  );
  if (!rows.some(isReading))
    throw new InputError('its scattered field, in the last two columns, is zero or missing in every row', { file });
  const [sources, receivers, pairs, frequencies] = [
    [AZIMUTH, POLAR],
    [RECEIVER],
    [AZIMUTH, POLAR, RECEIVER],
    [GIGAHERTZ],
  ].map((columns) => distinct(rows, columns));

  const sampleCount = frequencies.examples.length * pairs.examples.length;
  if (sampleCount > MOST_SAMPLES_PER_ROW * rows.length)
    throw new InputError('its pairs do not share one list of frequencies', { file });
  new MemoryBudget().take(8 * sampleCount, { file });
  const samples = new Float32Array(2 * sampleCount).fill(NaN);
  for (const row of rows.filter(isReading))
    samples.set(row.subarray(SCATTERED), 2 * (frequencies.indexOf(row) * pairs.examples.length + pairs.indexOf(row)));

  const { polarization, warnings } = polarizationOf(rows, file, settings);
  const waves = sources.examples.map((row) => planeWaveOf(row, polarization));
  const radius = settings.receiverRadius ?? RADIUS;
  const positions = receivers.examples.flatMap((row) => [...cosineAndSine(row[RECEIVER]), 0]);
  return {
    name: settings.name ?? basename(file, extname(file)),
    physics: 'vector-3d',
    polarization: [0, 0, 1],
    sources: {
      kind: 'plane-waves',
      range: settings.sourceRadius ?? RADIUS,
      directions: Float64Array.from(waves.flatMap(({ travel }) => travel)),
      polarizations: Float64Array.from(waves.flatMap(({ field }) => field)),
    },
    receivers: { kind: 'points', positions: Float64Array.from(positions, (part) => radius * part) },
    channels: {
      source: Int32Array.from(pairs.examples, sources.indexOf),
      receiver: Int32Array.from(pairs.examples, receivers.indexOf),
    },
    background: { permittivity: 1 },
    sweep: {
      domain: 'frequency',
      values: Float64Array.from(frequencies.examples, (row) => Math.round(row[GIGAHERTZ] * 1e9)),
      convention: settings.timeConvention ?? 'exp(+iwt)',
    },
    samples,
    voidsMarked: true,
    calibration: { kind: 'absolute' },
    region: { min: [-HALF_REGION, -HALF_REGION, -HALF_REGION], max: [HALF_REGION, HALF_REGION, HALF_REGION] },
    warnings: [...warnings, ...voidWarnings(rows, sampleCount), ...truncationWarnings(rows, sources)],
  };
}
