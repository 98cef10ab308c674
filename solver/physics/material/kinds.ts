import type { Complex } from '../../common/complex.ts';
import { debye } from './debye.ts';
import { dielectric } from './dielectric.ts';
import type { MaterialKind } from './material-kind.ts';
import { metal } from './metal.ts';

/** One entry for each kind of material. */
const MATERIAL_KINDS = { dielectric, debye, metal };

/** A material of any kind. Plain data. */
export type Material = Parameters<(typeof MATERIAL_KINDS)[keyof typeof MATERIAL_KINDS]['permittivityAt']>[0];

export function materialKindOf({ kind }: Material): MaterialKind<Material> {
  return MATERIAL_KINDS[kind] as MaterialKind<Material>;
}

export function permittivityOf(material: Material, hertz: number): Complex | 'metal' {
  return materialKindOf(material).permittivityAt(material, hertz);
}

export function isDispersive(material: Material): boolean {
  const [low, high] = [1e9, 2e9].map((hertz) => permittivityOf(material, hertz));
  return low !== 'metal' && high !== 'metal' && low.minus(high).abs() > 0;
}
