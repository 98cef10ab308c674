import type { FoundObject } from '../../../common/found-object.ts';
import { markup, type Markup } from '../markup.ts';
import { spectrumOwner } from '../materials.ts';
import { curvesFigure } from './figures.ts';

const PARTS = [
  { title: 'Permittivity', value: 'permittivity', interval: 'interval' },
  { title: 'Loss tangent', value: 'lossTangent', interval: 'lossInterval' },
] as const;

/** Permittivity and loss against frequency, for each object that has a spectrum. */
export function spectrumFigures(objects: FoundObject[]): Markup[] {
  return objects.flatMap((object, index) => {
    const { spectrum = [] } = object;
    if (spectrum.length === 0) return [];
    const x = spectrum.map(({ frequency }) => frequency / 1e9);
    const figures = PARTS.map(({ title, value, interval }) =>
      curvesFigure(
        {
          kind: 'curves',
          title: `${title} of ${spectrumOwner(object, index)}`,
          xLabel: 'Frequency (GHz)',
          yLabel: title,
          x,
          curves: [{ name: title, y: spectrum.map((point) => point[value]) }],
        },
        spectrum.map((point) => point[interval]),
      ),
    );
    return markup`<div>${figures}</div>`;
  });
}
