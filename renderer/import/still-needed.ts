import type { DescribedKind } from '../api/types.ts';
import { keyInWords } from '../controls/words.ts';
import {
  axesOf,
  completed,
  dimensionsOf,
  domainOf,
  isEvenSteps,
  isStored,
  isWhole,
  needsOnePolarization,
  type AxisValues,
  type DraftDescription,
  type DraftTraits,
  type Point,
  type Points,
  type Samples,
} from './draft.ts';

function hasSizes({ antenna }: DraftTraits, kinds: DescribedKind[]): boolean {
  const { dimensions = {} } = kinds.find(({ kind }) => kind === antenna?.kind) ?? {};
  return Object.entries(dimensions).every(([name, { count }]) => isWhole([antenna?.[name]].flat() as Point, count));
}

/** What has still to be answered, in words. Whether the answers fit the files is for the reader to say. */
export function stillNeeded(draft: DraftDescription, samples: Samples, kinds: DescribedKind[]): string[] {
  const { frequencies, times, timeConvention, polarization, sources, receivers, calibration, region } = completed(
    draft,
    samples,
  );
  const [dimensions, domain] = [dimensionsOf(draft), domainOf(draft, samples)];
  const given = (values: AxisValues | Points | undefined): boolean =>
    isEvenSteps(values)
      ? isWhole([values.start, values.stop, values.count], 3)
      : isStored(values)
        ? values.file !== ''
        : Boolean(values?.length);
  const sweep = frequencies ?? times;
  const spacing = samples.needs.find(({ option }) => option.endsWith('Spacing'));
  const sides: DraftTraits[] = [sources ?? {}, receivers ?? {}];
  const answered = {
    'which axis is which': axesOf(draft, samples).every(Boolean),
    [domain === 'time' ? 'the times' : 'the frequencies']: sweep ? given(sweep) : samples.sweep,
    'the time convention': domain === 'time' || (timeConvention ?? samples.timeConvention),
    [spacing ? `the ${keyInWords(spacing.option).toLowerCase()}` : 'the receivers']:
      receivers?.kind === 'plane'
        ? given(receivers.x) && given(receivers.y) && receivers.z !== undefined
        : receivers?.kind
          ? given(receivers.positions)
          : samples.placesReceivers,
    'the sources':
      sources?.kind === 'points'
        ? given(sources.positions)
        : sources?.kind === 'plane-waves'
          ? given(sources.directions)
          : (sources?.kind ?? samples.placesSources),
    'the source offset': sources?.kind !== 'carriage' || isWhole(sources.offset, dimensions),
    "the antenna's sizes": sides.every((side) => hasSizes(side, kinds)),
    'the whole boresight': sides.every(({ boresight }) => !boresight || isWhole(boresight, dimensions)),
    'a polarization for each antenna': sides.every(({ polarizations }) => !polarizations || given(polarizations)),
    'the polarization': !needsOnePolarization(draft, samples) || isWhole(polarization, 3),
    'the reference file': !isStored(draft.reference) || given(draft.reference),
    'the calibration sphere':
      typeof calibration !== 'object' ||
      (given(calibration) &&
        isWhole(calibration.sphere.centre, dimensions) &&
        calibration.sphere.radius &&
        calibration.sphere.material),
    'both corners of the region': !region || (isWhole(region.min, dimensions) && isWhole(region.max, dimensions)),
  };
  return Object.keys(answered).filter((question) => !answered[question]);
}
