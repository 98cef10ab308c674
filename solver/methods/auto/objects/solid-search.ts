/** The scene as rounded boxes, which take in ellipsoids and cylinders: many starts, thinned as the band grows. */
import type { RunContext } from '../../../common/run-context.ts';
import { orthonormal } from '../../../common/complex.ts';
import { inParallel } from '../../../runtime/pool.ts';
import type { Body } from '../../../physics/bodies.ts';
import { hostPermittivity } from '../../../physics/medium.ts';
import { pointEcho } from '../../../physics/point-echo.ts';
import { fittedBand, type Evidence } from '../evidence.ts';
import { allowanceFor, isMetal, type Job } from '../solution.ts';
import { affordableTop, fittedUpTo, searchTop, usableTop } from './band.ts';
import { survivors } from './body-fit.ts';
import { searchBoxes } from './box-search.ts';
import { noisePower, reporter, rivalsAmong, type Target } from './candidate.ts';
import { BAND_CELLS, ROUGH, ROUGHEST } from './fineness.ts';
import { fitOnGrid, gridTrial, type GridFit } from './grid-fit.ts';
import { searchSlabs } from './slab-search.ts';
import type { Guess } from './sphere-search.ts';

const STARTS = { boxes: 6, slabs: 2, spheres: 2, amongOthers: 4 };
const FEWEST_APART = 5;
const GROWTH = 1.45;
/** No start that explains less than about a fifth of the lowest tones leads anywhere. */
const HOPELESS = 0.6;
/** Where square faces leave more than this beyond the noise, long ones are searched too. */
const [SQUARES_FAILED, LONG_ASPECTS] = [0.1, [2.3, 1 / 2.3]];
const MOST_EXCUSED = 0.15;

function lowestTop(evidence: Evidence): number {
  return usableTop(evidence, searchTop(evidence) / 2);
}

function bandFor(evidence: Evidence, top: number, round: number): Evidence {
  return fittedUpTo(evidence, top, 4 + 2 * round, 60);
}

/** The first `best`, and the best in each octave of permittivity and of metal, which low frequencies barely tell apart. */
function varied<Fit extends Guess>(guesses: Fit[], best: number, { rig }: Evidence): Fit[] {
  const host = hostPermittivity(rig);
  const kindOf = ({ bodies: [{ permittivity }] }: Guess): number =>
    isMetal(permittivity, host) ? Infinity : Math.floor(Math.log2(permittivity.re / host.re));
  const ranked = survivors(guesses, Infinity, Infinity);
  return ranked.filter(
    (guess, rank) => rank < best || ranked.findIndex((other) => kindOf(other) === kindOf(guess)) === rank,
  );
}

/** Metal's poorer model is allowed for in the costs, lest a dielectric plate be preferred that only mimics it. */
async function trials(band: Evidence, starts: Body[][], round: number, context: RunContext): Promise<GridFit[]> {
  const fineness =
    round === 0 ? { ...ROUGHEST, mostCells: ROUGHEST.mostCells * (starts[0]?.length > 1 ? 2.5 : 1) } : ROUGH;
  const effort = { fineness, iterations: round === 0 ? 12 : 8, tolerance: 0.02, knee: round === 0 ? 1 : 0.25 };
  // The slowest go first, so that no thread is left with a long one at the end.
  const queue = starts.toSorted((a, b) => affordableTop(band, a, 1) - affordableTop(band, b, 1));
  // Many small fits take a thread each. Few or large ones differ too much in length, so they share out their solves.
  const shared = round > 0 || starts.length < FEWEST_APART;
  const fits = shared ? [] : await inParallel(context, gridTrial, { evidence: band, effort }, queue);
  if (shared) for (const start of queue) fits.push(await fitOnGrid(band, start, effort, context));
  return fits.map((fit) => {
    const allowance = allowanceFor(
      fit.bodies.some(({ permittivity }) => isMetal(permittivity, hostPermittivity(band.rig))),
    );
    const beyondNoise = Math.max(0, fit.cost - noisePower(band));
    return { ...fit, cost: fit.cost - Math.min(beyondNoise, MOST_EXCUSED ** 2) * (1 - allowance ** -2) };
  });
}

/** Fits from every start for one target, on the lowest band. */
async function firstFits(evidence: Evidence, target: Target, alone: boolean, context: RunContext): Promise<GridFit[]> {
  const top = lowestTop(evidence);
  const band = bandFor(evidence, top, 0);
  const boxes = async (aspects: number[]): Promise<Body[][]> =>
    varied(
      await searchBoxes(fittedUpTo(evidence, top, 4, 24), target.site, aspects, context),
      alone ? STARTS.boxes : 1,
      evidence,
    ).map(({ bodies }) => bodies);
  const slabs = survivors(
    searchSlabs(fittedUpTo(evidence, searchTop(evidence), 13, 32), target.site.point),
    STARTS.slabs,
    Infinity,
  );
  const spheres = [target.body, ...target.spheres.slice(1, STARTS.spheres)].map((sphere) => [sphere]);
  // A large dense start is slow to fit, and the best sphere of a flat-faced target is often one.
  const others = [...spheres, ...slabs.map(({ bodies }) => bodies)].filter(
    (bodies, rank) =>
      affordableTop(evidence, bodies, rank === 0 && target.round ? 2 * BAND_CELLS : BAND_CELLS / 3) >= top,
  );
  const starts = [...others, ...(await boxes([1]))];
  const fits = await trials(band, starts.length > 0 ? starts : spheres, 0, context);
  const least = Math.min(...fits.map(({ cost }) => cost));
  if (!alone || least > HOPELESS || least < noisePower(band) + SQUARES_FAILED ** 2) return fits;
  return [...fits, ...(await trials(band, await boxes(LONG_ASPECTS), 0, context))];
}

/** Low frequencies blur targets together, so a search for one must not see the others, whose shapes are not yet known. */
function blindTo(evidence: Evidence, others: Target[]): Evidence {
  const patternsAt = (frequency: number): Float64Array[] =>
    orthonormal(others.map(({ body }) => pointEcho(evidence.rig, frequency, body.centre)));
  return { ...evidence, tones: evidence.tones.map((tone) => ({ ...tone, ignored: patternsAt(tone.frequency) })) };
}

/** Fits of all the targets together, in which each in turn tries the shapes that it found alone. */
async function jointFits(evidence: Evidence, targets: Target[], context: RunContext): Promise<GridFit[]> {
  const choices: Body[][] = [];
  for (const target of targets) {
    const fits = await firstFits(
      blindTo(
        evidence,
        targets.filter((other) => other !== target),
      ),
      target,
      false,
      context,
    );
    choices.push(
      varied(fits, 1, evidence)
        .slice(0, STARTS.amongOthers)
        .map(({ bodies }) => bodies[0]),
    );
  }
  const band = bandFor(evidence, lowestTop(evidence), 0);
  let fits = await trials(band, [choices.map(([best]) => best)], 0, context);
  for (let rank = targets.length - 1; rank >= 0 && fits[0].cost < HOPELESS; rank--) {
    const starts = choices[rank].slice(1).map((body) => fits[0].bodies.with(rank, body));
    fits = [...fits, ...(await trials(band, starts, 0, context))].sort((a, b) => a.cost - b.cost);
  }
  return fits;
}

/** The best rounded boxes at the targets' sites. */
export async function searchSolids(
  job: Job,
  evidence: Evidence,
  targets: Target[],
  context: RunContext,
): Promise<Target[]> {
  const report = reporter(job, context, 'solid fit');
  const alone = targets.length === 1;
  let top = lowestTop(evidence);
  let fits = await (alone ? firstFits(evidence, targets[0], true, context) : jointFits(evidence, targets, context));
  for (let round = 0; ; round++) {
    const kept = survivors(fits, Math.max(2, (alone ? 6 : 3) - 3 * round), round === 0 ? 12 : 3);
    const [best = fits[0], ...rest] = kept;
    report(best.cost, best.bodies);
    const next = Math.min(GROWTH * top, affordableTop(evidence, best.bodies, BAND_CELLS));
    if (fittedBand(evidence, next).length <= fittedBand(evidence, top).length || !(best.cost < HOPELESS)) {
      const rivals = rivalsAmong([best, ...rest], bandFor(evidence, top, round));
      return targets.map((target, rank) => ({
        ...target,
        body: best.bodies[rank],
        rivals: rivals.map((bodies) => bodies[rank]),
      }));
    }
    top = next;
    const affordable = rest.filter(({ bodies }) => affordableTop(evidence, bodies, 2 * BAND_CELLS) >= next);
    fits = await trials(
      bandFor(evidence, top, round + 1),
      [best, ...affordable].map(({ bodies }) => bodies),
      round + 1,
      context,
    );
  }
}
