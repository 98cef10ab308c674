/** Tries every size, shell and core of a two-layered sphere about one centre. */
import { Complex } from '../../common/complex.ts';
import { boxSize, type Vector3 } from '../../common/grid.ts';
import type { RunContext } from '../../common/run-context.ts';
import { permittivityOf, type Material } from '../../physics/material/kinds.ts';
import { LARGEST_PERMITTIVITY } from '../../physics/material/material-kind.ts';
import { METAL } from '../../physics/material/metal.ts';
import { hostPermittivity, mediumAt } from '../../physics/medium.ts';
import { RoundScatterer, topOrder } from '../../physics/mie/coefficients.ts';
import { seriesTerms, sumOfTerms } from '../../physics/mie/series.ts';
import { roundBody } from '../../physics/shapes/body.ts';
import { inParallel, task } from '../../runtime/pool.ts';
import { topOf, type Observations } from '../observations.ts';
import { LAYERS } from '../policy.ts';
import { bestDepth, depthScan, matchOf } from './depth-scan.ts';
import { survivors, type Guess } from './guess.ts';
import { likelyMaterial } from './structure.ts';

export const layersOfSize = task(
  import.meta.url,
  'layersOfSize',
  ({ observations, near }: { observations: Observations; near: Vector3 }, radius: number): Guess[] => {
    const { rig, sweep } = observations;
    const [host, scan] = [hostPermittivity(rig), depthScan(observations, near)];
    const series = sweep.map(({ frequency }) => {
      const size = Complex.from(mediumAt(rig, frequency).k).scaled(radius);
      const top = topOrder(size.abs());
      return { scatterer: new RoundScatterer(rig.physics, size, top), terms: seriesTerms(rig, frequency, near, top) };
    });
    const spectrumOf = (material: Material): (Complex | 'metal')[] =>
      sweep.map(({ frequency }) => {
        const permittivity = permittivityOf(material, frequency);
        return permittivity === 'metal' ? permittivity : permittivity.over(host);
      });
    const cores = [...LAYERS.cores.map((own) => likelyMaterial(own, observations)), METAL].map((material) => ({
      material,
      spectrum: spectrumOf(material),
    }));
    // In a liquid a shell may be lighter than its host, as fat is, or denser.
    const shells = [...new Set([...LAYERS.shells, ...LAYERS.shells.map((relative) => relative * host.re)])].filter(
      (own) => own < LARGEST_PERMITTIVITY,
    );
    const guesses: Guess[] = [];
    for (const permittivity of shells) {
      const lossTangent = host.im / host.re;
      for (const thickness of LAYERS.thicknesses) {
        const coated = series.map(({ scatterer }) =>
          scatterer.coated(new Complex(1, lossTangent).scaled(permittivity).over(host), 1 - thickness),
        );
        const shell = { thickness, material: { kind: 'dielectric', permittivity, lossTangent } as const };
        for (const { material, spectrum } of cores) {
          const matches = series.map(({ terms }, rank) =>
            matchOf(sweep[rank], sumOfTerms(terms, coated[rank](spectrum[rank]))),
          );
          const { centre, cost } = bestDepth(scan, matches);
          guesses.push({ bodies: [{ ...roundBody(centre, radius, material), shell }], cost });
        }
      }
    }
    return survivors(guesses, LAYERS.keptPerSize);
  },
);

export async function searchLayers(observations: Observations, near: Vector3, context: RunContext): Promise<Guess[]> {
  const { least, most, ratio } = LAYERS.size;
  const k = mediumAt(observations.rig, topOf(observations)).k.re;
  const radii = [Math.min(most / k, Math.max(...boxSize(observations.region)) / 2)];
  while (radii[radii.length - 1] > least / k) radii.push(radii[radii.length - 1] / ratio);
  return (await inParallel(context, layersOfSize, { observations, near }, radii)).flat();
}
