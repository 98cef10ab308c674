/** A folder with the sweep of a sample, and those of the metal plate and the empty holder that calibrate it. */
import { basename, join, parse } from 'node:path';
import { InputError } from '../../common/input-error.ts';
import type { NamedArray } from '../../common/named-arrays.ts';
import type { Contents, ReadOptions } from '../contents.ts';
import type { MemberReader } from '../folder/folder.ts';
import { filesIn, someOf } from '../folder/members.ts';
import { portsNamed, scatteringMatrix } from './network.ts';

const STANDARDS = ['plate', 'empty'];

const stemOf = (name: string): string => parse(name).name.toLowerCase();

/** Columns such as `Trc1_S21` or `S2,1` once more, under the plain names that methods ask for. */
export function plainParameters(arrays: NamedArray[]): NamedArray[] {
  if (arrays.some(({ name }) => name === 'S')) return [];
  return arrays.flatMap((array) => {
    const ports = array.complex && portsNamed(array.name);
    const name = ports && `S${ports.to + 1}${ports.from + 1}`;
    return name && !arrays.some((other) => other.name === name) ? [{ ...array, name }] : [];
  });
}

/** A two-port with only some of its parameters has zeros for the others. */
function networkOf({ arrays }: Contents, file: string): { frequency: NamedArray; matrix: NamedArray } {
  const all = [...arrays, ...plainParameters(arrays)];
  const named = (wanted: string): NamedArray | undefined => all.find(({ name }) => name === wanted);
  const frequency = all.find(({ name, unit }) => unit === 'Hz' || /^freq/i.test(name));
  const first = named('S11');
  const filled = (name: string, like: NamedArray): NamedArray =>
    named(name) ?? { ...like, name, values: new Float64Array(like.values.length) };
  const matrix = named('S') ?? (first && scatteringMatrix(['S11', 'S21', 'S12', 'S22'].map((n) => filled(n, first))));
  if (!frequency || !matrix) throw new InputError('it must hold frequencies, and S11 with its phase', { file });
  return { frequency, matrix };
}

function sampleIn(folder: string, names: string[], variable: string | undefined): string {
  const samples = names.filter((name) => !STANDARDS.includes(stemOf(name)));
  const chosen = samples.filter((name) => !variable || name === variable || stemOf(name) === variable.toLowerCase());
  if (chosen.length === 1) return chosen[0];
  const cause =
    samples.length > 0
      ? `say which file is the sample with "variable"; it holds ${someOf(samples)}`
      : 'it holds a calibration, but no sample';
  throw new InputError(cause, { file: folder });
}

/** The arrays `frequency`, `S`, `plate` and `empty`; undefined if no file of the folder is named for a standard. */
export async function readSampleFolder(
  folder: string,
  { variable, ...options }: ReadOptions,
  read: MemberReader,
): Promise<Contents | undefined> {
  const names = filesIn(folder);
  const standards = names.filter((name) => STANDARDS.includes(stemOf(name)));
  if (standards.length === 0) return undefined;
  if (new Set(standards.map(stemOf)).size < standards.length)
    throw new InputError(`it holds a standard twice: ${someOf(standards)}`, { file: folder });
  const sample = join(folder, sampleIn(folder, names, variable));
  const contents = await read(sample, options);
  const { frequency, matrix } = networkOf(contents, sample);
  const arrays = [{ ...frequency, name: 'frequency' }, matrix];
  for (const file of standards.map((name) => join(folder, name))) {
    const standard = networkOf(await read(file, options), file);
    const hertz = standard.frequency.values;
    if (
      hertz.length !== frequency.values.length ||
      hertz.some((f, at) => Math.abs(f - frequency.values[at]) > 1e-6 * f)
    )
      throw new InputError(`its frequencies are not those of ${basename(sample)}`, { file });
    if (String(standard.matrix.shape) !== String(matrix.shape))
      throw new InputError(`its number of ports is not that of ${basename(sample)}`, { file });
    arrays.push({ ...standard.matrix, name: stemOf(file) });
  }
  return { arrays, principal: matrix.name, warnings: contents.warnings };
}
