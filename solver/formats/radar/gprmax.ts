import { InputError } from '../../common/input-error.ts';
import { reverseAxes, type NamedArray } from '../../common/named-arrays.ts';
import { dot } from '../../numerics/linear/dense.ts';
import type { Contents, ReadOptions } from '../contents.ts';
import type { Hdf5File } from '../hdf5/hdf5-file.ts';
import { lineContents } from './survey.ts';
import type { RadarLine } from './line.ts';

export interface GprMaxHeader {
  interval: number;
  title: string;
  /** Positions in the model, where the file keeps them. A merged file does not. */
  receiver?: number[];
  source?: number[];
}

/** What gprMax notes beside its fields, or undefined if it did not write this file. */
export function gprMaxHeader(file: Hdf5File, arrays: NamedArray[]): GprMaxHeader | undefined {
  if (!arrays.some(({ name }) => name.startsWith('rxs/rx1/'))) return undefined;
  const interval = file.attribute('/', 'dt');
  if (!Array.isArray(interval)) return undefined;
  const positionOf = (group: string, member: string): number[] | undefined => {
    const names = (path: string): string[] => file.library.get_names(file.id, path, false);
    if (!names('/').includes(group) || !names(`/${group}`).includes(member)) return undefined;
    const stored = arrays.find(({ name }) => name === `${group}/${member}/Position`)?.values;
    const position = stored ? [...stored.subarray(0, 3)] : file.attribute(`/${group}/${member}`, 'Position');
    return Array.isArray(position) && position.length === 3 ? position : undefined;
  };
  const source = positionOf('srcs', 'src1') ?? positionOf('tls', 'tl1') ?? positionOf('txs', 'tx1');
  return {
    interval: interval[0],
    title: String(file.attribute('/', 'Title') ?? ''),
    receiver: positionOf('rxs', 'rx1'),
    source,
  };
}

/** `variable` names a component, such as `Ez` or `rxs/rx2/Ez`. By default it is the first receiver's strongest E. */
function componentOf(arrays: NamedArray[], variable: string | undefined, file: string): NamedArray {
  const fields = arrays.filter(
    ({ name, shape, complex }) => /^rxs\/rx\d+\/[EHI][xyz]$/.test(name) && !complex && shape.length <= 2,
  );
  const wanted = variable?.replace(/^\//, '').toLowerCase();
  const named = fields.find(({ name }) => [wanted, `rxs/rx1/${wanted}`].includes(name.toLowerCase()));
  const energy = ({ values }: NamedArray): number => dot(values, values);
  const [strongest] = fields.filter(({ name }) => name.startsWith('rxs/rx1/E')).sort((a, b) => energy(b) - energy(a));
  const chosen =
    named ?? (variable === undefined || ['traces', 'time', 'position'].includes(variable) ? strongest : undefined);
  if (chosen?.values.length) return chosen;
  throw new InputError(
    `there is no such field; it holds ${
      fields
        .slice(0, 12)
        .map(({ name }) => name)
        .join(', ') || 'none'
    }`,
    {
      file,
      place: `variable ${variable ?? 'E'}`,
    },
  );
}

export function gprMaxContents(
  arrays: NamedArray[],
  header: GprMaxHeader,
  file: string,
  options: ReadOptions,
): Contents {
  const { interval, title, receiver, source } = header;
  const component = componentOf(arrays, options.variable, file);
  const single = component.shape.length === 1 && component.name.startsWith('rxs/rx1/') && receiver && source;
  const antennaSeparation = single ? Math.hypot(...receiver.map((part, axis) => part - source[axis])) : undefined;
  const line: RadarLine = {
    traces: reverseAxes(component).values,
    samples: component.shape[0],
    interval,
    positions: single ? Float64Array.of((receiver[0] + source[0]) / 2) : undefined,
    antennaSeparation,
    details: { simulator: 'gprMax', title, component: component.name },
    warnings:
      (antennaSeparation ?? options.antennaSeparation) === undefined
        ? ['It does not keep the distance between its antennas, which is taken as 0; set antennaSeparation.']
        : [],
  };
  const contents = lineContents(line, file, options);
  return { ...contents, arrays: [...contents.arrays, ...arrays] };
}
