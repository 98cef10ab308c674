/** Tries every size, material and depth of sphere at one site, so that no guess is needed. */
import { boxSize, type Vector3 } from '../../../common/grid.ts';
import type { RunContext } from '../../../common/run-context.ts';
import { Complex } from '../../../common/complex.ts';
import { inParallel, task } from '../../../runtime/pool.ts';
import { roundBody, type Body } from '../../../physics/bodies.ts';
import { hostPermittivity, mediumAt } from '../../../physics/medium.ts';
import { RoundScatterer, topOrder } from '../../../physics/series-coefficients.ts';
import { seriesTerms, sumOfTerms } from '../../../physics/series.ts';
import type { Evidence } from '../evidence.ts';
import { bestDepth, depthScan, matchOf } from './depth-scan.ts';
import { LARGEST_PERMITTIVITY } from './knobs.ts';
import { metalIn } from './materials.ts';

export interface Guess {
  bodies: Body[];
  cost: number;
}

/** Sizes ka at the top of the band, and the ratio between neighbours. */
const [SMALLEST, LARGEST, SIZE_RATIO] = [0.3, 14, 1.13];
/** Step of the optical size ka·n, in radians at the top of the band. */
const OPTICAL_STEP = 0.3;
const LARGEST_OPTICAL_SIZE = 30;
const LOSS_TANGENTS = [0.01, 0.12, 0.5];
const KEPT_PER_SIZE = 3;

/** Refractive indices relative to the host, from a void's up. */
function indicesFor(size: number, host: number): number[] {
  const indices: number[] = [];
  const top = Math.min(Math.sqrt(LARGEST_PERMITTIVITY / host), Math.max(2, LARGEST_OPTICAL_SIZE / size));
  for (let index = 1 / Math.sqrt(host); index <= top;) {
    if (Math.abs(index - 1) > 0.02) indices.push(index);
    // A weak scatterer's echo goes as n − 1, so the steps close in on the host's index.
    index += Math.min(OPTICAL_STEP / size, 0.12 * index, 0.03 + 0.3 * Math.abs(index - 1));
  }
  return indices;
}

export const spheresOfSize = task(
  import.meta.url,
  'spheresOfSize',
  ({ evidence, site }: { evidence: Evidence; site: Vector3 }, radius: number): Guess[] => {
    const { rig, tones } = evidence;
    const host = hostPermittivity(rig);
    const scan = depthScan(evidence, site);
    const sizes = tones.map(({ frequency }) => Complex.from(mediumAt(rig, frequency).k).scaled(radius));
    const series = sizes.map((size, rank) => ({
      scatterer: new RoundScatterer(rig.physics, size, topOrder(size.abs())),
      terms: seriesTerms(rig, tones[rank].frequency, site, topOrder(size.abs())),
    }));
    const tried = (permittivity: Complex, metal = false): Guess => {
      const matches = series.map(({ scatterer, terms }, rank) => {
        const field = sumOfTerms(terms, scatterer.coefficients(metal ? 'metal' : permittivity.over(host)));
        return matchOf(tones[rank], field);
      });
      const { centre, cost } = bestDepth(scan, matches);
      return { bodies: [roundBody(centre, radius, permittivity)], cost };
    };
    const byIndex = indicesFor(sizes[sizes.length - 1].re, host.re).map((index) =>
      LOSS_TANGENTS.map((loss) => tried(new Complex(1, loss).scaled(host.re * index ** 2))).reduce((a, b) =>
        b.cost < a.cost ? b : a,
      ),
    );
    const dips = byIndex.filter(({ cost }, at) => !(byIndex[at - 1]?.cost < cost || byIndex[at + 1]?.cost < cost));
    return [...dips.sort((a, b) => a.cost - b.cost).slice(0, KEPT_PER_SIZE), tried(metalIn(host), true)];
  },
);

export async function searchSpheres(evidence: Evidence, site: Vector3, context: RunContext): Promise<Guess[]> {
  const { rig, tones, region } = evidence;
  const k = mediumAt(rig, tones[tones.length - 1].frequency).k.re;
  const radii = [Math.min(LARGEST / k, Math.max(...boxSize(region)) / 2)];
  while (radii[radii.length - 1] > SMALLEST / k) radii.push(radii[radii.length - 1] / SIZE_RATIO);
  return (await inParallel(context, spheresOfSize, { evidence, site }, radii)).flat();
}
