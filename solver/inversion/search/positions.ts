import { vectorFrom, type Vector3 } from '../../common/grid.ts';
import type { RunContext } from '../../common/run-context.ts';
import { across3, dot3, length3, minus3, plus3, scaled3 } from '../../numerics/vector3.ts';
import { meanGradient, pathGradients } from '../../physics/paths.ts';
import { focusScan, type FocusedImage } from '../../scan/focus/focus.ts';
import { findPeaks } from '../../scan/focus/peaks.ts';
import { searchTop, upTo } from '../continuation.ts';
import { visible } from '../misfit.ts';
import { frequenciesOf, spread, thinned, type Observations } from '../observations.ts';
import { POSITIONS } from '../policy.ts';

/** Where a target shows in a focused image. */
export interface Position {
  point: Vector3;
  /** The unit line of sight there, or zero where the antennas surround it. */
  away: Vector3;
  /** Half the width of the bright patch. */
  blur: number;
}

/** The distance from the position across its line of sight. Along that line a target's late echoes look like targets. */
export function distanceAside({ point, away }: Position, other: Vector3): number {
  return length3(across3(minus3(other, point), away));
}

/** The separate lines of sight on which something shows, brightest first, each at its nearest bright patch. */
export async function findPositions(
  whole: Observations,
  context: RunContext,
): Promise<{ positions: Position[]; image: FocusedImage }> {
  const observations = thinned(
    whole,
    spread(upTo(whole, searchTop(whole)).sweep, POSITIONS.frequencies),
    POSITIONS.channels,
  );
  const { rig, region, sweep } = observations;
  const field = sweep.map((data) => Float32Array.from(visible(data, data.field), (part) => part / data.level));
  const frequencies = Float64Array.from(frequenciesOf(observations));
  const image = await focusScan(
    { ...rig, name: '', region, frequencies, field, calibrated: true },
    { quick: true, frequencies: [...sweep.keys()] },
    { ...context, progress: () => undefined },
  );
  const positions: Position[] = [];
  for (const { centre, size } of findPeaks(image, { threshold: POSITIONS.dimmest })) {
    const point = vectorFrom((axis) => centre[axis] ?? 0);
    const known = positions.find((position) => distanceAside(position, point) <= position.blur);
    if (known) {
      const nearer = dot3(minus3(point, known.point), known.away);
      if (nearer < 0) known.point = plus3(known.point, known.away, nearer);
      continue;
    }
    const { lengthening } = meanGradient(pathGradients(rig, point));
    const away = scaled3(lengthening, length3(lengthening) < 1 ? 0 : 1 / length3(lengthening));
    const extent = vectorFrom((axis) => size[axis] ?? 0);
    // The diagonal of a round patch's box is about three of its radii.
    positions.push({ point, away, blur: length3(across3(extent, away)) / 3 });
  }
  return { positions, image };
}
