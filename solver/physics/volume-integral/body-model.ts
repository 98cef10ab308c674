/** Bodies by the volume integral, on as few grids as will do. */
import type { RunContext } from '../../common/run-context.ts';
import { sumOf } from '../../numerics/arrays.ts';
import type { ForwardModel, Perturbation, Prediction, Scene } from '../forward-model.ts';
import { bodySpacing, type CellSize } from './body-grid.ts';
import { VolumeModel, type Accuracy } from './volume-model.ts';

export type BodyAccuracy = Accuracy & { cells: CellSize };

/** Bodies share a grid, and so see each other, where its cells are at most this much larger than they would be apart. */
const COARSER_TOGETHER = 1.5;

interface Group {
  members: number[];
  model: VolumeModel;
  forJacobian?: VolumeModel;
}

function groupsOf(scene: Scene, frequency: number, cells: CellSize): number[][] {
  const spacingOf = (bodies: Scene['bodies']): number => bodySpacing({ ...scene, bodies }, frequency, cells);
  const apart = Math.min(...scene.bodies.map((body) => spacingOf([body])));
  const members = [...scene.bodies.keys()];
  return spacingOf(scene.bodies) <= COARSER_TOGETHER * apart ? [members] : members.map((member) => [member]);
}

async function groupPrediction(
  { members, model, forJacobian }: Group,
  scene: Scene,
  perturbations: Perturbation[],
  context: RunContext,
): Promise<Prediction> {
  const own = (whole: Scene): Scene => ({ rig: whole.rig, bodies: members.map((member) => whole.bodies[member]) });
  const felt = perturbations.filter(
    ({ scene: { rig, bodies } }) =>
      rig !== scene.rig || members.some((member) => bodies[member] !== scene.bodies[member]),
  );
  const restricted = felt.map((perturbation) => ({ ...perturbation, scene: own(perturbation.scene) }));
  const apart = forJacobian && felt.length > 0 ? forJacobian : undefined;
  const prediction = await model.linearise(own(scene), apart ? [] : restricted, context);
  const { changes } = apart ? await apart.linearise(own(scene), restricted, context) : prediction;
  return { ...prediction, changes: perturbations.map((perturbation) => changes[felt.indexOf(perturbation)] ?? []) };
}

/** A Jacobian takes a solve for each adjoint mode but needs little accuracy, so it may come from coarser cells. */
export function bodyModel(
  frequencies: readonly number[],
  accuracy: BodyAccuracy,
  ofJacobian?: BodyAccuracy,
): ForwardModel {
  const owner = new DisposableStack();
  let groups: Group[] | undefined;
  return {
    async linearise(scene, perturbations, context) {
      groups ??= groupsOf(
        scene,
        Math.max(...frequencies),
        (typeof accuracy.cells === 'number' && ofJacobian ? ofJacobian : accuracy).cells,
      ).map((members) => ({
        members,
        model: owner.use(new VolumeModel(frequencies, accuracy)),
        forJacobian: ofJacobian && owner.use(new VolumeModel(frequencies, ofJacobian)),
      }));
      const parts: Prediction[] = [];
      for (const group of groups) parts.push(await groupPrediction(group, scene, perturbations, context));
      if (parts.length === 1) return parts[0];
      const added = (lists: ArrayLike<number>[][]): Float64Array[] =>
        frequencies.map((_, rank) =>
          sumOf(lists.filter((list) => list.length > 0).map((list) => Float64Array.from(list[rank]))),
        );
      return {
        fields: added(parts.map(({ fields }) => fields)),
        changes: perturbations.map((_, row) => added(parts.map(({ changes }) => changes[row]))),
        converged: parts.every(({ converged }) => converged),
        spacing: parts[0].spacing,
      };
    },
    [Symbol.dispose]: () => owner.dispose(),
  };
}
