/** From unknowns to the readings that they predict, and the Jacobian of those by finite differences of the scene. */
import { addMultiple, Complex } from '../common/complex.ts';
import { valueAt } from '../common/per-frequency.ts';
import type { RunContext } from '../common/run-context.ts';
import { plus3 } from '../numerics/vector3.ts';
import type { ForwardModel, Perturbation, Prediction, Scene } from '../physics/forward-model.ts';
import type { Body } from '../physics/shapes/body.ts';
import type { BlockParameter, SpectralParameter, Unknowns } from './blocks/block.ts';
import { visible } from './misfit.ts';
import type { FrequencyData, Observations } from './observations.ts';
import { equipped, responseOf, type Response } from './rig/state.ts';

/** One scan and the model that explains it. */
export interface Simulation {
  observations: Observations;
  model: ForwardModel;
}

/** The unknowns with one parameter changed by `step`. */
export interface Nudge extends Pick<Perturbation, 'affects'> {
  unknowns: Unknowns;
  step: number;
}

export interface Linearised extends Omit<Prediction, 'changes'> {
  /** What the instrument would read at each frequency; `fields` are the scattered fields alone. */
  readings: ArrayLike<number>[];
  /** The Jacobian's columns at one frequency in units of its level, for each nudge; none where that changes nothing. */
  columnsAt(rank: number): (Float64Array | undefined)[];
}

export function nudged(unknowns: Unknowns, parameter: BlockParameter, share: number): Nudge {
  const value = parameter.read(unknowns);
  const step = share * parameter.step * (value + share * parameter.step > parameter.upper ? -1 : 1);
  return { unknowns: parameter.write(unknowns, value + step), step, affects: parameter.affects };
}

/** At every frequency at once, since none feels another's. */
export function nudgedEverywhere(
  unknowns: Unknowns,
  parameter: SpectralParameter,
  frequencies: number[],
  step: number,
): Nudge {
  const values = new Map(parameter.read(unknowns));
  for (const frequency of frequencies) values.set(frequency, Complex.from(valueAt(values, frequency)).shifted(step));
  return { unknowns: parameter.write(unknowns, values), step };
}

/** What a scan looked at. With the scene of other unknowns as `like`, it is that very object if nothing differs. */
function sceneOf({ rig, ball }: Observations, unknowns: Unknowns, like?: { unknowns: Unknowns; scene: Scene }): Scene {
  const state = unknowns.rig;
  const placed = (body: Body): Body[] =>
    like && like.unknowns.rig?.ballOffset === state?.ballOffset
      ? like.scene.bodies
      : [{ ...body, centre: plus3(body.centre, state?.ballOffset ?? [0, 0, 0]) }];
  const scene: Scene = {
    rig: state ? equipped(rig, state.hardware) : rig,
    bodies: ball ? placed(ball) : unknowns.bodies,
    voxels: ball ? undefined : unknowns.voxels,
  };
  const same = like && (['rig', 'bodies', 'voxels'] as const).every((part) => scene[part] === like.scene[part]);
  return same ? like.scene : scene;
}

/** The response that is still in the data, after what has been taken out of them. */
function remainingResponse(
  { take }: Observations,
  { frequency, undone }: FrequencyData,
  { rig }: Unknowns,
): Record<keyof Response, Complex> {
  const { factor, trace } = rig ? responseOf(rig, take, frequency) : undone;
  return {
    factor: Complex.from(factor).over(undone.factor),
    trace: Complex.from(trace).minus(undone.trace).over(undone.factor),
  };
}

/** Σ factor · field over the terms whose factor is not zero; nothing if there are none. */
function combination(terms: [Complex, ArrayLike<number> | undefined][]): Float64Array | undefined {
  let sum: Float64Array | undefined;
  for (const [factor, field] of terms)
    if (field && factor.abs() > 0) addMultiple((sum ??= new Float64Array(field.length)), factor, field);
  return sum;
}

export async function linearised(
  { observations, model }: Simulation,
  unknowns: Unknowns,
  nudges: Nudge[],
  context: RunContext,
): Promise<Linearised> {
  const scene = sceneOf(observations, unknowns);
  const perturbations = nudges.map((nudge) => ({
    scene: sceneOf(observations, nudge.unknowns, { unknowns, scene }),
    affects: nudge.affects,
  }));
  const felt = perturbations.filter((perturbation) => perturbation.scene !== scene);
  const { changes, ...prediction } = await model.linearise(scene, felt, context);
  const changeOf = perturbations.map((perturbation) => changes[felt.indexOf(perturbation)]);
  const { sweep } = observations;
  const responses = sweep.map((data) => remainingResponse(observations, data, unknowns));
  const readings = prediction.fields.map((field, rank) => {
    const { factor, trace } = responses[rank];
    // prettier-ignore
    return (unknowns.rig && combination([[factor, field], [trace, sweep[rank].empty]])) ?? field;
  });
  const columnsAt = (rank: number): (Float64Array | undefined)[] =>
    nudges.map((nudge, row) => {
      const [data, before] = [sweep[rank], responses[rank]];
      const after =
        nudge.unknowns.rig === unknowns.rig ? before : remainingResponse(observations, data, nudge.unknowns);
      const scale = 1 / (nudge.step * data.level);
      const column = combination([
        [before.factor.scaled(scale), changeOf[row]?.[rank]],
        [after.factor.minus(before.factor).scaled(scale), prediction.fields[rank]],
        [after.trace.minus(before.trace).scaled(scale), data.empty],
      ]);
      return column && visible(data, column);
    });
  return { ...prediction, readings, columnsAt };
}
