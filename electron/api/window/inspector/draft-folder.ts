import { readdirSync } from 'node:fs';
import { basename, dirname, extname, join, resolve, sep } from 'node:path';
import { DESCRIBED_KINDS } from '../../../../solver/formats/description/antenna-kinds.ts';
import { readJson } from '../../../../solver/formats/description/read-json.ts';
import { scanDescription } from '../../../../solver/formats/description/schema.ts';
import { statOf } from '../../../../solver/formats/file-access.ts';
import { readerOptions } from '../../../../solver/formats/reader-options.ts';
import { describeParameters } from '../../../jobs/method-info.ts';
import type { DraftFolder } from '../contract.ts';

const MOST_LISTED = 400;
/** This many files of one kind are taken for one scan with a file for each position or line. */
const SERIES = 8;
const RADAR_LINE = /\.(dzt|dt1|rd3|rd7|sgy|segy?)$/i;

const namesIn = (folder: string): string[] => readdirSync(folder).filter((name) => !name.startsWith('.'));
const isFolder = (path: string): boolean => statOf(path).isDirectory();
const isDescription = (name: string): boolean => /\.json$/i.test(name);

/** The folder that a description of what was opened would lie in. */
export function rootOf(paths: string[]): string {
  const first = resolve(paths[0]);
  if (paths.length > 1 || !isFolder(first)) return dirname(first);
  const names = namesIn(first);
  return names.length === 1 ? rootOf([join(first, names[0])]) : first;
}

/** Those of a description's keys that are sound, since the form can hold no others. */
function descriptionAt(file: string): DraftFolder['description'] {
  try {
    const json = readJson(file) as Record<string, unknown>;
    const sound = Object.entries(scanDescription.shape).filter(
      ([key, schema]) => key in json && schema.safeParse(json[key]).success,
    );
    return sound.length > 0 ? Object.fromEntries(sound.map(([key]) => [key, json[key]])) : undefined;
  } catch {
    // The failed import has already said what is wrong with it.
    return undefined;
  }
}

function likeliestData(root: string, opened: string[]): string {
  const kinds = Map.groupBy(opened, (name) => extname(name).toLowerCase());
  if ([...kinds.values()].some((names) => names.length >= SERIES)) return '.';
  const size = (name: string): number =>
    isFolder(join(root, name)) ? Number.MAX_SAFE_INTEGER : statOf(join(root, name)).size;
  const isBackground = (name: string): number => Number(/empty|ref|back|calib|sphere/i.test(name));
  return (
    opened
      .filter((name) => !isDescription(name))
      .sort((a, b) => isBackground(a) - isBackground(b) || size(b) - size(a))[0] ?? '.'
  );
}

export function draftFolder(paths: string[]): DraftFolder {
  const root = rootOf(paths);
  const names = namesIn(root).sort(new Intl.Collator('en', { numeric: true }).compare);
  const named = paths.filter((path) => dirname(resolve(path)) === root).map((path) => basename(path));
  const opened = named.length > 0 ? named : names;
  const [openedLines, allLines] = [opened, names].map((list) => list.filter((name) => RADAR_LINE.test(name)).length);
  const lines = openedLines > 1 && openedLines === allLines && !opened.some(isDescription);
  const data = lines ? '.' : likeliestData(root, opened);
  const others = names.filter((name) => !isDescription(name)).slice(0, MOST_LISTED);
  const description = opened.find(isDescription);
  return {
    place: join(root, sep)
      .slice(join(resolve(paths[0]), sep).length)
      .replaceAll(sep, '/'),
    files: [...new Set(['.', ...others, data])],
    data,
    lines,
    description: description === undefined ? undefined : descriptionAt(join(root, description)),
    readerOptions: describeParameters(readerOptions),
    antennaKinds: DESCRIBED_KINDS,
  };
}
