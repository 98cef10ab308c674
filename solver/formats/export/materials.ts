/** The layers and spectra of the objects, as tables of numbers, and the words for them. */
import type { FoundMaterial, FoundObject } from '../../common/found-object.ts';
import { axisNames, withUnit, type ExportedMap } from './exported-map.ts';

export interface NumberTable {
  header: string[];
  rows: (number | boolean | undefined)[][];
}

/** Layers are counted from the core outwards. */
export function layerName(index: number, count: number): string {
  return index === 0 ? 'core' : count === 2 ? 'shell' : `shell ${index}`;
}

/** What stands in place of a permittivity, if anything does. An object's own material is its core's. */
export function materialWord({ metal, unknown, layers }: FoundMaterial & Partial<FoundObject>): string | undefined {
  if (metal) return 'metal';
  return unknown || layers?.[0]?.unknown ? 'not seen' : undefined;
}

/** Whose spectrum it is: "object 2", or "the core of object 2". */
export function spectrumOwner({ layers }: FoundObject, index: number): string {
  return `${layers?.length ? 'the core of ' : ''}object ${index + 1}`;
}

export function layerTable(result: ExportedMap): NumberTable {
  const axes = axisNames(result.grid);
  const sizes = axes.map((axis) => withUnit(`size ${axis}`, result));
  return {
    header: ['object', 'layer', ...sizes, 'permittivity', 'low', 'high', 'lossTangent', 'metal', 'unknown'],
    rows: result.objects.flatMap(({ layers = [] }, object) =>
      layers.map(({ size, permittivity, interval, lossTangent, metal = false, unknown = false }, layer) => [
        ...[object + 1, layer + 1, ...axes.map((_, axis) => size[axis])],
        ...[permittivity, interval?.[0], interval?.[1], lossTangent, metal, unknown],
      ]),
    ),
  };
}

export function spectrumTable({ objects }: ExportedMap): NumberTable {
  return {
    header: ['object', 'frequency (Hz)', 'permittivity', 'low', 'high', 'lossTangent', 'lossLow', 'lossHigh'],
    rows: objects.flatMap(({ spectrum = [] }, object) =>
      spectrum.map(({ frequency, permittivity, interval, lossTangent, lossInterval }) => [
        ...[object + 1, frequency, permittivity, interval?.[0], interval?.[1]],
        ...[lossTangent, lossInterval?.[0], lossInterval?.[1]],
      ]),
    ),
  };
}
