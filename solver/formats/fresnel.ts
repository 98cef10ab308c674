import type { Scan } from '../scan/scan.ts';
import { readFresnel2d } from './fresnel-2d.ts';
import { readFresnel3d } from './fresnel-3d.ts';
import { fresnelDatabaseOf } from './fresnel-rows.ts';
import type { ImportSettings } from './import-parameters.ts';

/** A scan of any of the Institut Fresnel databases. */
export function readFresnel(narrow: Uint8Array, file: string, settings: ImportSettings = {}): Scan {
  const read = fresnelDatabaseOf(narrow, file) === '3d' ? readFresnel3d : readFresnel2d;
  return read(narrow, file, settings);
}
