import type { FoundObject } from '../api/types.ts';
import { frequencyUnit, withUnit } from '../controls/numbers.ts';
import type { Chart } from '../plotting/chart-options.ts';

const PARTS = [
  { title: 'Permittivity', yLabel: 'ε′', value: 'permittivity', interval: 'interval' },
  { title: 'Loss tangent', yLabel: 'tan δ', value: 'lossTangent', interval: 'lossInterval' },
] as const;

export const hasSpectrum = ({ spectrum }: FoundObject): boolean => Boolean(spectrum?.length);

/** Permittivity and loss against frequency, with a curve for each object that has a spectrum. */
export function spectrumCharts(objects: FoundObject[]): { title: string; detail: string; chart: Chart }[] {
  const spectra = objects.flatMap(({ spectrum, layers }, place) =>
    spectrum?.length ? [{ name: `Object ${place + 1}${layers?.length ? ', core' : ''}`, spectrum }] : [],
  );
  const unit = frequencyUnit(Math.max(...spectra.map(({ spectrum }) => spectrum.at(-1)?.frequency ?? 0)));
  return PARTS.map(({ title, yLabel, value, interval }) => {
    const curves = spectra.map(({ name, spectrum }) => ({
      name,
      x: spectrum.map(({ frequency }) => frequency * unit.factor),
      y: spectrum.map((point) => point[value]),
      intervals: spectrum.map((point) => point[interval]),
    }));
    const banded = curves.some(({ intervals }) => intervals.some(Boolean));
    // A single curve has no legend to name it.
    const detail = [curves.length === 1 && curves[0].name, banded && 'shaded: the interval']
      .filter(Boolean)
      .join(' · ');
    return { title, detail, chart: { xLabel: withUnit('Frequency', unit), yLabel, curves } };
  });
}
