/** Things that are not where the description says: the calibration ball, and the stage that carries the antennas. */
import { boxCentre, boxSize, type Vector3 } from '../../common/grid.ts';
import { believed, entry, scalar } from '../../common/parameter.ts';
import { scanPlaneOf } from '../../physics/antenna/placement.ts';
import { STAGE_TERMS } from '../../physics/antenna/stage.ts';
import { dimensionsOf, receiverCount, receiverPositions, sourceCount, type Rig } from '../../physics/rig.ts';
import { boxOfPoints } from '../../scan/preparation/region.ts';
import type { PreparedScan } from '../../scan/scan.ts';
import { RIG } from '../policy.ts';
import type { ParameterBlock } from './block.ts';
import { rigParameters } from './instrument.ts';

/** `wavenumber` is that at the top of the band. The gain takes up most of what a step does, so a step may be long. */
export function ballBlock({ physics }: Rig, wavenumber: number): ParameterBlock {
  const axes = [...'xyz'].slice(0, dimensionsOf(physics));
  return {
    name: 'ball',
    parameters: rigParameters(
      { of: ({ ballOffset }) => ballOffset, with: (state, ballOffset) => ({ ...state, ballOffset }) },
      axes.map((name, axis) => entry<Vector3>(axis, scalar(name, believed(0, RIG.ballOffset, 2 / wavenumber)))),
    ),
    advice: 'Measure the centre of the calibration ball again, to a millimetre or two.',
  };
}

/** Whether each position of the receiver has a source of its own, as when both ride on one carriage. */
export function sourcesRide({ sources, receivers, channels }: Rig): boolean {
  const count = receiverCount(receivers);
  return sources.kind !== 'plane-waves' && sourceCount(sources, receivers) === count && channels.source.length <= count;
}

/** For receivers that scan a plane; nothing for any other rig. */
export function stageBlock(scan: PreparedScan, wavenumber: number): ParameterBlock | undefined {
  if (receiverCount(scan.receivers) < RIG.fewestPositions || scanPlaneOf(scan, scan.region) === undefined)
    return undefined;
  const box = boxOfPoints(receiverPositions(scan.receivers));
  const [[x, y], [width, height]] = [boxCentre(box), boxSize(box)];
  const longest = Math.max(width, height) / 2;
  if (longest === 0) return undefined;
  const [names, carriesSources] = [Object.keys(STAGE_TERMS), sourcesRide(scan)];
  const flat = names.map(() => 0);
  return {
    name: 'stage',
    parameters: rigParameters(
      {
        of: ({ hardware }) => hardware.stage?.heights ?? flat,
        with: (state, heights) => ({
          ...state,
          hardware: {
            ...state.hardware,
            stage: { carriesSources, centre: [x, y], reach: [width / 2 || longest, height / 2 || longest], heights },
          },
        }),
      },
      names.map((name, term) => entry(term, scalar(name, believed(0, RIG.stageWarp * longest, 1 / wavenumber)))),
    ),
    advice: 'Level the stage, and check that it does not sag along its travel.',
  };
}
