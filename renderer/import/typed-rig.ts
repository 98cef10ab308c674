import type { RigGeometry, Vector3 } from '../api/types.ts';
import { triple } from '../scene/space.ts';
import { isEvenSteps, isWhole, type AxisValues, type DraftDescription, type Point, type Points } from './draft.ts';

const MOST_ALONG_A_SIDE = 64;
/** How many are drawn until the number is known. */
const STAND_IN_COUNT = 11;

const inSpace = (point: Point): Vector3 => triple((axis) => point[axis] ?? 0);
const listed = (points: Points | undefined): Vector3[] | undefined =>
  Array.isArray(points) ? points.slice(0, 4096).map(inSpace) : undefined;

function places(values: AxisValues | undefined): number[] | undefined {
  if (Array.isArray(values))
    return values.filter((_, index) => index % Math.ceil(values.length / MOST_ALONG_A_SIDE) === 0);
  if (values && !isEvenSteps(values)) return undefined;
  const { start = 0, stop = start, count = STAND_IN_COUNT } = values ?? {};
  const length = start === stop ? 1 : Math.min(MOST_ALONG_A_SIDE, count);
  return Array.from({ length }, (_, index) => start + ((stop - start) * index) / Math.max(1, length - 1));
}

function typedReceivers({ receivers }: Pick<DraftDescription, 'receivers'>): Vector3[] | undefined {
  if (receivers?.kind !== 'plane') return receivers?.kind && listed(receivers.positions);
  const [xs, ys] = [places(receivers.x), places(receivers.y)];
  return xs && ys?.flatMap((y) => xs.map((x) => inSpace([x, y, receivers.z])));
}

/** The rig as far as it has been typed. What lies in files is taken from `read`. */
export function typedRig(description: Omit<DraftDescription, 'axes'>, read: RigGeometry): RigGeometry {
  const { sources, region, ground } = description;
  const fromFiles = (key: 'sources' | 'directions', kind: string): Vector3[] =>
    !sources?.kind || sources.kind === kind ? read[key] : [];
  const directions =
    (sources?.kind === 'plane-waves' && listed(sources.directions)) || fromFiles('directions', 'plane-waves');
  const receivers = typedReceivers(description) ?? read.receivers;
  const carried =
    sources?.kind === 'carriage' &&
    receivers.map((place) => triple((axis) => place[axis] + (sources.offset?.[axis] ?? 0)));
  return {
    receivers,
    sources: carried || (sources?.kind === 'points' && listed(sources.positions)) || fromFiles('sources', 'points'),
    directions: directions.map((direction) => triple((axis) => direction[axis] / (Math.hypot(...direction) || 1))),
    region:
      region && isWhole(region.min, 2) && isWhole(region.max, 2)
        ? { min: inSpace(region.min), max: inSpace(region.max) }
        : undefined,
    ground:
      ground?.surfaceZ === undefined
        ? undefined
        : { surfaceZ: ground.surfaceZ, permittivity: ground.permittivity ?? NaN },
  };
}
