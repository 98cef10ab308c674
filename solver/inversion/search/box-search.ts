/** Tries boxes of many sizes and materials by the full-wave model, at the lowest frequencies, where that is cheap. */
import { vectorFrom, type Vector3 } from '../../common/grid.ts';
import { quietContext, type RunContext } from '../../common/run-context.ts';
import type { Material } from '../../physics/material/kinds.ts';
import { METAL } from '../../physics/material/metal.ts';
import { hostPermittivity, wavelengthIn } from '../../physics/medium.ts';
import { SPEED_OF_LIGHT } from '../../physics/rig.ts';
import { boundsOf, solidBody, type Body } from '../../physics/shapes/body.ts';
import { cellsIn } from '../../physics/volume-integral/model-grid.ts';
import { VolumeModel } from '../../physics/volume-integral/volume-model.ts';
import { inParallel, task } from '../../runtime/pool.ts';
import { frequenciesOf, topOf, type Observations } from '../observations.ts';
import { ACCURACY, SOLIDS } from '../policy.ts';
import { bestDepth, depthScan, matchOf } from './depth-scan.ts';
import { localMinima, type Guess } from './guess.ts';
import type { Position } from './positions.ts';

const BOXES = SOLIDS.boxes;

function geometric([first, last]: number[]): number[] {
  const length = Math.floor(Math.log(last / first) / Math.log(BOXES.ratio)) + 1;
  return Array.from({ length }, (_, step) => first * BOXES.ratio ** step);
}

export const boxesOfSize = task(
  import.meta.url,
  'boxesOfSize',
  async ({ observations, near }: { observations: Observations; near: Vector3 }, half: Vector3): Promise<Guess[]> => {
    const { rig, sweep } = observations;
    const [host, surface] = [hostPermittivity(rig).re, rig.ground?.surfaceZ ?? -Infinity];
    // A little below any surface, so that the grid's margin fits too.
    const centre: Vector3 = [near[0], near[1], Math.max(near[2], surface + 1.2 * half[2])];
    const box = (material: Material, at = centre): Body[] => [solidBody(at, half, BOXES.rounding, material)];
    const { cellsPerWavelength, mostCells } = ACCURACY.search.cells;
    const cellsFor = (permittivity: number): number =>
      cellsIn(rig, boundsOf(box(METAL)), wavelengthIn(rig, permittivity, topOf(observations)) / cellsPerWavelength);
    const dielectrics = [...BOXES.weaker, ...geometric(BOXES.denser)]
      .filter((relative) => relative * host >= 1 && relative <= Math.max(BOXES.densest / host, 2))
      .filter((relative) => cellsFor(relative * host) <= mostCells)
      .map((relative): Material => {
        const lossTangent = Math.min(BOXES.loss.most, BOXES.loss.perPermittivity * relative);
        return { kind: 'dielectric', permittivity: relative * host, lossTangent };
      });
    using model = new VolumeModel(frequenciesOf(observations), ACCURACY.search);
    const scan = depthScan(observations, centre).filter((place) => place.centre[2] - half[2] >= surface);
    const tried = async (material: Material): Promise<Guess> => {
      const { fields } = await model.linearise({ rig, bodies: box(material) }, [], quietContext());
      // The sizes tried are a ratio apart, so the echo's strength may be too.
      const best = bestDepth(
        scan,
        fields.map((field, rank) => matchOf(sweep[rank], field)),
        BOXES.ratio,
      );
      return { bodies: box(material, best.centre), cost: best.cost };
    };
    const guesses: Guess[] = [];
    for (const material of dielectrics) guesses.push(await tried(material));
    return dielectrics.length > 0 ? [...localMinima(guesses, BOXES.keptPerSize), await tried(METAL)] : [];
  },
);

/** `aspects` are the ratios tried between the two sides that face the antennas. */
export async function searchBoxes(
  observations: Observations,
  { point, away }: Position,
  aspects: number[],
  context: RunContext,
): Promise<Guess[]> {
  const wavelength = SPEED_OF_LIGHT / topOf(observations);
  const deepAxis = away.map(Math.abs).indexOf(Math.max(...away.map(Math.abs)));
  const halves = aspects.flatMap((aspect) =>
    geometric(BOXES.side).flatMap((side) =>
      geometric(BOXES.thickness)
        .filter((thickness) => thickness > BOXES.thinnest * side && thickness < (aspect === 1 ? 2 : 1) * side)
        .map((thickness) => {
          const lengths = [thickness, side * Math.sqrt(aspect), side / Math.sqrt(aspect)];
          return vectorFrom((axis) => (lengths[(axis - deepAxis + 3) % 3] * wavelength) / 2);
        }),
    ),
  );
  return (await inParallel(context, boxesOfSize, { observations, near: point }, halves.reverse())).flat();
}
