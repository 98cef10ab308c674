/** The scattered field of given targets, for callers that need no derivatives. */
import type { RunContext } from '../../common/run-context.ts';
import type { Prediction, Scene } from '../forward-model.ts';
import type { Rig } from '../rig.ts';
import type { Body } from '../shapes/body.ts';
import { VolumeModel, type Accuracy } from './volume-model.ts';

const EXACT: Accuracy = { forward: 6e-3, modes: 4e-3 };

export async function sceneField(
  scene: Scene,
  frequencies: readonly number[],
  accuracy: Accuracy,
  context: RunContext,
): Promise<Omit<Prediction, 'changes'>> {
  const prediction: Omit<Prediction, 'changes'> = { fields: [], converged: true };
  // A few frequencies at a time, so that memory does not grow with their number.
  const batch = 2 * context.threads;
  for (let first = 0; first < frequencies.length; first += batch) {
    using model = new VolumeModel(frequencies.slice(first, first + batch), accuracy);
    const { fields, converged } = await model.linearise(scene, [], context);
    prediction.converged &&= converged;
    prediction.fields.push(...fields);
  }
  return prediction;
}

/** The field of `bodies` on cells of at most `spacing` metres. */
export function bodyField(
  rig: Rig,
  frequencies: number[],
  bodies: Body[],
  spacing: number,
  context: RunContext,
): Promise<Omit<Prediction, 'changes'>> {
  return sceneField({ rig, bodies }, frequencies, { ...EXACT, cells: spacing }, context);
}
