/** The scene as rounded boxes, which take in ellipsoids and cylinders: many starts, thinned as the band grows. */
import { orthonormal } from '../../common/complex.ts';
import type { RunContext } from '../../common/run-context.ts';
import { hostPermittivity } from '../../physics/medium.ts';
import { pointEcho } from '../../physics/point-echo.ts';
import { holdsMetal, type Body } from '../../physics/shapes/body.ts';
import { inParallel } from '../../runtime/pool.ts';
import { affordableTop, climbBand, fittedBand, fittedUpTo, searchTop, usableTop } from '../continuation.ts';
import { noisePower } from '../misfit.ts';
import type { Observations } from '../observations.ts';
import { ACCURACY, BAND, ERRORS, OUTLIER, SOLIDS } from '../policy.ts';
import { searchBoxes } from './box-search.ts';
import { nominalPermittivity, survivors, type Guess } from './guess.ts';
import { searchSlabs } from './slab-search.ts';
import { complexityOf } from './structure.ts';
import { bodiesOf, dielectricFirst, rivalsAmong, type Target } from './target.ts';
import { refine, refineApart, type Trial } from './trial.ts';

function lowestTop(observations: Observations): number {
  return usableTop(observations, searchTop(observations) / 2);
}

function bandFor(observations: Observations, top: number, level: number): Observations {
  return fittedUpTo(observations, top, SOLIDS.frequencies + 2 * level, SOLIDS.channels);
}

/** The first `best`, and the best in each octave of permittivity and of metal, which low frequencies barely tell apart. */
function varied(guesses: Guess[], best: number, { rig }: Observations): Guess[] {
  const classOf = ({ bodies: [body] }: Guess): number => {
    const permittivity = nominalPermittivity(body);
    return permittivity === 'metal' ? Infinity : Math.floor(Math.log2(permittivity.re / hostPermittivity(rig).re));
  };
  const ranked = survivors(guesses, Infinity);
  return ranked.filter(
    (guess, rank) => rank < best || ranked.findIndex((other) => classOf(other) === classOf(guess)) === rank,
  );
}

/** Metal's poorer model is allowed for in the costs, lest a dielectric plate be preferred that only mimics it. */
async function trials(band: Observations, starts: Body[][], level: number, context: RunContext): Promise<Guess[]> {
  const { cells } = ACCURACY.starts;
  const mostCells = cells.mostCells * (starts[0]?.length > 1 ? SOLIDS.cellFactor : 1);
  const trial: Trial =
    level === 0
      ? {
          ...SOLIDS.first,
          observations: band,
          outlier: OUTLIER.searching,
          accuracy: { ...ACCURACY.starts, cells: { ...cells, mostCells } },
        }
      : { ...SOLIDS.later, observations: band, outlier: OUTLIER.closing, accuracy: ACCURACY.rough };
  // The slowest go first, so that no thread is left with a long one at the end.
  const queue = starts.toSorted((a, b) => affordableTop(band, a, 1) - affordableTop(band, b, 1));
  const shared = level > 0 || starts.length < SOLIDS.fewestApart;
  const fits = shared ? [] : await inParallel(context, refineApart, trial, queue);
  if (shared) for (const start of queue) fits.push(await refine(trial, start, context));
  return fits.map(({ bodies, cost }) => {
    const excusable = Math.min(Math.max(0, cost - noisePower(band)), ERRORS.mostExcused ** 2);
    return { bodies, cost: cost - (bodies.some(holdsMetal) ? excusable * (1 - ERRORS.metalAllowance ** -2) : 0) };
  });
}

const asSolid = (body: Body): Body =>
  body.shape.kind === 'sphere' ? { ...body, shape: { kind: 'solid', rounding: [1, 1, 1] } } : body;

/** Fits from every start for one target, on the lowest band. */
async function firstFits(
  observations: Observations,
  target: Target,
  alone: boolean,
  context: RunContext,
): Promise<Guess[]> {
  const { boxes, slabs, starts } = SOLIDS;
  const top = lowestTop(observations);
  const band = bandFor(observations, top, 0);
  const boxStarts = async (aspects: number[]): Promise<Body[][]> => {
    const guesses = await searchBoxes(
      fittedUpTo(observations, top, boxes.frequencies, boxes.channels),
      target.position,
      aspects,
      context,
    );
    return varied(guesses, alone ? starts.boxes : 1, observations).map(({ bodies }) => bodies);
  };
  const plates = searchSlabs(
    fittedUpTo(observations, searchTop(observations), slabs.frequencies, slabs.channels),
    target.position.point,
  );
  const spheres = [
    complexityOf(target.body) > 0 ? target.spheres[0] : target.body,
    ...target.spheres.slice(1, starts.spheres),
  ].map((sphere) => [asSolid(sphere)]);
  // A large dense start is slow to fit, and the best sphere of a flat-faced target is often one.
  const others = [...spheres, ...survivors(plates, starts.slabs).map(({ bodies }) => bodies)].filter(
    (bodies, rank) =>
      affordableTop(observations, bodies, rank === 0 && target.round ? 2 * BAND.cells : BAND.cells / 3) >= top,
  );
  const all = [...others, ...(await boxStarts([1]))];
  const fits = await trials(band, all.length > 0 ? all : spheres, 0, context);
  const least = Math.min(...fits.map(({ cost }) => cost));
  if (!alone || least > SOLIDS.hopeless || least < noisePower(band) + boxes.squaresFailed ** 2) return fits;
  return [...fits, ...(await trials(band, await boxStarts([boxes.longAspect, 1 / boxes.longAspect]), 0, context))];
}

/** Low frequencies blur targets together, so a search for one must not see the others, whose shapes are not yet known. */
function blindTo(observations: Observations, others: Target[]): Observations {
  const sweep = observations.sweep.map((data) => {
    const echoes = others.map(({ body }) => pointEcho(observations.rig, data.frequency, body.centre));
    return { ...data, ignored: orthonormal([...(data.ignored ?? []), ...echoes]) };
  });
  return { ...observations, sweep };
}

/** Fits of all the targets together, in which each in turn tries the shapes that it found alone. */
async function jointFits(observations: Observations, targets: Target[], context: RunContext): Promise<Guess[]> {
  const choices: Body[][] = [];
  for (const target of targets) {
    const others = targets.filter((other) => other !== target);
    const fits = await firstFits(blindTo(observations, others), target, false, context);
    choices.push(
      varied(fits, 1, observations)
        .slice(0, SOLIDS.starts.amongOthers)
        .map(({ bodies }) => bodies[0]),
    );
  }
  const band = bandFor(observations, lowestTop(observations), 0);
  let fits = await trials(band, [choices.map(([best]) => best)], 0, context);
  for (let rank = targets.length - 1; rank >= 0 && fits[0].cost < SOLIDS.hopeless; rank--) {
    const starts = choices[rank].slice(1).map((body) => fits[0].bodies.with(rank, body));
    fits = [...fits, ...(await trials(band, starts, 0, context))].sort((a, b) => a.cost - b.cost);
  }
  return fits;
}

/** Carries the fits of the lowest band up it, and gives the targets as the best of them. */
async function climbed(
  observations: Observations,
  targets: Target[],
  first: () => Promise<Guess[]>,
  context: RunContext,
  onLevel: (best: Guess) => void,
): Promise<Target[]> {
  const { kept, band } = await climbBand<{ kept: Guess[]; band: Observations }>({
    first: lowestTop(observations),
    async fit(top, level, before) {
      const own = bandFor(observations, top, level);
      const starts = before?.kept
        .map(({ bodies }) => bodies)
        .filter((bodies, rank) => rank === 0 || affordableTop(observations, bodies, 2 * BAND.cells) >= top);
      const fits = await (starts ? trials(own, starts, level, context) : first());
      const { kept: most, behind } = SOLIDS[level === 0 ? 'first' : 'later'];
      const count = Math.max(2, level > 1 ? 0 : Math.floor(most / Math.min(2, targets.length)));
      const [best = fits[0], ...rest] = survivors(fits, count, behind);
      onLevel(best);
      return { kept: [best, ...rest], band: own };
    },
    next({ kept: [best] }, top) {
      const next = Math.min(SOLIDS.growth * top, affordableTop(observations, best.bodies, BAND.cells));
      const gains = fittedBand(observations, next).length > fittedBand(observations, top).length;
      return gains && best.cost < SOLIDS.hopeless ? next : undefined;
    },
  });
  const fits = dielectricFirst(kept, band);
  const rivals = rivalsAmong(fits, band);
  return targets.map((target, rank) => ({
    ...target,
    body: fits[0].bodies[rank],
    rivals: rivals.map((bodies) => bodies[rank]),
  }));
}

/** The best rounded boxes at the targets' positions. */
export function searchSolids(
  observations: Observations,
  targets: Target[],
  context: RunContext,
  onLevel: (best: Guess) => void,
): Promise<Target[]> {
  const first = (): Promise<Guess[]> =>
    targets.length === 1
      ? firstFits(observations, targets[0], true, context)
      : jointFits(observations, targets, context);
  return climbed(observations, targets, first, context, onLevel);
}

/** The targets with the first of them replaced by the best of these starts. */
export function solidsFrom(
  observations: Observations,
  targets: Target[],
  starts: Body[],
  context: RunContext,
  onLevel: (best: Guess) => void,
): Promise<Target[]> {
  const scenes = starts.map((start) => bodiesOf(targets).with(0, asSolid(start)));
  const first = (): Promise<Guess[]> => trials(bandFor(observations, lowestTop(observations), 0), scenes, 0, context);
  return climbed(observations, targets, first, context, onLevel);
}
