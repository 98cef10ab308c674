/** The scene as spheres: quick, exact where the targets are round, and a start for other shapes where they are not. */
import type { RunContext } from '../../../common/run-context.ts';
import { norm } from '../../../numerics/linear/dense.ts';
import { inParallel } from '../../../runtime/pool.ts';
import { sum } from '../../../numerics/statistics.ts';
import type { Body } from '../../../physics/bodies.ts';
import { fittedBand, type Evidence } from '../evidence.ts';
import { lessDrift, lessFields } from '../residuals.ts';
import type { Job } from '../solution.ts';
import { fittedUpTo, searchTop, topOf } from './band.ts';
import { survivors, type BodyFit } from './body-fit.ts';
import { reporter, rivalsAmong, type Candidate, type Target } from './candidate.ts';
import { previewOf } from './paint.ts';
import { distanceAside, type Site } from './sites.ts';
import { fitSpheres, sphereResponses, sphereTrial } from './sphere-fit.ts';
import { searchSpheres } from './sphere-search.ts';

const SEARCH = { tones: 13, channels: 24, starts: 12 };
/** The factor by which the band may grow at once without a fit losing its place. */
const GROWTH = 1.6;
/** Shares of the cost of no target: above the first the higher frequencies are not tried; below the second it is round. */
const [PROMISING, ROUND] = [0.85, 0.2];

export async function sphereFields(
  evidence: Evidence,
  bodies: Body[],
  context: RunContext,
): Promise<ArrayLike<number>[]> {
  return (await sphereResponses(evidence, bodies, [], context)).map(({ field }) => field);
}

/** The best sphere at a site, and the share of the evidence that it explains. `hints` are tried besides the search. */
export async function sphereAt(
  evidence: Evidence,
  site: Site,
  context: RunContext,
  hints?: Promise<Body[]>,
): Promise<{ target: Target; fit: BodyFit }> {
  let top = searchTop(evidence);
  let band = fittedUpTo(evidence, top, SEARCH.tones, 2 * SEARCH.channels);
  const guesses = await searchSpheres(fittedUpTo(evidence, top, SEARCH.tones, SEARCH.channels), site.point, context);
  const trials = async (starts: Body[][], knee: number): Promise<BodyFit[]> =>
    inParallel(context, sphereTrial, { evidence: band, effort: { iterations: 20, tolerance: 0.002, knee } }, starts);
  const ranked = survivors(guesses, SEARCH.starts, Infinity);
  if (ranked.length > 0)
    context.progress({ stage: 'sphere fit', fraction: 0, preview: previewOf(evidence.rig, ranked[0].bodies) });
  const near = (await hints)?.filter(({ centre }) => distanceAside(site, centre) < site.blur) ?? [];
  const starts = [...ranked.map(({ bodies }) => bodies), ...near.map((hint) => [hint])];
  let fits = survivors(await trials(starts, 1), 5, Infinity);
  const spheres = fits.map(({ bodies }) => bodies[0]);
  const [searched] = fits;
  const whole = sum(band.tones.map(({ field, level }) => Math.log1p((norm(field) / level) ** 2))) / band.tones.length;
  while (top < topOf(evidence) && searched.cost < PROMISING * whole) {
    top *= GROWTH;
    band = fittedUpTo(evidence, top, 2 * SEARCH.tones, 2 * SEARCH.channels);
    fits = survivors(
      await trials(
        survivors(fits, 4, 20).map(({ bodies }) => bodies),
        1,
      ),
      4,
      Infinity,
    );
  }
  return {
    target: {
      site,
      body: fits[0].bodies[0],
      rivals: rivalsAmong(fits, band).flat(),
      spheres,
      round: searched.cost < ROUND * whole,
    },
    fit: searched,
  };
}

/** All the spheres together, on all the evidence, with the instrument's drift taken out. */
export async function settleSpheres(
  job: Job,
  given: Evidence,
  targets: Target[],
  context: RunContext,
): Promise<Candidate> {
  const onStep = reporter(job, context, 'sphere fit');
  const fitTo = (evidence: Evidence, bodies: Body[], channels: number): Promise<BodyFit> =>
    fitSpheres(
      fittedUpTo(evidence, Infinity, Infinity, channels),
      bodies,
      { iterations: 8, tolerance: 0.002, onStep },
      context,
    );
  const rough = await fitTo(
    given,
    targets.map(({ body }) => body),
    100,
  );
  const evidence = given.tones[0].empty ? lessDrift(given, await sphereFields(given, rough.bodies, context)) : given;
  const fit = await fitTo(evidence, rough.bodies, Infinity);
  const held = { ...evidence, tones: evidence.tones.filter(({ fitted }) => !fitted) };
  const [predicted, fitted] = [await sphereFields(held, fit.bodies, context), fittedBand(evidence, Infinity)];
  return {
    shape: 'sphere',
    targets: targets.map((target, rank) => ({ ...target, body: fit.bodies[rank] })),
    fit,
    evidence,
    modelled: evidence.tones.map((tone) => fit.fields[fitted.indexOf(tone)] ?? predicted[held.tones.indexOf(tone)]),
    converged: true,
  };
}

export async function lessSpheres(evidence: Evidence, targets: Target[], context: RunContext): Promise<Evidence> {
  if (targets.length === 0) return evidence;
  return lessFields(
    evidence,
    await sphereFields(
      evidence,
      targets.map(({ body }) => body),
      context,
    ),
  );
}
