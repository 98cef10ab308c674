import type { AntennaKind } from './antenna-kind.ts';
import { conicalHorn } from './conical-horn.ts';
import { dipole } from './dipole.ts';
import { horn } from './horn.ts';
import { tabulated } from './tabulated.ts';

/** One entry for each kind of antenna, under the name that a scan description gives it. */
export const ANTENNA_KINDS = { dipole, horn, 'conical-horn': conicalHorn, tabulated };

/** An antenna of any kind. Plain data. */
export type AntennaModel = Parameters<(typeof ANTENNA_KINDS)[keyof typeof ANTENNA_KINDS]['elements']>[0];

export function antennaKindOf({ kind }: AntennaModel): AntennaKind<AntennaModel> {
  return ANTENNA_KINDS[kind] as AntennaKind<AntennaModel>;
}
