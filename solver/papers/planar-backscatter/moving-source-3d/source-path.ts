import type { Vector3 } from '../../../common/grid.ts';
import { across3, dot3, length3, minus3, scaled3, unit3 } from '../../../numerics/vector3.ts';
import type { Rig } from '../../../physics/rig.ts';
import { apparentSource } from '../shared/reflection.ts';

/** Sources on a line: source `views[i]` stands at `origin` + `places[i]` · `direction`. Places ascend, in metres. */
export interface SourcePath {
  views: number[];
  places: number[];
  origin: Vector3;
  direction: Vector3;
}

/** A few modes describe only a short path, so no more than this many sources about its middle are used. */
const MOST_SOURCES = 8;

/** The line that a rig's point sources stand on, if there is one. */
export function sourcePathOf(rig: Rig): SourcePath | undefined {
  if (rig.sources.kind !== 'points') return undefined;
  const all = Array.from({ length: rig.sources.positions.length / 3 }, (_, source) => apparentSource(rig, source));
  const offsets = all.map((position) => minus3(position, all[0]));
  const longest = offsets.reduce((best, offset) => (length3(offset) > length3(best) ? offset : best));
  const [span, direction] = [length3(longest), unit3(longest)];
  if (span === 0 || offsets.some((offset) => length3(across3(offset, direction)) > 0.05 * span)) return undefined;
  const placeOf = (source: number): number => dot3(offsets[source], direction);
  const distinct = [...all.keys()]
    .sort((a, b) => placeOf(a) - placeOf(b))
    .filter((source, rank, sorted) => rank === 0 || placeOf(source) - placeOf(sorted[rank - 1]) > 1e-6 * span);
  const first = Math.max(0, (distinct.length - MOST_SOURCES) >> 1);
  const views = distinct.slice(first, first + MOST_SOURCES);
  return { views, places: views.map(placeOf), origin: all[0], direction };
}

/** The same sources, walked the other way. */
export function reversed({ views, places, origin, direction }: SourcePath): SourcePath {
  return {
    views: views.toReversed(),
    places: places.map((place) => -place).reverse(),
    origin,
    direction: scaled3(direction, -1),
  };
}
