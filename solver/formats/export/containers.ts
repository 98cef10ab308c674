import type { NamedArray } from '../../common/named-arrays.ts';
import { axisNames, cellCentres, furtherMaps, type ExportedMap } from './exported-map.ts';
import { layerTable, spectrumTable } from './materials.ts';

/** The maps in the shape of map.npy, and the cell centres along each axis. */
export function mapArrays(result: ExportedMap): NamedArray[] {
  const { grid, map, lengthUnit = 'm' } = result;
  const shape = grid.shape.toReversed();
  const axes = axisNames(grid).map((name, axis) => ({
    name,
    shape: [grid.shape[axis]],
    unit: lengthUnit,
    values: cellCentres(grid, axis),
  }));
  const arrays = [
    { name: 'map', shape, values: map },
    ...furtherMaps(result).map(([name, values]) => ({ name, shape, values })),
    ...axes,
  ];
  return arrays.map((array) => ({ ...array, complex: false }));
}

/** The layers and the spectra as matrices with NaN for what is unknown, and beside each the titles of its columns. */
export function materialArrays(result: ExportedMap): { arrays: NamedArray[]; texts: Record<string, string> } {
  const tables = Object.entries({ object_layers: layerTable(result), object_spectrum: spectrumTable(result) }).filter(
    ([, { rows }]) => rows.length > 0,
  );
  return {
    arrays: tables.map(([name, { header, rows }]) => ({
      name,
      shape: [rows.length, header.length],
      complex: false,
      values: Float64Array.from(rows.flat(), (cell) => Number(cell ?? NaN)),
    })),
    texts: Object.fromEntries(tables.map(([name, { header }]) => [`${name}_columns`, header.join(',')])),
  };
}
