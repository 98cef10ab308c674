import { basename, join } from 'node:path';
import { InputError } from '../../common/input-error.ts';
import { elementCount, shapeInWords, type NamedArray } from '../../common/named-arrays.ts';
import { measurementOf, type Contents, type Measurement, type ReadOptions } from '../contents.ts';
import { admitted } from '../file-access.ts';
import { MemoryBudget } from '../limits.ts';
import { FORMAT_TITLES, recognise, type Format } from '../recognise.ts';
import { placeFiles, type PlacedFiles } from './positions.ts';

export type MemberReader = (file: string, options: ReadOptions, as?: Format) => Promise<Contents>;

/** Of a two-port, the transmission is read unless `variable` says otherwise. */
function variableOf(contents: Contents, { variable }: ReadOptions, file: string): string | undefined {
  const ports = contents.arrays.find(({ name }) => name === 'S')?.shape[1] ?? 1;
  if (variable !== undefined || ports === 1 || !contents.measurement) return variable;
  if (ports === 2) return 'S21';
  throw new InputError(`it has ${ports} ports; say which parameter to read, as in variable=S21`, { file });
}

function checkAlike(member: Measurement, first: Measurement, file: string, firstName: string): void {
  const [shape, expected] = [member.array.shape, first.array.shape];
  if (shape.join() !== expected.join() || member.array.complex !== first.array.complex) {
    const [held, wanted] = [shape, expected].map((lengths) => shapeInWords([elementCount(lengths)]));
    const cut = elementCount(shape) < elementCount(expected) ? '; it may be truncated' : '';
    throw new InputError(`it holds ${held} samples, but ${firstName} holds ${wanted}${cut}`, { file });
  }
  for (const key of ['frequencies', 'times'] as const) {
    const differs = first[key]?.some(
      (value, at) => !(Math.abs((member[key]?.[at] ?? NaN) - value) <= 1e-6 * Math.abs(value)),
    );
    if (differs) throw new InputError(`its ${key} are not those of ${firstName}`, { file });
  }
}

/** One sweep or trace from each file, as `[step][place]`. */
async function sweepContents(
  folder: string,
  placed: PlacedFiles,
  first: Contents,
  read: (name: string) => Promise<Contents>,
  options: ReadOptions,
): Promise<Contents> {
  const { files, slots, shape, axes, needs, receivers } = placed;
  const firstFile = join(folder, files[0]);
  const variable = variableOf(first, options, firstFile);
  const model = measurementOf(first, variable, firstFile);
  const { complex } = model.array;
  if (model.array.shape.filter((length) => length > 1).length !== 1 || first.scan) {
    const cause = `each file of a folder must hold one sweep, but its shape is ${shapeInWords(model.array.shape)}; choose with variable or pattern`;
    throw new InputError(cause, { file: firstFile });
  }
  const [steps, places, width] = [elementCount(model.array.shape), elementCount(shape), complex ? 2 : 1];
  new MemoryBudget().take(4 * width * steps * places, { file: folder });
  const values = new Float32Array(width * steps * places).fill(NaN);
  for (const [index, name] of files.entries()) {
    const member = index === 0 ? model : measurementOf(await read(name), variable, join(folder, name));
    checkAlike(member, model, join(folder, name), files[0]);
    for (let from = 0, to = width * slots[index]; from < width * steps; from += width, to += width * places) {
      values[to] = member.array.values[from];
      if (complex) values[to + 1] = member.array.values[from + 1];
    }
  }
  const array: NamedArray = { name: 'samples', shape: [steps, ...shape], complex, values };
  const domain = model.frequencies || model.needs?.frequencies || complex ? 'frequency' : 'time';
  const sources = placed.sources ?? (axes.includes('source') ? undefined : model.sources);
  const chosen =
    variable === options.variable ? [] : ['S21 is read from each file; variable=S11 reads the reflection instead.'];
  return {
    arrays: [array],
    principal: array.name,
    measurement: () => ({
      ...model,
      array,
      axes: [domain, ...axes],
      sources,
      receivers,
      needs: { ...model.needs, ...needs },
    }),
    warnings: [...(first.warnings ?? []), ...chosen, ...placed.warnings],
  };
}

/** A folder with a file for each scanner position, or for each line of a radar survey. */
export async function readFolder(folder: string, options: ReadOptions, readMember: MemberReader): Promise<Contents> {
  const placed = placeFiles(folder, options);
  const paths = placed.files.map((name) => join(folder, name));
  if (paths.length < 2) throw new InputError('it holds only one file of samples; open that file', { file: folder });
  const format = recognise(admitted(paths[0], options.confinedTo));
  if (format === 'folder' || format === 'fresnel')
    throw new InputError('its members are not parts of one scan; open one of them', { file: folder });
  const read = (name: string): Promise<Contents> =>
    readMember(admitted(join(folder, name), options.confinedTo), options, format);
  const first = await read(basename(paths[0]));
  const contents = first.line
    ? await (await import('../radar/lines.ts')).surveyContents(folder, placed, read, options)
    : await sweepContents(folder, placed, first, read, options);
  const listed =
    placed.files.length > 12 ? [...placed.files.slice(0, 10), '…', ...placed.files.slice(-1)] : placed.files;
  return {
    ...contents,
    details: { members: FORMAT_TITLES[format], files: paths.length, order: listed, ...contents.details },
    companions: [...paths, ...(placed.table ? [placed.table] : []), ...(contents.companions ?? [])],
  };
}
