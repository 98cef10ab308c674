/** Spheres (cylinders in 2D) by the exact series. Several spheres do not see each other. */
import type { Complex } from '../../common/complex.ts';
import type { Vector3 } from '../../common/grid.ts';
import type { RunContext } from '../../common/run-context.ts';
import { difference, sumOf } from '../../numerics/arrays.ts';
import { dot3, minus3 } from '../../numerics/vector3.ts';
import { inParallel, task } from '../../runtime/pool.ts';
import { backgroundAt } from '../background/kinds.ts';
import type { ForwardModel, Perturbation, Prediction, Scene } from '../forward-model.ts';
import { permittivityOf } from '../material/kinds.ts';
import { hostPermittivity } from '../medium.ts';
import { pathGradients, type PathGradient } from '../paths.ts';
import type { Body } from '../shapes/body.ts';
import { RoundScatterer, topOrder } from './coefficients.ts';
import { seriesTerms, sumOfTerms } from './series.ts';

/** How the field of a sphere changes as it moves by `shift`, if it were a point: off by its size over its distance. */
function movedAsPoint(field: Float64Array, gradients: PathGradient[], k: Complex, shift: Vector3): Float64Array {
  const moved = new Float64Array(field.length);
  gradients.forEach(({ lengthening, spreading }, channel) => {
    const way = dot3(lengthening, shift);
    const re = 1 - k.im * way - dot3(spreading, shift);
    moved[2 * channel] = re * field[2 * channel] - k.re * way * field[2 * channel + 1];
    moved[2 * channel + 1] = re * field[2 * channel + 1] + k.re * way * field[2 * channel];
  });
  return moved;
}

/** The first scene's field, and then what each of the others adds to it. With `gradients`, spheres move as points. */
function fieldsAt([scene, ...others]: Scene[], frequency: number, gradients?: PathGradient[][]): Float32Array {
  const { rig } = scene;
  const [{ k }, host] = [backgroundAt(rig, frequency), hostPermittivity(rig)];
  const spheres = scene.bodies.map((body, rank) => {
    const top = topOrder(k.abs() * body.half[0]);
    const coefficientsOf = ({ half, material, shell }: Body): Float64Array => {
      const scatterer = new RoundScatterer(rig.physics, k.scaled(half[0]), top);
      const [core, outer] = [material, shell?.material ?? material].map((own) => {
        const permittivity = permittivityOf(own, frequency);
        return permittivity === 'metal' ? permittivity : permittivity.over(host);
      });
      return shell && outer !== 'metal'
        ? scatterer.coated(outer, 1 - shell.thickness)(core)
        : scatterer.coefficients(outer);
    };
    const [terms, coefficients] = [seriesTerms(rig, frequency, body.centre, top), coefficientsOf(body)];
    const field = sumOfTerms(terms, coefficients);
    const fieldOf = (changed: Body, seenBy: Scene['rig']): Float64Array => {
      const moved = changed.centre !== body.centre;
      if (seenBy === rig && changed === body) return field;
      if (seenBy === rig && moved && gradients)
        return movedAsPoint(field, gradients[rank], k, minus3(changed.centre, body.centre));
      return sumOfTerms(
        moved || seenBy !== rig ? seriesTerms(seenBy, frequency, changed.centre, top) : terms,
        moved || changed === body ? coefficients : coefficientsOf(changed),
      );
    };
    return { field, fieldOf };
  });
  const field = sumOf(spheres.map((sphere) => sphere.field));
  const changes = others.map((other) =>
    difference(sumOf(other.bodies.map((body, rank) => spheres[rank].fieldOf(body, other.rig))), field),
  );
  // One array crosses threads several times faster than many.
  const packed = new Float32Array(field.length * (1 + changes.length));
  [field, ...changes].forEach((part, rank) => packed.set(part, rank * field.length));
  return packed;
}

interface Request {
  scenes: Scene[];
  asPoints: boolean;
}

/** The rays do not depend on the frequency, so each thread traces them once for a request. */
const traced = new WeakMap<Request, PathGradient[][]>();

export const seriesAt = task(import.meta.url, 'seriesAt', (request: Request, frequency: number) => {
  const [{ rig, bodies }] = request.scenes;
  if (request.asPoints && !traced.has(request))
    traced.set(
      request,
      bodies.map(({ centre }) => pathGradients(rig, centre)),
    );
  return fieldsAt(request.scenes, frequency, traced.get(request));
});

/** With `asPoints`, the derivatives by position cost next to nothing, and are good enough to steer a fit. */
export function seriesModel(frequencies: readonly number[], { asPoints = false } = {}): ForwardModel {
  return {
    async linearise(scene: Scene, perturbations: Perturbation[], context: RunContext): Promise<Prediction> {
      const scenes = [scene, ...perturbations.map((perturbation) => perturbation.scene)];
      const request = { scenes, asPoints: asPoints && perturbations.length > 0 };
      const packed = (await inParallel(context, seriesAt, request, frequencies.toReversed())).reverse();
      const width = 2 * scene.rig.channels.source.length;
      const [fields, ...changes] = scenes.map((_, rank) =>
        packed.map((values) => values.subarray(rank * width, (rank + 1) * width)),
      );
      return { fields, changes, converged: true };
    },
    [Symbol.dispose]: () => undefined,
  };
}
