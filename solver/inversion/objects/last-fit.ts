/** The last fit of bodies: all of them together, by the series or on fine cells. */
import type { RunContext } from '../../common/run-context.ts';
import { median } from '../../numerics/statistics.ts';
import type { ForwardModel } from '../../physics/forward-model.ts';
import { seriesModel } from '../../physics/mie/series-model.ts';
import type { Body } from '../../physics/shapes/body.ts';
import { bodyModel, type BodyAccuracy } from '../../physics/volume-integral/body-model.ts';
import { gigahertz } from '../../scan/preparation/readings.ts';
import type { Unknowns } from '../blocks/block.ts';
import { bodyBlocks } from '../blocks/bodies.ts';
import { affordableTop, fittedBand, fittedUpTo, resolvedTop, upTo, usableTop } from '../continuation.ts';
import { explain, jointProblem, targetProblem, varianceOf, type Explanation } from '../explanation.ts';
import { fitParameters, type Stopping } from '../fit.ts';
import { frequencyCountOnGrid, type Job } from '../job.ts';
import { improves, misfitBeyondNoise, misfitsOf, unexplained } from '../misfit.ts';
import { frequenciesOf, spread, topOf, type Observations } from '../observations.ts';
import { ACCURACY, BAND, DIFFERENCE, ERRORS, OUTLIER, RIG, SELECTION, SOLIDS, SPHERES } from '../policy.ts';
import { linearise, type Problem } from '../posterior.ts';
import { bodiesOf, type Target } from '../search/target.ts';
import { reporter, type Candidate } from './candidate.ts';

/** How one kind of body is modelled and fitted. */
interface Plan extends Stopping {
  name: Candidate['model'];
  modelFor(frequencies: number[]): ForwardModel;
  /** Where only the Jacobian is wanted. */
  jacobianModelFor?(frequencies: number[]): ForwardModel;
  outlier: number;
  difference: number;
  channels: number;
}

const BY_SERIES: Plan = {
  ...SPHERES.final,
  name: 'sphere',
  modelFor: (frequencies) => seriesModel(frequencies, { asPoints: true }),
  jacobianModelFor: seriesModel,
  outlier: OUTLIER.series,
  difference: DIFFERENCE.series,
};

async function explained(
  job: Job,
  observations: Observations,
  unknowns: Unknowns,
  plan: Pick<Plan, 'name' | 'modelFor'>,
  context: RunContext,
): Promise<Explanation> {
  using model = plan.modelFor(frequenciesOf(observations));
  return await explain(job, { observations, model, drifts: true }, unknowns, plan.name, context);
}

/** Poses the problem of the target alone or of target and rig, weighed by the misfit of `from`, and hands it to `work`. */
async function posed<Answer>(
  job: Job,
  from: Explanation,
  plan: Plan,
  purpose: 'target' | 'joint fit' | 'uncertainty',
  work: (problem: Problem) => Promise<Answer>,
): Promise<Answer> {
  const joint = purpose !== 'target';
  const observations = fittedUpTo(from.observations, Infinity, Infinity, joint ? RIG.jointChannels : plan.channels);
  using model = plan.modelFor(frequenciesOf(observations));
  const blocks = bodyBlocks(from.unknowns.bodies, observations);
  const target = { ...plan, observations, model, blocks, variance: varianceOf(from, plan.name), drifts: true };
  return await work(joint ? jointProblem(job, target, purpose === 'joint fit') : targetProblem(target));
}

async function fitted(
  job: Job,
  start: Explanation,
  targets: Target[],
  plan: Plan,
  joint: boolean,
  context: RunContext,
): Promise<Candidate> {
  const report = reporter(job, context, `${plan.name} fit`);
  const stopping = joint ? { ...plan, iterations: Math.min(plan.iterations, RIG.jointIterations) } : plan;
  const fit = await posed(job, start, plan, joint ? 'joint fit' : 'target', (problem) =>
    fitParameters(problem, start.unknowns, stopping, context, ({ unknowns: { bodies }, cost }) => {
      if (!joint) report({ bodies, cost: cost * problem.terms[0].variance });
    }),
  );
  const explanation = await explained(job, start.observations, fit.unknowns, plan, context);
  const complete = joint || job.rig.blocks.length + job.rig.unseen.length === 0;
  return {
    ...explanation,
    model: plan.name,
    targets: targets.map((target, rank) => ({ ...target, body: fit.unknowns.bodies[rank] })),
    linearise: async () =>
      complete
        ? fit.linearisation
        : posed(
            job,
            explanation,
            { ...plan, modelFor: plan.jacobianModelFor ?? plan.modelFor },
            'uncertainty',
            (problem) => linearise(problem, explanation.unknowns, context),
          ),
  };
}

/** A beam that the calibration scan could not see shows only in the target's own echo, and may be why that is not explained. */
async function fittedWithAnyBeam(
  job: Job,
  start: Explanation,
  targets: Target[],
  plan: Plan,
  context: RunContext,
): Promise<Candidate> {
  const plain = await fitted(job, start, targets, plan, false, context);
  const enough = SELECTION.explained[plan.name === 'sphere' ? 'sphere' : 'solid'] / 2;
  const left = misfitBeyondNoise(plain);
  if (job.rig.unseen.length === 0 || left < enough || left > RIG.mostLeftToBeam) return plain;
  const beamed = await fitted(job, plain, plain.targets, plan, true, context);
  return improves(beamed, plain, SELECTION.worthwhile.shape) ? beamed : plain;
}

/** Whether `other` trails by less than twice what the best leaves unexplained, or than any real rig's error. */
function drawsWith(other: Explanation, best: Explanation): boolean {
  const [own, least] = [misfitsOf(other), misfitsOf(best)];
  const gap = median(own.map((misfit, rank) => misfit ** 2 - least[rank] ** 2));
  return gap < Math.max(2 * misfitBeyondNoise(best) ** 2, ERRORS.leastDifference ** 2);
}

export async function fitSpheres(
  job: Job,
  observations: Observations,
  targets: Target[],
  context: RunContext,
): Promise<Candidate> {
  const start = await explained(job, observations, { bodies: bodiesOf(targets) }, BY_SERIES, context);
  const candidate = await fittedWithAnyBeam(job, start, targets, BY_SERIES, context);
  // The search saw only a sample of the data, and the series is cheap enough to try its rivals on all.
  const checked: Target[] = [];
  for (const [rank, target] of candidate.targets.entries()) {
    const rivals: Body[] = [];
    for (const rival of target.rivals) {
      const unknowns = { ...candidate.unknowns, bodies: candidate.unknowns.bodies.with(rank, rival) };
      const other = await explained(job, candidate.observations, unknowns, BY_SERIES, context);
      if (drawsWith(other, candidate)) rivals.push(rival);
    }
    checked.push({ ...target, rivals });
  }
  return { ...candidate, targets: checked };
}

/** The part of the band that the cells resolve, at as many frequencies as a grid can afford. */
function bandOnGrid(job: Job, given: Observations, bodies: Body[]): Observations {
  const { spacing, maxFrequency } = job.settings;
  const resolved = spacing
    ? Math.min(...bodies.map((body) => resolvedTop(given, body, spacing)))
    : affordableTop(given, bodies, SOLIDS.final.cells * BAND.cells);
  const all = upTo(given, usableTop(given, resolved));
  if (maxFrequency !== undefined && topOf(all) < topOf(given)) {
    job.journal.warn(
      `A solid is modelled only up to ${gigahertz(topOf(all))}, below maxFrequency, since its cells resolve no more. ` +
        'Set a smaller spacing to go higher.',
    );
  }
  const count = frequencyCountOnGrid(job);
  const heldOut = all.sweep.filter((data) => !data.fitted);
  const sweep = [
    ...fittedBand(all, Infinity, count ?? SOLIDS.final.fitted),
    ...spread(heldOut, count ?? SOLIDS.final.heldOut),
  ];
  return { ...all, sweep: sweep.sort((a, b) => a.frequency - b.frequency) };
}

export async function fitSolids(
  job: Job,
  given: Observations,
  targets: Target[],
  context: RunContext,
): Promise<Candidate> {
  const { spacing } = job.settings;
  const bodies = bodiesOf(targets);
  const name = bodies.some(({ shape }) => shape.kind === 'outline') ? 'outline' : 'solid';
  const roughly = { name, modelFor: (frequencies: number[]) => bodyModel(frequencies, ACCURACY.rough) } as const;
  const start = await explained(job, bandOnGrid(job, given, bodies), { bodies }, roughly, context);
  const near = spacing !== undefined || misfitBeyondNoise(start) < SOLIDS.final.worthRefining;
  const mostCells = ACCURACY.fine.cells.mostCells * (bodies.length > 1 ? SOLIDS.cellFactor : 1);
  const fine: BodyAccuracy = { ...ACCURACY.fine, cells: spacing ?? { ...ACCURACY.fine.cells, mostCells } };
  const coarse = { ...ACCURACY.rough, cells: { ...ACCURACY.rough.cells, mostCells: mostCells / SOLIDS.cellFactor } };
  const plan: Plan = {
    ...SOLIDS.final,
    name,
    modelFor: (frequencies) => (near ? bodyModel(frequencies, fine, coarse) : bodyModel(frequencies, coarse)),
    jacobianModelFor: (frequencies) => bodyModel(frequencies, coarse),
    iterations: near ? SOLIDS.final.iterations : 2,
    outlier: OUTLIER.grid,
    difference: DIFFERENCE.grid,
  };
  return near
    ? fittedWithAnyBeam(job, start, targets, plan, context)
    : fitted(job, start, targets, plan, false, context);
}

/** The observations less the field of the targets: by the series if all are spheres, and otherwise on rough cells. */
export async function lessTargets(
  observations: Observations,
  targets: Target[],
  context: RunContext,
): Promise<Observations> {
  if (targets.length === 0) return observations;
  const [bodies, frequencies] = [bodiesOf(targets), frequenciesOf(observations)];
  const round = bodies.every(({ shape }) => shape.kind === 'sphere');
  using model = round ? seriesModel(frequencies) : bodyModel(frequencies, ACCURACY.rough);
  const { fields } = await model.linearise({ rig: observations.rig, bodies }, [], context);
  return unexplained({ observations, modelled: fields });
}
