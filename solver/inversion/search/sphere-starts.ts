/** The best sphere at a position: many starts, thinned as the band grows. */
import type { RunContext } from '../../common/run-context.ts';
import { norm } from '../../numerics/linear/dense.ts';
import { sum } from '../../numerics/statistics.ts';
import type { Body } from '../../physics/shapes/body.ts';
import { inParallel } from '../../runtime/pool.ts';
import { climbBand, fittedUpTo, searchTop } from '../continuation.ts';
import { robustCost, visible } from '../misfit.ts';
import { topOf, type Observations } from '../observations.ts';
import { OUTLIER, SPHERES } from '../policy.ts';
import { survivors, type Guess } from './guess.ts';
import { distanceAside, type Position } from './positions.ts';
import { searchSpheres } from './sphere-search.ts';
import { dielectricFirst, rivalsAmong, type Target } from './target.ts';
import { refineApart } from './trial.ts';

export interface SphereStarts {
  /** Tried besides the search, where they lie at the position. */
  hints?: Promise<Body[]>;
  onGuess?(guess: Guess): void;
}

interface Level {
  band: Observations;
  fits: Guess[];
  /** The fits of the first level, and the share of the cost of no target that their best leaves. */
  searched: Guess[];
  left: number;
}

function costOfNothing({ sweep }: Observations): number {
  const costs = sweep.map(
    (data) => robustCost((norm(visible(data, data.field)) / data.level) ** 2, OUTLIER.searching).cost,
  );
  return sum(costs) / sweep.length;
}

/** `cost` is what it leaves of the lower band. */
export async function sphereAt(
  observations: Observations,
  position: Position,
  context: RunContext,
  { hints, onGuess }: SphereStarts = {},
): Promise<{ target: Target; cost: number }> {
  const { frequencies, channels, kept } = SPHERES;
  const firstStarts = async (top: number): Promise<Body[][]> => {
    const guesses = await searchSpheres(fittedUpTo(observations, top, frequencies, channels), position.point, context);
    const ranked = survivors(guesses, SPHERES.starts);
    if (ranked.length > 0) onGuess?.(ranked[0]);
    const near = (await hints)?.filter(({ centre }) => distanceAside(position, centre) < position.blur) ?? [];
    return [...ranked.map(({ bodies }) => bodies), ...near.map((hint) => [hint])];
  };
  const {
    band,
    fits: reached,
    searched,
    left,
  } = await climbBand<Level>({
    first: searchTop(observations),
    async fit(top, _, before) {
      const own = fittedUpTo(observations, top, before ? 2 * frequencies : frequencies, 2 * channels);
      const starts = before
        ? survivors(before.fits, kept - 1, SPHERES.behind).map(({ bodies }) => bodies)
        : await firstStarts(top);
      const trial = { observations: own, outlier: OUTLIER.searching, ...SPHERES.trial };
      const refined = survivors(await inParallel(context, refineApart, trial, starts), kept);
      return { searched: refined, left: refined[0].cost / costOfNothing(own), ...before, band: own, fits: refined };
    },
    next: (level, top) =>
      top < topOf(observations) && level.left < SPHERES.promising ? SPHERES.growth * top : undefined,
  });
  const fits = dielectricFirst(reached, band);
  const [spheres, rivals] = [searched.map(({ bodies }) => bodies[0]), rivalsAmong(fits, band).flat()];
  return {
    target: { position, body: fits[0].bodies[0], rivals, spheres, round: left < SPHERES.round },
    cost: searched[0].cost,
  };
}
