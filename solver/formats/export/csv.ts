import type { FoundObject } from '../../common/found-object.ts';
import { significant } from '../../common/significant.ts';
import {
  axisNames,
  cellCentres,
  cellOfInterest,
  furtherMaps,
  indexOf,
  withUnit,
  type ExportedMap,
} from './exported-map.ts';
import type { NumberTable } from './materials.ts';

export type CsvCell = string | number | boolean | null | undefined;

function cellText(value: CsvCell): string {
  if (typeof value !== 'string') return String(value ?? '');
  // A spreadsheet would take text that begins like this for a formula.
  return `"${value.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;
}

export const encodeCsv = (rows: CsvCell[][]): string =>
  rows.map((row) => `${row.map(cellText).join(',')}\r\n`).join('');

/** Nine digits give back a single-precision number exactly. */
const short = (value: number): number => significant(value, 9);

export function objectsCsv(result: ExportedMap): string {
  const axes = axisNames(result.grid);
  const lengths = [...axes, ...axes.map((axis) => `size ${axis}`)].map((title) => withUnit(title, result));
  const optional: [string, (object: FoundObject) => CsvCell][] = [
    [withUnit('cover', result), ({ cover }) => cover && short(cover)],
    ['layers', ({ layers }) => layers?.length],
  ];
  const further = optional.filter(([, valueOf]) => result.objects.some((object) => valueOf(object) !== undefined));
  const rows = result.objects.map(
    ({ centre, size, permittivity, interval, lossTangent, metal, strength, shape }, index) => [
      ...[index + 1, ...[centre, size].flatMap((values) => axes.map((_, axis) => short(values[axis])))],
      ...[permittivity, interval?.[0], interval?.[1], lossTangent, metal, strength, shape],
      ...further.map(([, valueOf]) => valueOf(result.objects[index])),
    ],
  );
  return encodeCsv([
    [
      'object',
      ...lengths,
      'permittivity',
      'low',
      'high',
      'lossTangent',
      'metal',
      'strength',
      'shape',
      ...further.map(([title]) => title),
    ],
    ...rows,
  ]);
}

export const tableCsv = ({ header, rows }: NumberTable): string => encodeCsv([header, ...rows]);

/** The map along each axis through its strongest object. */
export function profilesCsv(result: ExportedMap): string {
  const { grid, map, quantity } = result;
  const maps = [[quantity, map] as const, ...furtherMaps(result)];
  const [axes, through] = [axisNames(grid), cellOfInterest(result)];
  const centres = axes.map((_, axis) => cellCentres(grid, axis));
  const rows = axes.flatMap((name, along) =>
    Array.from({ length: grid.shape[along] }, (_, step) => {
      const cell = through.with(along, step);
      const values = maps.map(([, part]) => part[indexOf(grid, cell)]);
      return [name, ...[...cell.map((index, axis) => centres[axis][index]), ...values].map(short)];
    }),
  );
  return encodeCsv([['along', ...axes.map((axis) => withUnit(axis, result)), ...maps.map(([name]) => name)], ...rows]);
}
