/** Tries every size, material and depth of sphere at one position, so that no guess is needed. */
import { Complex } from '../../common/complex.ts';
import { boxSize, type Vector3 } from '../../common/grid.ts';
import type { RunContext } from '../../common/run-context.ts';
import { dielectricOf } from '../../physics/material/dielectric.ts';
import { LARGEST_PERMITTIVITY } from '../../physics/material/material-kind.ts';
import { METAL } from '../../physics/material/metal.ts';
import { hostPermittivity, mediumAt } from '../../physics/medium.ts';
import { RoundScatterer, topOrder } from '../../physics/mie/coefficients.ts';
import { seriesTerms, sumOfTerms } from '../../physics/mie/series.ts';
import { roundBody } from '../../physics/shapes/body.ts';
import { inParallel, task } from '../../runtime/pool.ts';
import { topOf, type Observations } from '../observations.ts';
import { SPHERES } from '../policy.ts';
import { bestDepth, depthScan, matchOf } from './depth-scan.ts';
import { bestOf, localMinima, type Guess } from './guess.ts';

/** Refractive indices relative to the host, from a void's up. */
function indicesFor(size: number, host: number): number[] {
  const { optical, indexStep } = SPHERES;
  const indices: number[] = [];
  const top = Math.min(Math.sqrt(LARGEST_PERMITTIVITY / host), Math.max(2, optical.most / size));
  for (let index = 1 / Math.sqrt(host); index <= top;) {
    const contrast = Math.abs(index - 1);
    if (contrast > (2 / 3) * indexStep.least) indices.push(index);
    index += Math.min(optical.step / size, indexStep.share * index, indexStep.least + indexStep.ofContrast * contrast);
  }
  return indices;
}

export const spheresOfSize = task(
  import.meta.url,
  'spheresOfSize',
  ({ observations, near }: { observations: Observations; near: Vector3 }, radius: number): Guess[] => {
    const { rig, sweep } = observations;
    const host = hostPermittivity(rig);
    const scan = depthScan(observations, near);
    const sizes = sweep.map(({ frequency }) => Complex.from(mediumAt(rig, frequency).k).scaled(radius));
    const series = sizes.map((size, rank) => ({
      scatterer: new RoundScatterer(rig.physics, size, topOrder(size.abs())),
      terms: seriesTerms(rig, sweep[rank].frequency, near, topOrder(size.abs())),
    }));
    const tried = (permittivity: Complex | 'metal'): Guess => {
      const relative = permittivity === 'metal' ? permittivity : permittivity.over(host);
      const matches = series.map(({ scatterer, terms }, rank) =>
        matchOf(sweep[rank], sumOfTerms(terms, scatterer.coefficients(relative))),
      );
      const { centre, cost } = bestDepth(scan, matches);
      return {
        bodies: [roundBody(centre, radius, permittivity === 'metal' ? METAL : dielectricOf(permittivity))],
        cost,
      };
    };
    const byIndex = indicesFor(sizes[sizes.length - 1].re, host.re).map((index) =>
      bestOf(SPHERES.lossTangents.map((loss) => tried(new Complex(1, loss).scaled(host.re * index ** 2)))),
    );
    return [...localMinima(byIndex, SPHERES.keptPerSize), tried('metal')];
  },
);

export async function searchSpheres(observations: Observations, near: Vector3, context: RunContext): Promise<Guess[]> {
  const { least, most, ratio } = SPHERES.size;
  const k = mediumAt(observations.rig, topOf(observations)).k.re;
  const radii = [Math.min(most / k, Math.max(...boxSize(observations.region)) / 2)];
  while (radii[radii.length - 1] > least / k) radii.push(radii[radii.length - 1] / ratio);
  return (await inParallel(context, spheresOfSize, { observations, near }, radii)).flat();
}
