import { basename } from 'node:path';
import type { ArrayInput } from '../common/named-arrays.ts';
import { statOf } from './file-access.ts';
import { checkedSettings } from './load-scan.ts';
import { plainParameters, readSampleFolder } from './network/sample-folder.ts';
import { readContents } from './read-contents.ts';

/** Reads any container or table as the input of a method that takes arrays. `settings` are the reader's. */
export async function loadArrays(path: string, settings: Record<string, unknown> = {}): Promise<ArrayInput> {
  const options = await checkedSettings(settings);
  const calibrated = statOf(path).isDirectory() ? await readSampleFolder(path, options, readContents) : undefined;
  const { arrays, principal, skipped, warnings = [] } = calibrated ?? (await readContents(path, options));
  return { arrays: [...arrays, ...plainParameters(arrays)], principal, skipped, warnings, name: basename(path) };
}
