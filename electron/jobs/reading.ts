import { resolve } from 'node:path';
import type { z } from 'zod';
import { InputError } from '../../solver/common/input-error.ts';
import type { Method } from '../../solver/method.ts';
import { loadMethod } from '../../solver/methods/registry.ts';
import type { Settings } from '../archive/records.ts';
import type { NewDataset } from './datasets.ts';
import { pickSettings } from './settings.ts';

/** A file as a method's input, and those of the user's settings that are left for the method. */
export interface Reading extends NewDataset {
  settings: Settings;
}

export interface SplitSettings {
  importSettings: Settings;
  settings: Settings;
}

/** The settings of the readers that serve this method. */
export async function readerSchema({ input }: Method): Promise<z.ZodObject> {
  const { importParameters } = await import('../../solver/formats/import-parameters.ts');
  if (input === 'scan') return importParameters;
  const units = { lengthUnit: true, frequencyUnit: true, timeUnit: true, phaseUnit: true } as const;
  return importParameters.pick({ variable: true, columns: true, decimalMark: true, ...units });
}

/** Gives each key to the reader or to the method, or to both if both know it. */
export async function splitSettings(method: Method, given: Settings): Promise<SplitSettings> {
  const [readerKeys, methodKeys] = [(await readerSchema(method)).shape, method.parameters.shape].map(Object.keys);
  const unknown = Object.keys(given).find((key) => !readerKeys.includes(key) && !methodKeys.includes(key));
  if (unknown !== undefined) {
    const known = `it has ${methodKeys.join(', ') || 'none'}, and "methods ${method.id}" lists the reader's`;
    throw new InputError(`${method.id} has no such parameter; ${known}`, { place: `parameter ${unknown}` });
  }
  return {
    importSettings: pickSettings(given, (key) => readerKeys.includes(key)),
    settings: pickSettings(given, (key) => methodKeys.includes(key)),
  };
}

async function scanDataset(file: string, importSettings: Settings): Promise<NewDataset> {
  const { loadScan } = await import('../../solver/formats/load-scan.ts');
  return { input: await loadScan(file, importSettings), source: resolve(file), importSettings };
}

/** Reads a file as the kind of input that the method takes. */
export async function readDataset(method: Method, file: string, importSettings: Settings): Promise<NewDataset> {
  if (method.input === 'scan') return scanDataset(file, importSettings);
  const { loadArrays } = await import('../../solver/formats/load-arrays.ts');
  const input = await loadArrays(file, importSettings);
  method.check(input);
  return { input, source: resolve(file), importSettings };
}

export async function readInput(methodId: string, file: string, given: Settings = {}): Promise<Reading> {
  const method = await loadMethod(methodId);
  const { importSettings, settings } = await splitSettings(method, given);
  return { ...(await readDataset(method, file, importSettings)), settings };
}

/** The same for a method that is known to take a scan. With no settings to split, the method need not be loaded. */
export async function readScan(methodId: string, file: string, given?: Settings): Promise<Reading> {
  return given ? readInput(methodId, file, given) : { ...(await scanDataset(file, {})), settings: {} };
}
