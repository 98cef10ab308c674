/** Where each antenna of a rig stands and which way it looks. By reciprocity a receiver is a source at the same place. */
import { Complex } from '../../common/complex.ts';
import { boxCentre, type Box, type Vector3 } from '../../common/grid.ts';
import { across3, cross3, length3, minus3, scaled3, unit3 } from '../../numerics/vector3.ts';
import {
  dimensionsOf,
  receiverPosition,
  receiverPositions,
  tripleAt,
  wavenumber,
  type AntennaTraits,
  type Rig,
  type Side,
} from '../rig.ts';
import type { Element } from './antenna-kind.ts';
import { corrected } from './correction.ts';
import { antennaKindOf } from './kinds.ts';
import { stageHeight } from './stage.ts';

export interface Placement {
  planeWave: boolean;
  /** The position, or a plane wave's direction of travel. */
  at: Vector3;
  /** The dipoles' direction, or the plane wave's electric field. Scalar physics ignores it. */
  polarization: Vector3;
}

/** One antenna at one frequency. */
export interface Antenna extends Placement {
  /** For each of its dipoles, the offset x, y, z from `at` and the complex moment. */
  dipoles: Float64Array;
}

export const NUMBERS_PER_DIPOLE = 5;

const [ALONG_Y, ALONG_Z]: Vector3[] = [
  [0, 1, 0],
  [0, 0, 1],
];

export function traitsOf({ sources, receivers }: Rig, side: Side): AntennaTraits {
  const [own, other] = side === 'sources' ? [sources, receivers] : [receivers, sources];
  if (sources.kind !== 'monostatic') return own;
  return {
    antenna: own.antenna ?? other.antenna,
    polarizations: own.polarizations ?? other.polarizations,
    boresight: own.boresight ?? other.boresight,
    correction: own.correction ?? other.correction,
  };
}

/** Whether each channel is sent and received by one and the same antenna. */
export function isOneAntenna(rig: Rig): boolean {
  const [sent, received] = [traitsOf(rig, 'sources'), traitsOf(rig, 'receivers')];
  return (
    rig.sources.kind === 'monostatic' &&
    rig.channels.source.every((source, channel) => source === rig.channels.receiver[channel]) &&
    (Object.keys(sent) as (keyof AntennaTraits)[]).every((key) => sent[key] === received[key])
  );
}

/** The z that all the receivers share, if they lie in one plane before or behind the region. */
export function scanPlaneOf(rig: Rig, region: Box): number | undefined {
  const positions = receiverPositions(rig.receivers);
  const z = positions[2];
  const flat = dimensionsOf(rig.physics) === 3 && positions.every((part, at) => at % 3 < 2 || part === z);
  return flat && (rig.receivers.kind === 'plane' || z < region.min[2] || z > region.max[2]) ? z : undefined;
}

/** The rig with its antennas turned to the region: along z in a planar rig, and otherwise to its centre. */
export function facing<Whole extends Rig>(rig: Whole, region: Box): Whole {
  const aim = boxCentre(region);
  if (scanPlaneOf(rig, region) === undefined) return { ...rig, aim };
  const turned = (side: Side): Rig[Side] => {
    const { at, planeWave } = placementsOf(rig, side)(0);
    const boresight = traitsOf(rig, side).boresight ?? scaled3(ALONG_Z, at[2] <= aim[2] ? 1 : -1);
    return planeWave ? rig[side] : { ...rig[side], boresight };
  };
  if (rig.sources.kind === 'monostatic') return { ...rig, aim, receivers: turned('receivers') };
  return { ...rig, aim, sources: turned('sources'), receivers: turned('receivers') };
}

function rangeOf({ sources }: Rig, side: Side): number | undefined {
  return side === 'sources' && sources.kind === 'plane-waves' ? sources.range : undefined;
}

export function placementsOf(rig: Rig, side: Side): (index: number) => Placement {
  const { sources, receivers, stage, physics } = rig;
  const { polarizations } = traitsOf(rig, side);
  const planeWave = side === 'sources' && sources.kind === 'plane-waves';
  const range = rangeOf(rig, side);
  const riding = stage && (side === 'receivers' || stage.carriesSources) ? stage : undefined;
  const own =
    side === 'receivers' || sources.kind === 'monostatic'
      ? undefined
      : sources.kind === 'points'
        ? sources.positions
        : sources.directions;
  return (index) => {
    const at = own ? tripleAt(own, index) : receiverPosition(receivers, index);
    if (riding) at[2] += stageHeight(riding, at[0], at[1]);
    const stated =
      (polarizations ? tripleAt(polarizations, index) : rig.polarization) ??
      // Without a stated direction, in-plane antennas face the origin and measure the tangential field.
      (physics === 'te-2d'
        ? cross3(ALONG_Z, planeWave ? scaled3(at, -1) : at)
        : physics === 'tm-2d'
          ? ALONG_Z
          : ALONG_Y);
    const transverse = planeWave ? across3(stated, at) : stated;
    const polarization = length3(transverse) > 0 ? unit3(transverse) : transverse;
    return range ? { planeWave: false, at: scaled3(at, -range), polarization } : { planeWave, at, polarization };
  };
}

/** The dipoles of one side's antennas, in their own frame. */
export function elementsOf(rig: Rig, side: Side, frequency: number): Element[] {
  const { antenna = { kind: 'dipole' }, correction } = traitsOf(rig, side);
  const wave = { frequency, wavenumber: wavenumber(frequency, rig.background.permittivity) };
  const range = rangeOf(rig, side);
  // The reciprocal of a far dipole's field, exp(ikr)/4πr.
  if (range)
    return [{ across: 0, along: 0, ahead: 0, ...Complex.polar(4 * Math.PI * range, -wave.wavenumber * range) }];
  const elements = antennaKindOf(antenna).elements(antenna, wave);
  return correction ? corrected(elements, correction, wave) : elements;
}

/** The axes across the polarization, along it, and ahead. */
function frameOf(ahead: Vector3, polarization: Vector3): Vector3[] {
  const sideways = [polarization, ALONG_Y, ALONG_Z].map((axis) => across3(axis, ahead));
  const along = unit3(sideways.find((axis) => length3(axis) > 1e-6) ?? ALONG_Y);
  return [cross3(along, ahead), along, ahead];
}

function dipolesIn([across, along, ahead]: Vector3[], elements: Element[], dimensions: number): Float64Array {
  const dipoles = new Float64Array(NUMBERS_PER_DIPOLE * elements.length);
  elements.forEach((element, rank) => {
    const at = NUMBERS_PER_DIPOLE * rank;
    for (let axis = 0; axis < dimensions; axis++)
      dipoles[at + axis] = element.across * across[axis] + element.along * along[axis] + element.ahead * ahead[axis];
    dipoles[at + 3] = element.re;
    dipoles[at + 4] = element.im;
  });
  return dipoles;
}

export function antennasOf(rig: Rig, side: Side, frequency: number): (index: number) => Antenna {
  const [placed, elements] = [placementsOf(rig, side), elementsOf(rig, side, frequency)];
  const dimensions = dimensionsOf(rig.physics);
  const aim = rig.aim ?? (dimensions === 2 ? [0, 0, 0] : undefined);
  const { boresight = aim ? undefined : ALONG_Z, polarizations } = traitsOf(rig, side);
  const point = elements.every(({ across, along, ahead }) => across === 0 && along === 0 && ahead === 0);
  const parallel = point || (boresight && !polarizations && rig.physics !== 'te-2d');
  let dipoles: Float64Array | undefined;
  return (index) => {
    const { planeWave, at, polarization } = placed(index);
    if (!dipoles || !parallel) {
      const ahead = unit3(boresight ?? (aim && !point ? minus3(aim, at) : ALONG_Z));
      dipoles = dipolesIn(frameOf(ahead, polarization), elements, dimensions);
    }
    return { planeWave, at, polarization, dipoles };
  };
}
