import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { FoundObject } from '../../../solver/common/found-object.ts';
import { InputError } from '../../../solver/common/input-error.ts';
import type { Archive } from '../../archive/archive.ts';
import { errorCode } from '../../archive/errors.ts';
import type { Run } from '../../archive/records.ts';
import { writeFileWhole } from '../../archive/write-whole.ts';
import { exportFormat, formatsFor, npyOf } from '../../jobs/exports.ts';
import type { Options } from './options.ts';
import { figure, millimetres, percent, print, table } from './output.ts';

export interface ResultOptions extends Options {
  format?: string[];
}

export function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    const code = errorCode(error);
    if (!['EEXIST', 'ENOTDIR', 'EACCES', 'EROFS', 'ENOENT'].includes(code)) throw error;
    throw new InputError(code === 'EEXIST' ? 'it is a file, not a folder' : `this folder cannot be made (${code})`, {
      file: folder,
    });
  }
}

/** Finds a wrong `--out` or `--format` before the work, rather than after it. */
export function checkDestination({ out, format = [] }: ResultOptions): void {
  for (const id of format) if (id !== 'all') exportFormat(id);
  if (format.length > 0 && out === undefined) throw new InputError('--format needs --out, the folder to write to');
  if (out !== undefined) makeFolder(out);
}

export async function writeResult(
  archive: Archive,
  run: Run,
  folder: string,
  format: string[] = [],
): Promise<string[]> {
  const usual = formatsFor(run).filter((each) => each.always || format.includes('all'));
  const formats = new Set([...usual, ...format.filter((id) => id !== 'all').map(exportFormat)]);
  for (const each of formats) writeFileWhole(join(folder, each.fileName), await each.encode(archive, run.id));
  for (const name of run.otherMaps) writeFileWhole(join(folder, `${name}.npy`), npyOf(archive, run.id, name));
  return [...[...formats].map(({ fileName }) => fileName), ...run.otherMaps.map((name) => `${name}.npy`)];
}

export function permittivityInWords({ metal, permittivity, interval }: Partial<FoundObject>): string {
  if (metal) return 'metal';
  return `${figure(permittivity)}${interval ? ` (${figure(interval[0])} to ${figure(interval[1])})` : ''}`;
}

const MOST_OBJECTS_SHOWN = 30;

function objectTable({ objects = [], lengthUnit = 'm' }: Run, truth: FoundObject[]): string {
  const unit = lengthUnit && ` (${lengthUnit === 'm' ? 'mm' : lengthUnit})`;
  const lengths = (values: number[], between: string): string =>
    lengthUnit === 'm' ? millimetres(values, between) : values.map((value) => figure(value)).join(between);
  const row = (label: string, object: FoundObject): string[] => [
    label,
    permittivityInWords(object),
    figure(object.lossTangent && Number(object.lossTangent.toFixed(6)), 2),
    figure(object.strength, 2),
    lengths(object.centre, ', '),
    lengths(object.size, ' × '),
    object.shape ?? '',
  ];
  const rest = objects.length - MOST_OBJECTS_SHOWN;
  const rows = table([
    ['', 'Permittivity', 'Loss tangent', 'Strength', `Centre${unit}`, `Size${unit}`, 'Shape'],
    ...objects.slice(0, MOST_OBJECTS_SHOWN).map((object, index) => row(`Found ${index + 1}`, object)),
    ...truth.map((object) => row('Truth', object)),
  ]);
  return rest > 0 ? `${rows}\nand ${rest} weaker ones, which --json lists` : rows;
}

function runInWords(run: Run, truth: FoundObject[]): string {
  const { objects = [], warnings = [], grid } = run;
  const facts = [
    ['Run', `${run.id}, ${run.method}, ${run.status}${run.seconds === null ? '' : ` in ${figure(run.seconds, 2)} s`}`],
    ['Map', grid && `${run.quantity}, ${grid.shape.join(' × ')} cells`],
    ['Verdict', run.verdict && `${run.verdict}. ${run.explanation}`],
    ['Misfit', percent(run.misfit)],
    ...(run.rig?.summary ?? []).map(({ label, text }) => [label, text]),
    ['Rerun', run.comparison?.sentence],
    ['Tags', run.tags.join(', ')],
    ['Notes', run.notes],
    ['Error', run.error],
    ...warnings.map((warning) => ['Warning', warning]),
  ].filter((fact): fact is string[] => Boolean(fact[1]));
  const found = objects.length + truth.length > 0 ? [objectTable(run, truth)] : [];
  return [run.name, ...found, table(facts, false)].join('\n\n');
}

/** Prints a run, and writes its files where `--out` says. */
export async function giveResult(options: ResultOptions, archive: Archive, id: string): Promise<void> {
  const run = archive.runs.get(id);
  const { truth } = archive.datasets.get(run.datasetId);
  const files = options.out === undefined ? [] : await writeResult(archive, run, options.out, options.format);
  const written = files.length > 0 ? `\n\nWrote ${files.join(', ')} to ${options.out}` : '';
  print(options, run, () => runInWords(run, truth ?? []) + written);
}
