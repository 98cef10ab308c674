import type { Vector3 } from '../../common/grid.ts';
import { shapeInWords } from '../../common/named-arrays.ts';
import type { AntennaModel } from '../../physics/antenna/kinds.ts';
import {
  dimensionsOf,
  tripleAt,
  type AntennaTraits,
  type Physics,
  type Triples,
  type Side,
} from '../../physics/rig.ts';
import { checkDirections, hasPolarization } from '../../scan/check-antennas.ts';
import type { FolderReader } from './folder-reader.ts';
import type { Points, ScanDescription } from './schema.ts';
import { rowsOf, storedValues, unitVectors } from './values.ts';

async function directionsOf(
  entry: Points,
  count: number,
  physics: Physics,
  key: string,
  reader: FolderReader,
): Promise<Triples> {
  const flat = dimensionsOf(physics) === 2;
  let rows = entry;
  if (!Array.isArray(rows)) {
    const array = await storedValues(rows, key, reader);
    const wanted = `${rows.file} must hold one row of ${flat ? 'x, y' : 'x, y, z'} for each antenna`;
    rows = rowsOf(array, flat ? [2, 3] : [3]) ?? [];
    if (rows.length === 0) throw reader.fault(key, `${wanted}, but its shape is ${shapeInWords(array.shape)}`);
  }
  if (!flat && rows.some((row) => row.length < 3)) {
    throw reader.fault(key, 'a direction in a 3D scan needs three numbers: x, y and z');
  }
  const directions = Float64Array.from(rows.flatMap(([x, y, z = 0]) => [x, y, z]));
  checkDirections(directions, count, physics, key, (...fault) => reader.fault(...fault));
  return unitVectors(directions, key, reader);
}

/** It may stand in the antenna's entry or beside it. */
async function boresightOf(
  description: ScanDescription,
  side: Side,
  reader: FolderReader,
): Promise<Vector3 | undefined> {
  const [inside, beside] = [description[side]?.antenna?.boresight, description[side]?.boresight];
  if (inside && beside && String(inside) !== String(beside)) {
    throw reader.fault(`${side}.boresight`, `${side}.antenna.boresight gives another; keep one of the two`);
  }
  const stated = inside ?? beside;
  const key = inside ? `${side}.antenna.boresight` : `${side}.boresight`;
  return stated && tripleAt(await directionsOf([stated], 1, description.physics, key, reader), 0);
}

/**
 * What a description states of the `count` antennas of one side, and no key for what it does not.
 * `storedIndex` gives the row that an antenna has in the description's list.
 */
export async function traitsOf(
  description: ScanDescription,
  side: Side,
  count: number,
  storedIndex: (antenna: number) => number,
  reader: FolderReader,
): Promise<AntennaTraits> {
  const { physics } = description;
  const { antenna, polarizations } = description[side] ?? {};
  const traits: AntennaTraits = {};
  if (antenna) {
    const { boresight: _boresight, ...model } = antenna;
    // The schema is made from the kinds' dimensions, which the type checker cannot follow.
    traits.antenna = model as AntennaModel;
  }
  const key = `${side}.polarizations`;
  if (polarizations && hasPolarization(physics)) {
    const stored = await directionsOf(polarizations, count, physics, key, reader);
    traits.polarizations = stored.map((_, at) => stored[3 * storedIndex(Math.floor(at / 3)) + (at % 3)]);
  } else if (polarizations) {
    reader.warnings.add(`The description's ${key} were ignored, since ${physics} has no polarization to choose.`);
  }
  const boresight = await boresightOf(description, side, reader);
  return boresight ? { ...traits, boresight } : traits;
}

/** vector-3d needs the one `polarization` for a side that has no list. */
export function checkPolarized(description: ScanDescription, monostatic: boolean, reader: FolderReader): void {
  if (description.physics !== 'vector-3d' || description.polarization) return;
  const unlisted = (['sources', 'receivers'] as const).filter((side) => !description[side]?.polarizations);
  if (unlisted.length === 2) throw reader.missing('polarization', 'vector-3d needs it');
  if (unlisted.length === 1 && !monostatic) {
    throw reader.missing('polarization', `vector-3d needs it for the ${unlisted[0]}, or ${unlisted[0]}.polarizations`);
  }
}
