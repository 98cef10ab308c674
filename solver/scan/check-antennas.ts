/** Refuses antennas that cannot exist. A rig that states nothing of its antennas always passes. */
import { boxCentre, boxSize, vectorFrom, type Vector3 } from '../common/grid.ts';
import { InputError } from '../common/input-error.ts';
import { significant } from '../common/significant.ts';
import { cross3, length3, unit3 } from '../numerics/vector3.ts';
import { ANTENNA_KINDS, antennaKindOf, type AntennaModel } from '../physics/antenna/kinds.ts';
import {
  dimensionsOf,
  receiverPositions,
  SPEED_OF_LIGHT,
  tripleAt,
  type Physics,
  type Side,
  type Triples,
} from '../physics/rig.ts';
import type { Scan } from './scan.ts';

/** Makes the error for a key of a scan description. */
export type Fault = (key: string, cause: string) => InputError;

/** In shortest wavelengths. A real aperture is a few, and one typed in centimetres is hundreds. */
const WIDEST_APERTURE = 20;
/** Likewise for a `length`, which lies along the boresight. A long flare stands for an open waveguide, so there is room. */
const LONGEST_FLARE = 300;
/** The sine of 3°. Nearer than that, what is left of a polarization across a direction is mostly its rounding. */
const PARALLEL_SINE = 0.05;

const inWords = (vector: Vector3): string => `(${vector.map((part) => significant(part, 3)).join(', ')})`;
const areParallel = (a: Vector3, b: Vector3): boolean => length3(cross3(unit3(a), unit3(b))) < PARALLEL_SINE;

export const hasPolarization = (physics: Physics): boolean => physics === 'vector-3d' || physics === 'te-2d';

/** For plane waves, their directions of travel. */
function placesOf({ sources, receivers }: Scan, side: Side): Triples {
  if (side === 'receivers' || sources.kind === 'monostatic') return receiverPositions(receivers);
  return sources.kind === 'points' ? sources.positions : sources.directions;
}

/** Refuses a list that is not one direction for each of `count` antennas. A boresight is a list of one. */
export function checkDirections(list: Triples, count: number, physics: Physics, key: string, fault: Fault): void {
  if (list.length !== 3 * count) {
    const given = list.length % 3 === 0 ? `${list.length / 3} direction` : `${list.length} number`;
    const antennas = count === 1 ? 'is 1 antenna' : `are ${count} antennas`;
    throw fault(key, `it gives ${given}${/^1 /.test(given) ? '' : 's'}, but there ${antennas}, and each needs one`);
  }
  for (let row = 0; row < count; row++) {
    const direction = tripleAt(list, row);
    const named = `${count > 1 ? `row ${row + 1}` : 'it'} is ${inWords(direction)}`;
    if (!direction.every(Number.isFinite)) throw fault(key, `${named}, but a direction must be finite`);
    if (direction.every((part) => part === 0)) throw fault(key, `${named}, but a direction cannot be zero`);
    if (dimensionsOf(physics) === 2 && Math.abs(direction[2]) > 1e-6 * length3(direction)) {
      throw fault(key, `${named}, but in ${physics} it must lie in the x-y plane`);
    }
  }
}

/** The metres that a size of an antenna cannot exceed, each with what it is in words. */
function sizeLimits(scan: Scan, side: Side, isFlare: boolean): [number, string][] {
  const { sweep, background, region } = scan;
  const speed = SPEED_OF_LIGHT / Math.sqrt(background.permittivity);
  const last = sweep.values[sweep.values.length - 1];
  const wavelengths = isFlare ? LONGEST_FLARE : WIDEST_APERTURE;
  // Traces do not state their band, and their sampling rate may lie far above it.
  const ofSweep: [number, string] =
    sweep.domain === 'frequency'
      ? [(wavelengths * speed) / last, `${wavelengths} times the shortest wavelength`]
      : [sweep.values.length > 1 ? speed * (last - sweep.values[0]) : Infinity, 'a wave travels during a trace'];
  if (!region || isFlare) return [ofSweep];
  // A loose region may reach up to the antennas or enclose them, so its nearest face says nothing.
  const [places, centre] = [placesOf(scan, side), boxCentre(region)];
  let distance = Math.max(...boxSize(region)) / 2;
  for (let at = 0; at < places.length; at += 3) {
    distance = Math.max(distance, length3(vectorFrom((axis) => places[at + axis] - centre[axis])));
  }
  return [ofSweep, [distance, 'the distance to the region']];
}

function checkModel(scan: Scan, side: Side, antenna: AntennaModel, fault: Fault): void {
  if (!Object.hasOwn(ANTENNA_KINDS, antenna.kind)) {
    const kinds = Object.keys(ANTENNA_KINDS).join(', ');
    throw fault(`${side}.antenna.kind`, `it is ${JSON.stringify(antenna.kind)}, but must be one of ${kinds}`);
  }
  for (const [name, { count }] of Object.entries(antennaKindOf(antenna).dimensions ?? {})) {
    const key = `${side}.antenna.${name}`;
    const stated: unknown = Reflect.get(antenna, name);
    if (stated === undefined) throw fault(key, 'the key is missing');
    const sizes = count === 1 ? [stated] : stated;
    if (!Array.isArray(sizes) || sizes.length !== count || sizes.some((size) => typeof size !== 'number')) {
      throw fault(key, `it must be ${count === 1 ? 'a number' : `a list of ${count} numbers`}`);
    }
    const given = sizes.join(' × ');
    if (!sizes.every((size) => size > 0 && size < Infinity)) {
      throw fault(key, `it is ${given}, but a size must be finite and above 0`);
    }
    for (const [limit, meaning] of sizeLimits(scan, side, name === 'length')) {
      if (Math.max(...sizes) <= limit) continue;
      const excess = `more than ${meaning} (${significant(limit, 3)} m)`;
      throw fault(key, `it is ${given} m, ${excess}; lengths are in metres, not millimetres or centimetres`);
    }
  }
}

/** Receivers that are level with each other and also with the region stand round it, as a ring does. */
function isPlanar({ physics, receivers, region }: Scan): boolean {
  if (dimensionsOf(physics) === 2) return false;
  if (receivers.kind === 'plane') return true;
  const level = receivers.positions[2];
  const beside = region !== undefined && (level < region.min[2] || level > region.max[2]);
  return beside && receivers.positions.every((value, at) => at % 3 !== 2 || value === level);
}

/** A wave has no field along its travel, so neither a plane wave nor an aperture can be polarized that way. */
function checkTransverse(scan: Scan, side: Side, fault: Fault): void {
  const other = side === 'sources' ? 'receivers' : 'sources';
  const shared = scan.sources.kind === 'monostatic' ? scan[other] : undefined;
  const {
    antenna = shared?.antenna,
    boresight = shared?.boresight,
    polarizations = shared?.polarizations,
  } = scan[side];
  const planeWaves = scan[side].kind === 'plane-waves';
  const directive = antenna ? antenna.kind !== 'dipole' : boresight !== undefined;
  if (planeWaves ? !polarizations : !directive) return;

  const key = polarizations ? `${scan[side].polarizations ? side : other}.polarizations` : 'polarization';
  const [places, planar] = [placesOf(scan, side), isPlanar(scan)];
  const centre = scan.region && boxCentre(scan.region);
  const facingFrom = (place: Vector3): Vector3 | undefined =>
    boresight ?? (planar ? [0, 0, 1] : centre && vectorFrom((axis) => centre[axis] - place[axis]));
  for (let index = 0; index < places.length / 3; index++) {
    const place = tripleAt(places, index);
    const polarization = polarizations ? tripleAt(polarizations, index) : scan.polarization;
    const travel = planeWaves ? place : facingFrom(place);
    if (!polarization || !travel || !areParallel(polarization, travel)) continue;
    const assumed = `; without ${side}.boresight it faces ${planar ? 'along z' : "the region's centre"}`;
    const along = planeWaves
      ? `the travel of plane wave ${index + 1}`
      : `the boresight of the antenna at ${inWords(place)}`;
    const cause = `${inWords(polarization)} lies along ${along}, but must lie across it`;
    throw fault(key, planeWaves || boresight ? cause : cause + assumed);
  }
}

const plainFault: Fault = (key, cause) => new InputError(cause, { place: `key ${key}` });

/** Throws an `InputError` that names the key. A reader passes `fault`, so that the error names its file as well. */
export function checkAntennas(scan: Scan, fault = plainFault): void {
  const { physics } = scan;
  const sides = ['sources', 'receivers'] as const;
  for (const side of sides) {
    const { kind, antenna, boresight, polarizations } = scan[side];
    if (kind === 'plane-waves' && (antenna ?? boresight)) {
      const key = `${side}.${antenna ? 'antenna' : 'boresight'}`;
      throw fault(key, 'plane waves have no antenna or boresight; for a horn, give its position as "points"');
    }
    if (antenna) checkModel(scan, side, antenna, fault);
    if (boresight) {
      if (boresight.length !== 3) throw fault(`${side}.boresight`, 'it must be three numbers: x, y and z');
      checkDirections(Float64Array.from(boresight), 1, physics, `${side}.boresight`, fault);
    }
    if (polarizations && hasPolarization(physics)) {
      checkDirections(polarizations, placesOf(scan, side).length / 3, physics, `${side}.polarizations`, fault);
    }
  }
  if (hasPolarization(physics)) for (const side of sides) checkTransverse(scan, side, fault);
}
