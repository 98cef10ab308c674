/** The objects of a run, with their layers and spectra, as text. */
import type { FoundLayer, FoundObject } from '../../../solver/common/found-object.ts';
import { layerName, materialWord, spectrumOwner } from '../../../solver/formats/export/materials.ts';
import type { Run } from '../../archive/records.ts';
import { counted, figure, millimetres, table } from './output.ts';

const MOST_OBJECTS_SHOWN = 30;
const MOST_FREQUENCIES_SHOWN = 7;

/** Rounding noise in a lossless fit would otherwise print as 3e-17. */
const lossFigure = (loss: number | undefined): string => figure(loss && Number(loss.toFixed(6)), 2);

function withInterval(value: number | undefined, interval?: number[], write: typeof lossFigure = figure): string {
  return `${write(value)}${interval ? ` (${write(interval[0])} to ${write(interval[1])})` : ''}`;
}

export function permittivityInWords(material: Partial<FoundObject>): string {
  return materialWord(material) ?? withInterval(material.permittivity, material.interval);
}

function objectTable({ objects = [], lengthUnit = 'm' }: Run, truth: FoundObject[]): string {
  const unit = lengthUnit && ` (${lengthUnit === 'm' ? 'mm' : lengthUnit})`;
  const lengths = (values: number[], between = ''): string =>
    lengthUnit === 'm' ? millimetres(values, between) : values.map((value) => figure(value)).join(between);
  const material = (layer: FoundLayer): string[] => [permittivityInWords(layer), lossFigure(layer.lossTangent)];
  const rowsOf = (label: string, object: FoundObject): string[][] => {
    const { layers = [], strength, centre, size, shape = '', cover } = object;
    return [
      [
        label,
        ...(layers.length > 0 ? [counted(layers.length, 'layer'), ''] : material(object)),
        ...[figure(strength, 2), lengths(centre, ', '), lengths(size, ' × '), shape],
        typeof cover === 'number' ? lengths([cover]) : '',
      ],
      ...layers.map((layer, index) => [
        ...[`- ${layerName(index, layers.length)}`, ...material(layer)],
        ...['', '', lengths(layer.size, ' × '), '', ''],
      ]),
    ];
  };
  const rest = objects.length - MOST_OBJECTS_SHOWN;
  const rows = table([
    ['', 'Permittivity', 'Loss tangent', 'Strength', `Centre${unit}`, `Size${unit}`, 'Shape', `Cover${unit}`],
    ...objects.slice(0, MOST_OBJECTS_SHOWN).flatMap((object, index) => rowsOf(`Found ${index + 1}`, object)),
    ...truth.flatMap((object) => rowsOf('Truth', object)),
  ]);
  return rest > 0 ? `${rows}\nand ${rest} weaker ones, which --json lists` : rows;
}

function spectrumTable(object: FoundObject, index: number): string[] {
  const { spectrum = [] } = object;
  if (spectrum.length === 0) return [];
  const length = Math.min(spectrum.length, MOST_FREQUENCIES_SHOWN);
  const rows = Array.from({ length }, (_, row) => {
    const at = Math.round((row * (spectrum.length - 1)) / Math.max(1, length - 1));
    const { frequency, permittivity, interval, lossTangent, lossInterval } = spectrum[at];
    return [
      figure(frequency / 1e9, 4),
      withInterval(permittivity, interval),
      withInterval(lossTangent, lossInterval, lossFigure),
    ];
  });
  const share =
    rows.length < spectrum.length ? `, at ${rows.length} of the ${spectrum.length} frequencies that --json lists` : '';
  const heading = ['Frequency (GHz)', 'Permittivity', 'Loss tangent'];
  return [`Spectrum of ${spectrumOwner(object, index)}${share}\n${table([heading, ...rows])}`];
}

/** The table of objects, then one for each spectrum; none where there is no object. */
export function objectTables(run: Run, truth: FoundObject[]): string[] {
  const { objects = [] } = run;
  if (objects.length + truth.length === 0) return [];
  return [objectTable(run, truth), ...objects.slice(0, MOST_OBJECTS_SHOWN).flatMap(spectrumTable)];
}
