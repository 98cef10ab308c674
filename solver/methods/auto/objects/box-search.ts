/** Tries boxes of many sizes and materials by the full-wave model, at the lowest frequencies, where that is cheap. */
import { vectorFrom, type Vector3 } from '../../../common/grid.ts';
import { quietContext, type RunContext } from '../../../common/run-context.ts';
import { Complex } from '../../../common/complex.ts';
import { inParallel, task } from '../../../runtime/pool.ts';
import { boundsOf, type Body } from '../../../physics/bodies.ts';
import { hostPermittivity } from '../../../physics/medium.ts';
import { cellsIn, wavelengthIn } from '../../../physics/model-grid.ts';
import { SPEED_OF_LIGHT } from '../../../physics/rig.ts';
import type { Evidence } from '../evidence.ts';
import { topOf } from './band.ts';
import { bestDepth, depthScan, matchOf } from './depth-scan.ts';
import { GridModel, type Fineness } from './grid-model.ts';
import { metalIn } from './materials.ts';
import type { Site } from './sites.ts';
import type { Guess } from './sphere-search.ts';

const COARSE: Fineness = {
  cellsPerWavelength: 4.5,
  fewestAcross: 4,
  mostCells: 700,
  modes: 0.1,
  lighting: 0.15,
  mostSteps: 40,
};
/** In wavelengths in air at the top of the band. */
const SIDES = geometric(0.2, 1.2, 1.3);
const THICKNESSES = geometric(0.1, 0.8, 1.3);
const RELATIVE_PERMITTIVITIES = [0.25, 0.5, 0.75, ...geometric(1.35, 30, 1.3)];
const LARGEST_TRIED = 36;
const ROUNDING = 0.35;
/** The sizes tried are this far apart, so the echo's strength may be too. */
const LEEWAY = 1.3;
const KEPT_PER_SIZE = 2;

/** Dense materials are mostly wet, and loss also blunts resonances that the coarse steps would miss. */
function lossFor(relative: number): number {
  return Math.min(0.15, 0.012 * relative);
}

function geometric(first: number, last: number, ratio: number): number[] {
  return Array.from(
    { length: Math.floor(Math.log(last / first) / Math.log(ratio)) + 1 },
    (_, step) => first * ratio ** step,
  );
}

export const boxesOfSize = task(
  import.meta.url,
  'boxesOfSize',
  async ({ evidence, site }: { evidence: Evidence; site: Vector3 }, half: Vector3): Promise<Guess[]> => {
    const { rig, tones } = evidence;
    const host = hostPermittivity(rig).re;
    const centre: Vector3 = [site[0], site[1], Math.max(site[2], (rig.ground?.surfaceZ ?? -Infinity) + 1.2 * half[2])];
    const box = (permittivity: Complex, at = centre): Body[] => [
      { centre: at, half, rounding: [ROUNDING, ROUNDING, ROUNDING], rotation: [0, 0, 0], permittivity },
    ];
    const cellsFor = (permittivity: number): number =>
      cellsIn(
        rig,
        boundsOf(box(Complex.ONE)),
        wavelengthIn(rig, permittivity, topOf(evidence)) / COARSE.cellsPerWavelength,
      );
    const dielectrics = RELATIVE_PERMITTIVITIES.filter(
      (relative) =>
        relative * host >= 1 &&
        relative <= Math.max(LARGEST_TRIED / host, 2) &&
        cellsFor(relative * host) <= COARSE.mostCells,
    ).map((relative) => new Complex(1, lossFor(relative)).scaled(relative * host));
    using model = new GridModel(evidence, COARSE);
    const scan = depthScan(evidence, centre).filter(
      (place) => place.centre[2] - half[2] >= (rig.ground?.surfaceZ ?? -Infinity),
    );
    const tried = async (permittivity: Complex): Promise<Guess> => {
      const responses = await model.respond(box(permittivity), [], quietContext());
      const best = bestDepth(
        scan,
        responses.map(({ field }, rank) => matchOf(tones[rank], field)),
        LEEWAY,
      );
      return { bodies: box(permittivity, best.centre), cost: best.cost };
    };
    const guesses: Guess[] = [];
    for (const permittivity of dielectrics) guesses.push(await tried(permittivity));
    const metal = dielectrics.length > 0 ? [await tried(metalIn(new Complex(host)))] : [];
    const dips = guesses.filter(({ cost }, at) => !(guesses[at - 1]?.cost < cost || guesses[at + 1]?.cost < cost));
    return [...dips.sort((a, b) => a.cost - b.cost).slice(0, KEPT_PER_SIZE), ...metal];
  },
);

/** `aspects` are the ratios tried between the two sides that face the antennas. */
export async function searchBoxes(
  evidence: Evidence,
  { point, away }: Site,
  aspects: number[],
  context: RunContext,
): Promise<Guess[]> {
  const wavelength = SPEED_OF_LIGHT / topOf(evidence);
  const deepAxis = away.map(Math.abs).indexOf(Math.max(...away.map(Math.abs)));
  const halves = aspects.flatMap((aspect) =>
    SIDES.flatMap((side) =>
      THICKNESSES.filter((thickness) => thickness > side / 6 && thickness < (aspect === 1 ? 2 : 1) * side).map(
        (thickness) => {
          const lengths = [thickness, side * Math.sqrt(aspect), side / Math.sqrt(aspect)];
          return vectorFrom((axis) => (lengths[(axis - deepAxis + 3) % 3] * wavelength) / 2);
        },
      ),
    ),
  );
  return (await inParallel(context, boxesOfSize, { evidence, site: point }, halves.reverse())).flat();
}
