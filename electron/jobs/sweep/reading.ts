import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../../solver/common/input-error.ts';
import type { Method } from '../../../solver/method.ts';
import type { Archive } from '../../archive/archive.ts';
import type { SweepPlan } from '../../archive/records.ts';
import { packDataset } from '../datasets.ts';
import { readDataset, splitSettings } from '../reading.ts';
import { checkPoints, combinations, type SweepPoint } from './plan.ts';

export interface SweepInputs {
  points: SweepPoint[];
  unread: NonNullable<SweepPlan['unread']>;
}

/** Stores each file once for every setting of its reader. One that cannot be read is listed, unless none can. */
export async function readSweepInputs(
  archive: Archive,
  method: Method,
  files: string[],
  { settings: fixed, vary }: SweepPlan,
  signal: AbortSignal,
): Promise<SweepInputs> {
  const split = await Promise.all(
    combinations(vary, files.length).map(async (varied) => ({
      varied,
      ...(await splitSettings(method, { ...fixed, ...varied })),
    })),
  );
  checkPoints(method, split);

  const inputs: SweepInputs = { points: [], unread: [] };
  for (const file of files) {
    for (const group of Map.groupBy(split, ({ importSettings }) => JSON.stringify(importSettings)).values()) {
      await setImmediate();
      if (signal.aborted) throw new Error('cancelled');
      try {
        const dataset = await readDataset(method, file, group[0].importSettings);
        const datasetId = archive.datasets.add(packDataset(dataset), false).id;
        for (const { settings, varied } of group) inputs.points.push({ datasetId, settings, varied });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        inputs.unread.push({ file, message: error.message });
      }
    }
  }
  if (inputs.points.length === 0) throw new InputError(inputs.unread[0].message);
  return inputs;
}
