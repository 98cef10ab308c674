import { InputError } from '../common/input-error.ts';
import { Lines } from './text/lines.ts';
import { NumberList } from './text/numbers.ts';

/** Transmitter, receiver, GHz, total field (re, im), field without the target (re, im). */
export const FRESNEL_COLUMNS = 7;
/** The source's azimuth and polar angle, the receiver's azimuth, GHz; incident, total and scattered field (re, im). */
export const FRESNEL_3D_COLUMNS = 10;

export interface FresnelRows {
  /** The text above the first row. */
  header: string;
  rows: Float64Array;
}

/** The rows of one of the databases. */
export interface RowLayout {
  columns: number;
  /** For a message: "a Fresnel row has seven numbers". */
  rule: string;
  /** Whether a line above the first sound row is a damaged row, and not part of the header. */
  isDamagedRow?(text: string): boolean;
  /** What is wrong with a row, if anything. It is called once for each, in order. */
  faultOf(cell: (column: number) => number, line: number): string | undefined;
}

export const isIndex = (value: number): boolean => Number.isInteger(value) && value >= 1 && value <= 360;

/** The polarization that the name of a 3D file states, as in `TwoSpheres_PP.exp`. */
export function polarizationInName(file: string): 'PP' | 'TP' | undefined {
  const ending = /_(PP|TP)(\.\w+)*$/i.exec(file)?.[1];
  return ending === undefined ? undefined : ending.toUpperCase() === 'PP' ? 'PP' : 'TP';
}

const OPENING_ROWS = 4;

/** The header, and the first few rows of so many numbers. */
function openingOf(narrow: Uint8Array, columns: number): { header: string; rows: number[][] } {
  const [lines, list] = [new Lines(narrow, ''), new NumberList()];
  const rows: number[][] = [];
  let header = '';
  while (rows.length < OPENING_ROWS && lines.next()) {
    list.length = 0;
    const read = lines.readNumbers(list);
    if (read === columns) rows.push([...list.values]);
    else if (read !== 0 && rows.length > 0) break;
    else if (read < 0) header += `${lines.text()}\n`;
  }
  return { header, rows };
}

const inGigahertz = (value: number): boolean => value >= 0.1 && value <= 100;

/** A 2D file starts with transmitter 1. */
function opensLike2d(rows: number[][]): boolean {
  return rows[0][1] > 1 && rows.every(([source, receiver, f]) => source === 1 && isIndex(receiver) && inGigahertz(f));
}

/** A 3D file has whole degrees, keeps its sources off the poles, and steps through one coordinate at a time. */
function opensLike3d(rows: number[][]): boolean {
  const plausible = ([azimuth, polar, receiver, f]: number[]): boolean =>
    [azimuth, polar, receiver].every((angle) => Number.isInteger(angle) && Math.abs(angle) <= 360) &&
    polar >= 15 &&
    polar <= 165 &&
    inGigahertz(f);
  // One damaged row is let through, so that the reader can name its line.
  const sound = rows.filter(plausible);
  const stepping = [0, 1, 2, 3].filter((column) => sound.some((row) => row[column] !== sound[0][column]));
  return sound.length >= rows.length - 1 && stepping.length >= 1 && stepping.length <= 2;
}

/** Fresnel files have no signature: they are told by the count and the ranges of the numbers in their first rows. */
export function fresnelDatabaseOf(narrow: Uint8Array, file: string): '2d' | '3d' | undefined {
  const opens = (columns: number, alike: (rows: number[][]) => boolean, named = false): boolean => {
    const { header, rows } = openingOf(narrow.subarray(0, 1 << 16), columns);
    if (rows.length === 0) return false;
    if (/institut fresnel/i.test(header)) return true;
    // A table whose columns are named as positions is not one, however its first rows look.
    if (/(^|[\s,;"])[xy]([\s,;"([_]|$)/im.test(header)) return false;
    return named || (rows.length === OPENING_ROWS && alike(rows));
  };
  // With the database's own name, a file whose first rows are damaged still reaches the reader, which names the line.
  const named = polarizationInName(file) !== undefined && /\.exp$/i.test(file);
  const [flat, solid] = [opens(FRESNEL_COLUMNS, opensLike2d), opens(FRESNEL_3D_COLUMNS, opensLike3d, named)];
  // Both fit only where a row is damaged, and then the first rows decide.
  if (flat && solid) return openingOf(narrow, FRESNEL_3D_COLUMNS).rows.length === OPENING_ROWS ? '3d' : '2d';
  return flat ? '2d' : solid ? '3d' : undefined;
}

/** Digits after the decimal mark and in the exponent: a fixed-width number that was cut has fewer. */
function widths(word: string): string {
  return word.replace(/^[+-]?\d*/, '').replace(/[\d+-]/g, '0');
}

export function readFresnelRows(narrow: Uint8Array, file: string, layout: RowLayout): FresnelRows {
  const { columns } = layout;
  const lines = new Lines(narrow, file);
  const list = new NumberList(Math.min(narrow.length >> 3, 1 << 20));
  let header = '';
  while (lines.next()) {
    const count = lines.readNumbers(list, 35);
    if (list.length === 0 || (count > 0 && count < columns && list.length === count && !lines.unterminated)) {
      if (layout.isDamagedRow?.(lines.text())) throw lines.fault(`${layout.rule}, but this is ${lines.excerpt}`);
      if (header.length < 1 << 16) header += `${lines.text()}\n`;
      list.length = 0;
      continue;
    }
    if (count === 0) continue;
    if (lines.unterminated) {
      const words = lines
        .text()
        .split(/[\s;]+/)
        .slice(columns - 4)
        .map(widths);
      const fixedWidth = words.length === 4 && /e/i.test(words[0]) && words[0] === words[1] && words[1] === words[2];
      if (count < columns || (fixedWidth && words[3].length < words[0].length)) {
        throw lines.fault('the file is truncated: it stops in the middle of this line');
      }
    }
    if (count !== columns) throw lines.fault(`${layout.rule}, but this is ${lines.excerpt}`);
    const fault = layout.faultOf((column) => list.at(list.length - columns + column), lines.number);
    if (fault) throw lines.fault(fault);
  }
  if (list.length === 0) throw new InputError('the file is truncated: it has a header and no rows', { file });
  return { header, rows: list.values };
}
