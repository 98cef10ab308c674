/** Fits spheres (cylinders in 2D) by the exact series. Several spheres do not see each other. */
import { quietContext, type RunContext } from '../../../common/run-context.ts';
import { difference, sumOf, times } from '../../../numerics/arrays.ts';
import { Complex } from '../../../common/complex.ts';
import { inParallel, task } from '../../../runtime/pool.ts';
import type { Body } from '../../../physics/bodies.ts';
import { hostPermittivity, mediumAt } from '../../../physics/medium.ts';
import { pathSlopes, type PathSlope } from '../../../physics/paths.ts';
import type { Rig } from '../../../physics/rig.ts';
import { RoundScatterer, topOrder } from '../../../physics/series-coefficients.ts';
import { seriesTerms, sumOfTerms } from '../../../physics/series.ts';
import type { Evidence } from '../evidence.ts';
import { isMetal } from '../solution.ts';
import { fitBodies, type BodyFit, type Effort, type Response } from './body-fit.ts';
import { knobsFor, nudged, type Knob } from './knobs.ts';

interface Scene {
  rig: Rig;
  bodies: Body[];
  knobs: Knob[];
}

const NUDGE = 1e-4;
/** Tones handed to a thread at once, since each batch first traces the rays. */
const BATCH = 4;

/** The slopes by position take the sphere for a point, which is off by its size over its distance. */
function responseAt({ rig, bodies, knobs }: Scene, paths: PathSlope[][], frequency: number): Response {
  const [k, host] = [Complex.from(mediumAt(rig, frequency).k), hostPermittivity(rig)];
  const spheres = bodies.map((body) => {
    const top = topOrder(k.abs() * body.half[0]);
    const terms = seriesTerms(rig, frequency, body.centre, top);
    const fieldOf = ({ half, permittivity }: Body): Float64Array => {
      const material = isMetal(permittivity, host) ? 'metal' : Complex.from(permittivity).over(host);
      return sumOfTerms(terms, new RoundScatterer(rig.physics, k.scaled(half[0]), top).coefficients(material));
    };
    return { fieldOf, field: fieldOf(body) };
  });
  const slopes = knobs.map((knob) => {
    const { field, fieldOf } = spheres[knob.body];
    if (knob.kind !== 'centre') {
      const { bodies: moved, step } = nudged(bodies, knob, NUDGE);
      return times(difference(fieldOf(moved[knob.body]), field), 1 / step);
    }
    const slope = new Float64Array(field.length);
    paths[knob.body].forEach(({ lengthening, spreading }, channel) => {
      const [re, im] = [-k.im * lengthening[knob.index] - spreading[knob.index], k.re * lengthening[knob.index]];
      slope[2 * channel] = re * field[2 * channel] - im * field[2 * channel + 1];
      slope[2 * channel + 1] = re * field[2 * channel + 1] + im * field[2 * channel];
    });
    return slope;
  });
  return { field: sumOf(spheres.map(({ field }) => field)), slopes };
}

export const sphereBatch = task(import.meta.url, 'sphereBatch', (scene: Scene, frequencies: number[]): Response[] => {
  const paths = scene.knobs.length ? scene.bodies.map(({ centre }) => pathSlopes(scene.rig, centre)) : [];
  return frequencies.map((frequency) => responseAt(scene, paths, frequency));
});

export async function sphereResponses(
  { rig, tones }: Evidence,
  bodies: Body[],
  knobs: Knob[],
  context: RunContext,
): Promise<Response[]> {
  const batches = Array.from({ length: Math.ceil(tones.length / BATCH) }, (_, batch) =>
    tones.slice(BATCH * batch, BATCH * (batch + 1)).map(({ frequency }) => frequency),
  );
  return (await inParallel(context, sphereBatch, { rig, bodies, knobs }, batches.reverse())).reverse().flat();
}

export function fitSpheres(evidence: Evidence, start: Body[], effort: Effort, context: RunContext): Promise<BodyFit> {
  const knobs = knobsFor(start, evidence, true);
  return fitBodies(evidence, start, knobs, (bodies) => sphereResponses(evidence, bodies, knobs, context), effort);
}

export const sphereTrial = task(
  import.meta.url,
  'sphereTrial',
  ({ evidence, effort }: { evidence: Evidence; effort: Effort }, start: Body[]) =>
    fitSpheres(evidence, start, effort, quietContext()),
);
