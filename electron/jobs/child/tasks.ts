import { InputError } from '../../../solver/common/input-error.ts';
import { quietContext, type RunContext } from '../../../solver/common/run-context.ts';
import type { CaseFigure } from '../../../solver/method.ts';
import { loadMethod } from '../../../solver/methods/registry.ts';
import type { ArchiveReport } from '../../archive/records.ts';
import type { Outcome } from '../../archive/run-writer.ts';
import type { NewDataset } from '../datasets.ts';
import type { Job, Notice } from '../protocol.ts';
import type { ExampleRequest, SimulatedExample } from '../simulated.ts';
import { defaultThreads } from '../threads.ts';
import type { FoundInputs, InputSearch } from './find-inputs.ts';
import { detached, storableFindings, storableMaps } from './storable.ts';

type Notify = (notice: Notice) => void;
type CaseRequest = ExampleRequest & { threads?: number };

/** The signal never fires: a run is cancelled by ending its process. */
function reportingContext(notify: Notify, threads = defaultThreads()): RunContext & { seconds(): number } {
  const began = performance.now();
  const seconds = (): number => (performance.now() - began) / 1000;
  return {
    ...quietContext(threads),
    seconds,
    unwatched: false,
    progress: ({ preview, ...rest }) => {
      const update = preview ? { ...rest, preview: { grid: preview.grid, map: detached(preview.map) } } : rest;
      notify({ type: 'progress', update, seconds: seconds() });
    },
  };
}

/** Loads what a run needs while the parent is still reading the input. */
export async function warmUp(method: string): Promise<void> {
  await Promise.all([loadMethod(method), import('../admission.ts')]);
}

/** What a child process can be asked to do. Each loads its own modules. */
export const tasks = {
  async run(job: Job, notify: Notify): Promise<Outcome> {
    const { parameters, run } = await (await import('../admission.ts')).admit(job);
    notify({ type: 'admitted', parameters });
    const context = reportingContext(notify, job.threads);
    const { map, loss, others, ...findings } = await run(context);
    return {
      ...storableMaps({ map, loss, others }, findings.grid),
      findings: storableFindings(findings),
      parameters,
      seconds: context.seconds(),
      threads: context.threads,
    };
  },

  async publishedCase(request: CaseRequest, notify: Notify): Promise<CaseFigure[]> {
    const found = (await loadMethod(request.method)).cases.find(({ name }) => name === request.case);
    if (!found) throw new InputError(`${request.method} has no case "${request.case}"`);
    return found.run(reportingContext(notify, request.threads));
  },

  async findInputs(search: InputSearch): Promise<FoundInputs> {
    return (await import('./find-inputs.ts')).findInputs(search);
  },

  async simulateSample(id: string): Promise<NewDataset> {
    return (await import('../simulated.ts')).simulateSample(id);
  },

  async simulateExample(request: CaseRequest, notify: Notify): Promise<SimulatedExample> {
    return (await import('../simulated.ts')).simulateExample(request, reportingContext(notify, request.threads));
  },

  async checkArchive(file: string): Promise<ArchiveReport> {
    return (await import('../../archive/maintenance.ts')).checkArchiveAt(file);
  },

  async backUpArchive({ file, path }: { file: string; path: string }): Promise<{ file: string; bytes: number }> {
    return (await import('../../archive/maintenance.ts')).backUpArchive(file, path);
  },
};

export type TaskName = keyof typeof tasks;
export type TaskArgument<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskValue<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;

export interface TaskRequest {
  name: TaskName;
  argument: unknown;
}
