/** The best layered and dispersive spheres in place of a homogeneous one: many starts, thinned as the band grows. */
import type { Vector3 } from '../../common/grid.ts';
import type { RunContext } from '../../common/run-context.ts';
import { length3, minus3 } from '../../numerics/vector3.ts';
import { holdsMetal, type Body } from '../../physics/shapes/body.ts';
import { inParallel } from '../../runtime/pool.ts';
import { climbBand, fittedUpTo, searchTop } from '../continuation.ts';
import { noisePower } from '../misfit.ts';
import { topOf, type Observations } from '../observations.ts';
import { LAYERS, OUTLIER, SPHERES } from '../policy.ts';
import { survivors, type Guess } from './guess.ts';
import { searchLayers } from './layer-search.ts';
import { cased, complexityOf, withMetalCore, withOtherDispersion } from './structure.ts';
import { dielectricFirst, rivalsAmong, type Target } from './target.ts';
import { refineApart } from './trial.ts';

interface Level {
  band: Observations;
  /** Best first. */
  fits: Guess[];
  /** Whether the best is clearly better than a homogeneous sphere. */
  promising: boolean;
}

const structureOf = ({ bodies: [body] }: Guess): number => complexityOf(body);

/** The best few of each structure, without those far behind the best of all. */
function thinnedByStructure(fits: Guess[]): Guess[] {
  const least = Math.min(...fits.map(({ cost }) => cost).filter((cost) => cost >= 0));
  const kept = [...Map.groupBy(fits, structureOf).values()].flatMap((own) => survivors(own, LAYERS.kept));
  return kept.filter(({ cost }) => cost <= LAYERS.behind * least).sort((a, b) => a.cost - b.cost);
}

/** For each structure that promises more than the target's homogeneous sphere, the target with it; the simplest first. */
export async function structuresOf(
  observations: Observations,
  target: Target,
  layered: boolean,
  context: RunContext,
): Promise<Target[]> {
  const plain = [target.body, ...target.spheres.slice(0, 3)];
  const searchedAbout = async (centre: Vector3, top: number): Promise<Body[]> => {
    const sample = fittedUpTo(observations, top, LAYERS.frequencies, LAYERS.channels);
    return survivors(await searchLayers(sample, centre, context), LAYERS.starts).map(({ bodies }) => bodies[0]);
  };
  const firstStarts = async (top: number): Promise<Body[]> => {
    const dispersive = plain.flatMap((body) => withOtherDispersion(body, observations));
    if (!layered) return dispersive;
    const casings = plain.filter((body, rank) => rank < 2 || holdsMetal(body)).flatMap(cased);
    return [...dispersive, ...casings, ...(await searchedAbout(target.body.centre, top))];
  };
  /** The grid sees a sphere truly only near its centre, so it is searched again where a fit has moved far from that. */
  const startsNear = async ({ bodies: [body] }: Guess, top: number): Promise<Body[]> =>
    length3(minus3(body.centre, target.body.centre)) > body.half[0] ? searchedAbout(body.centre, top) : [];
  const { band, fits, promising } = await climbBand<Level>({
    first: searchTop(observations),
    async fit(top, _, before) {
      const own = fittedUpTo(
        observations,
        top,
        (before ? 2 : 1) * SPHERES.frequencies,
        (before ? 2 : 1) * SPHERES.channels,
      );
      const refined = (starts: Body[]): Promise<Guess[]> =>
        inParallel(
          context,
          refineApart,
          { ...SPHERES.trial, observations: own, outlier: OUTLIER.searching },
          starts.map((body) => [body]),
        );
      const [homogeneous] = await refined([target.body]);
      const starts = before?.fits.map(({ bodies }) => bodies[0]) ?? (await firstStarts(top));
      const first = thinnedByStructure(await refined(starts));
      const noise = noisePower(own);
      const gains = (fit?: Guess): boolean =>
        fit !== undefined && fit.cost - noise < LAYERS.promising * (homogeneous.cost - noise);
      if (!gains(first[0])) return { band: own, fits: first, promising: false };
      const others = await refined([
        ...first.slice(0, 2).flatMap(({ bodies }) => withOtherDispersion(bodies[0], observations)),
        ...withMetalCore(first[0].bodies[0]),
        ...(layered && !before ? await startsNear(first[0], top) : []),
      ]);
      return { band: own, fits: thinnedByStructure([...first, ...others]), promising: true };
    },
    next: (level, top) => (level.promising && top < topOf(observations) ? SPHERES.growth * top : undefined),
  });
  if (!promising) return [];
  return [...Map.groupBy(fits, structureOf)]
    .filter(([complexity]) => complexity > 0)
    .sort(([a], [b]) => a - b)
    .map(([complexity, own]) => {
      // A richer structure can always mimic a simpler one, so it is no rival of it.
      const [best] = dielectricFirst(own, band);
      const rivals = rivalsAmong(
        [best, ...fits.filter((fit) => fit !== best && structureOf(fit) <= complexity)],
        band,
      ).flat();
      return { ...target, body: best.bodies[0], rivals };
    });
}
