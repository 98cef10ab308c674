import { statSync } from 'node:fs';
import { join } from 'node:path';
import { shapeInWords } from '../../../../solver/common/named-arrays.ts';
import { traitsInWords } from '../../../../solver/formats/description/antenna-kinds.ts';
import { inspectFile, readSamples, type Inspection } from '../../../../solver/formats/inspect.ts';
import { encodeNpy } from '../../../../solver/formats/npy.ts';
import { InputError } from '../../../../solver/common/input-error.ts';
import { writeFileWhole } from '../../../archive/write-whole.ts';
import { valueInWords } from '../../../jobs/settings.ts';
import type { Options } from '../options.ts';
import { figure, note, print, table } from '../output.ts';

function sweepInWords({ domain, start, stop, count }: NonNullable<Inspection['sweep']>): string[] {
  const [title, scale, unit] = domain === 'frequency' ? ['Frequencies', 1e-9, 'GHz'] : ['Times', 1e9, 'ns'];
  return [title, `${count}, from ${figure(scale * start, 6)} to ${figure(scale * stop, 6)} ${unit}`];
}

function scanInWords(scan: NonNullable<Inspection['scan']>): string[][] {
  const [sources, receivers] = [scan.sources, scan.receivers].map((side) =>
    [`${side.count} (${side.kind})`, traitsInWords(side)].filter(Boolean).join(': '),
  );
  return [
    ['Scan', `${scan.name}, ${scan.physics}`],
    ['Sources', sources],
    ['Receivers', receivers],
    ['Channels', `${scan.channels}`],
    ['Reference', scan.reference],
    ['Calibration', scan.calibration],
  ];
}

function inspectionInWords(inspection: Inspection): string {
  const { file, title, scan, sweep, details, missing, obstacle, skipped, warnings, arrays } = inspection;
  const facts = [
    ...(scan ? scanInWords(scan) : []),
    ...(sweep ? [sweepInWords(sweep)] : []),
    ...Object.entries(details).map(([name, value]) => [name, valueInWords(value).slice(0, 200)]),
    ...(missing.length > 0 ? [['To be a scan it needs', missing.join(', ')]] : []),
    ...(obstacle ? [['Not yet a scan', obstacle]] : []),
    ...skipped.map(({ name, reason }) => ['Not read', `${name}: ${reason}`]),
    ...warnings.map((warning) => ['Warning', warning]),
  ];
  const rows = arrays.map(({ name, shape, complex, unit = '', range, nanSamples }) => [
    ...[name, shapeInWords(shape), complex ? 'complex' : 'real', unit],
    ...[range ? `${figure(range[0])} to ${figure(range[1])}` : '', nanSamples > 0 ? `${nanSamples}` : ''],
  ]);
  const listed = rows.length > 0 ? table([['Array', 'Shape', 'Kind', 'Unit', 'Range', 'NaN'], ...rows]) : '';
  return [`${file}: ${title}`, table(facts, false), listed].filter(Boolean).join('\n\n');
}

async function writeSamples(file: string, out: string, options: Options): Promise<void> {
  const [source, existing] = [file, out].map((path) => statSync(path, { throwIfNoEntry: false }));
  if (existing && existing.ino === source?.ino && existing.dev === source.dev) {
    throw new InputError('--out names the file that is being read', { file });
  }
  const target = existing?.isDirectory() ? join(out, 'samples.npy') : out;
  writeFileWhole(target, encodeNpy(await readSamples(file, options.set)));
  note(`Wrote ${target}`);
}

export async function inspect(options: Options, file: string): Promise<void> {
  const inspection = await inspectFile(file, options.set);
  if (options.out !== undefined) await writeSamples(file, options.out, options);
  print(options, inspection, () => inspectionInWords(inspection));
}
