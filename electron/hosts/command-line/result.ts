import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { FoundObject } from '../../../solver/common/found-object.ts';
import { InputError } from '../../../solver/common/input-error.ts';
import type { Archive } from '../../archive/archive.ts';
import { errorCode } from '../../archive/errors.ts';
import type { Run } from '../../archive/records.ts';
import { writeFileWhole } from '../../archive/write-whole.ts';
import { exportFormat, formatsFor, npyOf } from '../../jobs/exports.ts';
import { objectTables } from './object-tables.ts';
import type { Options } from './options.ts';
import { figure, percent, print, table } from './output.ts';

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
  const asked = format.filter((id) => id !== 'all').map(exportFormat);
  const usual = formatsFor(run).filter((each) => each.always || format.includes('all'));
  const beside = formatsFor(run).filter(({ accompanies }) => asked.some(({ id }) => id === accompanies));
  const formats = new Set([...usual, ...asked, ...beside]);
  for (const each of formats) writeFileWhole(join(folder, each.fileName), await each.encode(archive, run.id));
  for (const name of run.otherMaps) writeFileWhole(join(folder, `${name}.npy`), npyOf(archive, run.id, name));
  return [...[...formats].map(({ fileName }) => fileName), ...run.otherMaps.map((name) => `${name}.npy`)];
}

function runInWords(run: Run, truth: FoundObject[]): string {
  const { warnings = [], grid } = run;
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
  return [run.name, ...objectTables(run, truth), table(facts, false)].join('\n\n');
}

/** Prints a run, and writes its files where `--out` says. */
export async function giveResult(options: ResultOptions, archive: Archive, id: string): Promise<void> {
  const run = archive.runs.get(id);
  const { truth } = archive.datasets.get(run.datasetId);
  const files = options.out === undefined ? [] : await writeResult(archive, run, options.out, options.format);
  const written = files.length > 0 ? `\n\nWrote ${files.join(', ')} to ${options.out}` : '';
  print(options, run, () => runInWords(run, truth ?? []) + written);
}
