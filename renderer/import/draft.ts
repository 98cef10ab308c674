import type { AxisName, Json, SamplesSurvey, ScanDescription, Settings } from '../api/types.ts';

export interface StoredValues {
  file: string;
  variable?: string;
  unit?: string;
}
export interface EvenSteps {
  start?: number;
  stop?: number;
  count?: number;
}
export type AxisValues = number[] | EvenSteps | StoredValues;
export type Point = (number | undefined)[];
export type Points = number[][] | StoredValues;

export type Side = 'sources' | 'receivers';
export const SIDES: Side[] = ['sources', 'receivers'];

/** What the antennas of one side are. Beside its `kind`, an antenna has the sizes of that kind, in metres. */
export interface DraftTraits {
  antenna?: { kind: string; [size: string]: string | number | Point | undefined };
  polarizations?: Points;
  boresight?: Point;
}

/** A scan description while it is being typed: any number may be missing. */
export interface DraftDescription extends Pick<
  ScanDescription,
  'format' | 'name' | 'physics' | 'timeConvention' | 'ground'
> {
  data: Settings & { file: string };
  axes: (AxisName | undefined)[];
  frequencies?: AxisValues;
  times?: AxisValues;
  polarization?: Point;
  /** A side has no `kind` where the file places it. */
  sources?: DraftTraits &
    (
      | { kind: 'points'; positions?: Points }
      | { kind: 'plane-waves'; directions?: Points }
      | { kind: 'monostatic' }
      | { kind: 'carriage'; offset?: Point }
      | { kind?: undefined }
    );
  receivers?: DraftTraits &
    (
      | { kind: 'plane'; x?: AxisValues; y?: AxisValues; z?: number }
      | { kind: 'points'; positions?: Points }
      | { kind?: undefined }
    );
  channels?: number[][] | { file: string; variable?: string; firstIndex?: 0 | 1 };
  reference?: 'mean' | { file: string; variable?: string };
  calibration?:
    | 'absolute'
    | 'opposite-receiver'
    | { file: string; variable?: string; sphere: { centre: Point; radius?: number; material?: 'metal' | number } };
  background?: { permittivity?: number };
  region?: { min: Point; max: Point };
}

export type Samples = NonNullable<SamplesSurvey['samples']>;

export const isStored = (value: unknown): value is StoredValues => value instanceof Object && 'file' in value;
export const isEvenSteps = (value: unknown): value is EvenSteps =>
  value instanceof Object && !Array.isArray(value) && !isStored(value);

/** A draft for `file`, which starts from the description of another scan if one is given. */
export function draftFor(file: string, earlier: Partial<ScanDescription> = {}): DraftDescription {
  const { data, ...rig } = JSON.parse(JSON.stringify(earlier)) as Partial<ScanDescription>;
  const { axes = [], ...options } = data ?? {};
  // The form keeps a boresight beside its antenna, so that it outlasts a change of kind.
  for (const side of [rig.sources, rig.receivers]) {
    if (!side?.antenna?.boresight) continue;
    side.boresight = side.antenna.boresight;
    delete side.antenna.boresight;
  }
  return {
    format: 'epsiscope-scan/1',
    physics: 'scalar-3d',
    ...rig,
    data: { ...(options as Record<string, Json>), file },
    axes,
  };
}

/** Axes of length one move no sample, so they need no name. */
export const longAxes = ({ shape }: Samples): number[] => shape.filter((length) => length > 1);

export function axesOf(draft: DraftDescription, samples: Samples): (AxisName | undefined)[] {
  return samples.axes ?? longAxes(samples).map((_, place) => draft.axes[place]);
}

export function lengthOf(axis: AxisName, draft: DraftDescription, samples: Samples): number | undefined {
  return (samples.axes ? samples.shape : longAxes(samples))[axesOf(draft, samples).indexOf(axis)];
}

export function domainOf(draft: DraftDescription, samples: Samples): 'frequency' | 'time' {
  const axes = axesOf(draft, samples);
  return samples.complex || axes.includes('frequency') || axes.includes('part') ? 'frequency' : 'time';
}

export const dimensionsOf = ({ physics }: DraftDescription): number => (physics.endsWith('2d') ? 2 : 3);

export const takesPolarizations = ({ physics }: DraftDescription): boolean =>
  physics === 'vector-3d' || physics === 'te-2d';

/** Whether one antenna sends and receives, as the draft says or else the file. */
export function isMonostatic({ sources }: DraftDescription, { placesSources, rig }: Samples): boolean {
  if (sources?.kind) return sources.kind === 'monostatic';
  return placesSources && rig.sources.length + rig.directions.length === 0;
}

/** Whether a side is left without a polarization of its own. One antenna that sends and receives needs only one list. */
export function needsOnePolarization(draft: DraftDescription, samples: Samples): boolean {
  const lists = SIDES.filter((side) => draft[side]?.polarizations).length;
  return draft.physics === 'vector-3d' && lists < (isMonostatic(draft, samples) ? 1 : 2);
}

const isBegun = (point: Point | undefined): boolean => point?.some((part) => part !== undefined) ?? false;

/** A side without the traits that do not apply to it; undefined if that leaves nothing. */
function applicable<Entry extends DraftTraits & { kind?: string }>(
  side: Entry | undefined,
  draft: DraftDescription,
): Entry | undefined {
  if (!side) return undefined;
  const placed = side.kind !== 'plane-waves';
  const entry = {
    ...side,
    antenna: placed ? side.antenna : undefined,
    boresight: placed && isBegun(side.boresight) ? side.boresight?.slice(0, dimensionsOf(draft)) : undefined,
    polarizations: takesPolarizations(draft) ? side.polarizations : undefined,
  };
  return Object.values(entry).some((value) => value !== undefined) ? entry : undefined;
}

/** The draft with the counts that the samples' shape gives, and without what does not apply. */
export function completed(draft: DraftDescription, samples: Samples): Omit<DraftDescription, 'axes'> {
  const { axes, frequencies, times, timeConvention, polarization, region, ...rest } = draft;
  const [sources, receivers] = [applicable(draft.sources, draft), applicable(draft.receivers, draft)];
  const counted = (values: AxisValues | undefined, axis: AxisName): AxisValues | undefined =>
    isEvenSteps(values) ? { ...values, count: values.count ?? lengthOf(axis, draft, samples) } : values;
  const sweep =
    domainOf(draft, samples) === 'time'
      ? { times: counted(times, 'time') }
      : { frequencies: counted(frequencies, 'frequency'), timeConvention };
  return {
    ...rest,
    name: draft.name?.trim() || undefined,
    ...sweep,
    polarization: needsOnePolarization(draft, samples) ? polarization : undefined,
    sources,
    receivers:
      receivers?.kind === 'plane'
        ? { ...receivers, x: counted(receivers.x, 'x'), y: counted(receivers.y, 'y') }
        : receivers,
    region: region && isBegun([...region.min, ...region.max]) ? region : undefined,
    data: samples.axes ? draft.data : { ...draft.data, axes: axesOf(draft, samples) as Json },
  };
}

export function isWhole(point: Point | undefined, length: number): point is number[] {
  return point !== undefined && Array.from({ length }, (_, axis) => point[axis]).every(Number.isFinite);
}
