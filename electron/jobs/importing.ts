import { sep } from 'node:path';
import type { Dataset, Settings } from '../archive/records.ts';
import { ChildTask } from './child-task.ts';
import type { ImportFailure } from './child/find-inputs.ts';
import { addDataset } from './datasets.ts';
import type { Workplace } from './execution.ts';
import type { ExampleRequest } from './simulated.ts';

export type { ImportFailure };

export interface ImportOutcome {
  datasets: Dataset[];
  failures: ImportFailure[];
}

export interface ImportOptions {
  method?: string;
  settings?: Settings;
  experimentId?: string;
  /** A temporary folder that holds the files, which the user need not hear of. */
  hiddenFolder?: string;
}

/** Adds every input among the files and folders. They are read in a child process, so the host stays responsive. */
export async function importPaths(
  { archive, launch }: Workplace,
  paths: string[],
  { method, settings = {}, experimentId, hiddenFolder }: ImportOptions = {},
): Promise<ImportOutcome> {
  const { inputs, failures } = await new ChildTask(launch, 'findInputs').start({ paths, settings, method }).value;
  const shown = (text: string): string =>
    hiddenFolder ? text.replaceAll(hiddenFolder + sep, '').replaceAll(hiddenFolder, 'the upload') : text;
  return {
    datasets: inputs.map(({ input, source, importSettings }) =>
      addDataset(archive, input, { source: source && shown(source), importSettings, experimentId }),
    ),
    failures: failures.map(({ file, message }) => ({ file: shown(file), message: shown(message) })),
  };
}

export async function importSample(
  { archive, launch }: Workplace,
  id: string,
  experimentId?: string,
): Promise<Dataset> {
  const { input, truth } = await new ChildTask(launch, 'simulateSample').start(id).value;
  return addDataset(archive, input, { truth, experimentId });
}

export async function importExample(
  { archive, launch, threads }: Workplace,
  { experimentId, ...request }: ExampleRequest & { experimentId?: string },
): Promise<Dataset> {
  const { input, ...origin } = await new ChildTask(launch, 'simulateExample').start({ ...request, threads }).value;
  return addDataset(archive, input, { ...origin, experimentId });
}
