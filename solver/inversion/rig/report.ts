/** The rig that was found, as a result reports it. */
import type { Estimate, FoundAntenna, FoundDrift, FoundRig } from '../../common/found-rig.ts';
import { beamOf } from '../../physics/antenna/beam.ts';
import { antennaKindOf } from '../../physics/antenna/kinds.ts';
import { traitsOf } from '../../physics/antenna/placement.ts';
import { dimensionsOf, type Side } from '../../physics/rig.ts';
import type { Job } from '../job.ts';
import { spread } from '../observations.ts';
import type { Solution } from '../solution.ts';
import { sidesOf } from './parts.ts';
import { AS_STATED, type RigState, type Take } from './state.ts';
import { rigInWords } from './summary.ts';

function antennaOf({ scan }: Job, { observations }: Solution, side: Side): FoundAntenna {
  const { antenna = { kind: 'dipole' }, correction } = traitsOf(observations.rig, side);
  const stated = traitsOf(scan, side).antenna;
  const correctionModes = correction?.modes.length ?? 0;
  const directive = antenna.kind !== 'dipole' || correctionModes > 0;
  const keys = Object.keys(antennaKindOf(antenna).dimensions ?? {});
  return {
    side: scan.sources.kind === 'monostatic' && sidesOf(scan).length === 1 ? 'both' : side,
    kind: antenna.kind,
    origin: stated?.kind === antenna.kind ? 'stated' : directive ? 'fitted' : 'assumed',
    dimensions: Object.fromEntries(keys.map((key) => [key, Reflect.get(antenna, key) as number | number[]])),
    correctionModes,
    beam: directive
      ? spread(observations.sweep, 3).map(({ frequency }) => ({
          frequency,
          ...beamOf(observations.rig, side, frequency),
        }))
      : [],
  };
}

export function foundRig(job: Job, solution: Solution): FoundRig {
  const { scan, rig } = job;
  const { unknowns, uncertainty } = solution;
  const { drift, ballOffset, hardware } = unknowns.rig;
  const estimateOf = (quantity: (state: RigState) => number): Estimate => ({
    value: quantity(unknowns.rig),
    deviation: uncertainty.deviationOf((nearby) => quantity(nearby.rig ?? AS_STATED)),
  });
  const driftOf = (take: Take): FoundDrift | undefined =>
    drift[take] === AS_STATED.drift[take]
      ? undefined
      : {
          delay: estimateOf((state) => state.drift[take].delay),
          gain: estimateOf((state) => Math.expm1(state.drift[take].gain)),
        };
  const height = (term: number, per = 1): Estimate =>
    estimateOf((state) => (state.hardware.stage?.heights[term] ?? 0) / per);
  const [target, axes] = [driftOf('target'), [0, 1, 2].slice(0, dimensionsOf(scan.physics))];
  const found = {
    antennas: sidesOf(scan).map((side) => antennaOf(job, solution, side)),
    drift: target && { target, calibration: driftOf('calibration') },
    ballOffset:
      ballOffset === AS_STATED.ballOffset
        ? undefined
        : axes.map((axis) => estimateOf((state) => state.ballOffset[axis])),
    stage: hardware.stage && {
      tilt: hardware.stage.reach.map((reach, axis) => height(axis, reach)),
      bow: [height(2), height(3)],
    },
    ports: scan.ports,
    calibrationMisfit: rig.calibration?.misfit,
  };
  return { ...found, summary: rigInWords(found) };
}
