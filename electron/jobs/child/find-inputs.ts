import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { loadScanSource } from '../../../solver/formats/load-scan.ts';
import { loadMethod } from '../../../solver/methods/registry.ts';
import type { Settings } from '../../archive/records.ts';
import type { NewDataset } from '../datasets.ts';
import { readDataset } from '../reading.ts';

export interface InputSearch {
  /** Files and folders. */
  paths: string[];
  settings: Settings;
  /** If it takes arrays, they are looked for instead of scans. */
  method?: string;
}

export interface ImportFailure {
  file: string;
  message: string;
}

export interface FoundInputs {
  inputs: NewDataset[];
  failures: ImportFailure[];
}

const DEEPEST_FOLDER = 4;

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
const isDescription = (path: string): boolean => /\.json$/i.test(path);

/** Reads every input among some files and folders. A file that belongs to a scan is not reported by itself. */
export async function findInputs({ paths, settings: importSettings, method: id }: InputSearch): Promise<FoundInputs> {
  const method = id === undefined ? undefined : await loadMethod(id);
  const found: FoundInputs = { inputs: [], failures: [] };
  const used = new Set<string>();

  async function read(path: string): Promise<NewDataset> {
    if (method?.input === 'arrays') return readDataset(method, path, importSettings);
    const { scan, root, files } = await loadScanSource(path, importSettings);
    for (const file of files) used.add(resolve(root, file));
    return { input: scan, source: path, importSettings };
  }

  async function load(path: string): Promise<string | null> {
    try {
      found.inputs.push(await read(path));
      return null;
    } catch (error) {
      return (error as Error).message;
    }
  }

  async function visitFolder(folder: string, depth: number): Promise<string | null> {
    const names = readdirSync(folder).filter((name) => !name.startsWith('.'));
    if (names.length === 0) return depth === 0 ? `${folder}: the folder is empty` : null;
    // Without a description, the folder itself may be a scan: one file for each position, or each line.
    if (!names.some(isDescription) && (await load(folder)) === null) return null;
    const entries = names.map((name) => join(folder, name));
    if (depth < DEEPEST_FOLDER) await visit(entries, depth + 1);
    return null;
  }

  async function visit(entries: string[], depth: number): Promise<void> {
    for (const path of entries.toSorted((a, b) => Number(isDescription(b)) - Number(isDescription(a)))) {
      if (used.has(path)) continue;
      const message = await (isFolder(path) ? visitFolder(path, depth) : load(path));
      if (message !== null) found.failures.push({ file: path, message });
    }
  }

  await visit([...new Set(paths.map((path) => resolve(path)))], 0);
  return { ...found, failures: found.failures.filter(({ file }) => !used.has(file)) };
}
