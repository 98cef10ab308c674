import { InputError } from '../../common/input-error.ts';
import {
  interleave,
  shapeInWords,
  type ArrayInput,
  type NamedArray,
  type NumericArray,
} from '../../common/named-arrays.ts';
import type { ArrayLayout, DeclaredArray } from '../../method.ts';

export interface Match {
  layout: ArrayLayout;
  found: Map<DeclaredArray, NumericArray>;
}

/** Endings that mark the two parts of a complex array stored as two real ones. */
const PART_ENDINGS = [
  ['_re', '_im'],
  ['_real', '_imag'],
];

/** The array of that name; failing that, in another letter case or inside a struct or group. */
function named(arrays: NamedArray[], name: string): NamedArray | undefined {
  const plain = (array: NamedArray): string => array.name.replace(/^.*\//, '').trim().toLowerCase();
  return arrays.find((array) => array.name === name) ?? arrays.find((array) => plain(array) === name.toLowerCase());
}

function fromParts(arrays: NamedArray[], name: string): NumericArray | undefined {
  for (const endings of PART_ENDINGS) {
    const [real, imaginary] = endings.map((ending) => named(arrays, name + ending));
    if (real && imaginary && !real.complex && !imaginary.complex && String(real.shape) === String(imaginary.shape)) {
      return { shape: real.shape, complex: true, values: interleave(real.values, imaginary.values) };
    }
  }
  return undefined;
}

function byName(input: ArrayInput, layout: ArrayLayout): Match {
  const found: Match['found'] = new Map();
  for (const declared of layout.arrays) {
    // A name that another declared array has exactly, such as F beside f, is not this one's in another case.
    const taken = layout.arrays.filter((other) => other !== declared).map(({ name }) => name);
    const arrays = input.arrays.filter(({ name }) => !taken.includes(name));
    const names = [declared.name, ...(declared.aliases ?? [])];
    if (declared.principal && input.principal) names.push(input.principal);
    const array = names
      .map((name) => named(arrays, name) ?? (declared.complex ? fromParts(arrays, name) : undefined))
      .find(Boolean);
    if (array) found.set(declared, array);
  }
  return { layout, found };
}

/** Deals the columns of a bare table to a layout's vectors in order; a complex vector takes two real columns. */
function byColumn({ shape, complex, values }: NumericArray, layout: ArrayLayout): Match | undefined {
  const [[rows, columns], width] = [shape, complex ? 2 : 1];
  const found: Match['found'] = new Map();
  let column = 0;
  for (const declared of layout.arrays) {
    if (column >= columns || declared.shape.length !== 1) break;
    const parts = complex || declared.complex ? 2 : 1;
    const entry = (index: number): number =>
      values[(Math.floor(index / parts) * columns + column) * width + (index % parts)];
    const vector = Float64Array.from({ length: rows * parts }, (_, index) => entry(index));
    found.set(declared, { shape: [rows], complex: parts === 2, values: vector });
    column += parts / width;
  }
  return column === columns ? { layout, found } : undefined;
}

/** MATLAB has no vectors, and a table has no scalars: unless it has `axes` axes, those of length one carry no meaning. */
export function lengthsOf({ shape }: NumericArray, axes: number): number[] {
  return shape.length === axes ? shape : shape.filter((length) => length !== 1);
}

function hasRightAxes({ found }: Match): boolean {
  return [...found].every(([{ shape }, stored]) => lengthsOf(stored, shape.length).length === shape.length);
}

function missing({ layout, found }: Match): DeclaredArray[] {
  return layout.arrays.filter((declared) => !declared.optional && !found.has(declared));
}

/** The first layout whose arrays the input has, by name or else as the columns of its only table. */
export function matchLayout(input: ArrayInput, layouts: ArrayLayout[]): Match {
  const matches = layouts.map((layout) => byName(input, layout));
  const closest = matches.reduce((best, match) => (match.found.size > best.found.size ? match : best));
  // Columns whose names point to one layout are never dealt to another.
  const likely = matches.filter(({ found }) => found.size === closest.found.size);
  const tables = input.arrays.filter(
    ({ name, shape }) => shape.length === 2 && (name === 'table' || input.arrays.length === 1),
  );
  const dealt = tables.flatMap((table) => likely.flatMap(({ layout }) => byColumn(table, layout) ?? []));
  const complete = [...matches, ...dealt].filter((match) => missing(match).length === 0);
  if (complete.length > 0)
    return complete.find((match) => matches.includes(match) && hasRightAxes(match)) ?? complete[0];

  const [{ name, help }] = missing(closest);
  const unread = input.skipped?.find((member) => member.name === name);
  const required = ({ arrays }: ArrayLayout): string[] => arrays.filter((a) => !a.optional).map((a) => a.name);
  const held = input.arrays.slice(0, 20).map((array) => `${array.name} (${shapeInWords(array.shape)})`);
  throw new InputError(
    unread?.reason ??
      `it is missing (${help}). The method needs ${layouts.map((layout) => required(layout).join(', ')).join('; or ')}. ` +
        `The file holds ${held.join(', ') || 'no numeric array'}`,
    { file: input.name, place: `array ${name}` },
  );
}
