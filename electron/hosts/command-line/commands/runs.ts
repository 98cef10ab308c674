import type { Archive } from '../../../archive/archive.ts';
import type { Run, RunQuery } from '../../../archive/records.ts';
import { writeFileWhole } from '../../../archive/write-whole.ts';
import { exportFormat } from '../../../jobs/exports.ts';
import { permittivityInWords } from '../object-tables.ts';
import type { Options } from '../options.ts';
import { counted, figure, note, percent, print, table, timeInWords } from '../output.ts';
import { checkDestination, giveResult, type ResultOptions } from '../result.ts';
import { withArchive } from '../session.ts';

function runTable(runs: Run[]): string {
  if (runs.length === 0) return 'No runs.';
  return table([
    ['Id', 'Started', 'Method', 'Status', 'Permittivity', 'Misfit', 'Verdict', 'Name'],
    ...runs.map((run) => [
      ...[run.id, timeInWords(run.createdAt), run.method, run.status],
      ...[permittivityInWords({ ...run.objects?.[0], interval: undefined }), percent(run.misfit)],
      ...[run.verdict ?? '', run.name],
    ]),
  ]);
}

export function list(options: Options & RunQuery, words: string[]): Promise<void> {
  const { status, method, tag, deleted, limit } = options;
  return withArchive(options, ({ runs }) => {
    const { items, total } = runs.list({ search: words.join(' '), status, method, tag, deleted, limit });
    print(options, items, () => runTable(items));
    if (total > items.length) note(`${items.length} of ${counted(total, 'run')}`);
  });
}

export function show(options: ResultOptions, prefix: string): Promise<void> {
  return withArchive(options, (archive) => {
    const id = archive.runs.resolve(prefix);
    checkDestination(options);
    return giveResult(options, archive, id);
  });
}

export function log(options: Options, prefix: string): Promise<void> {
  return withArchive(options, ({ runs }) => {
    const entries = runs.log(runs.resolve(prefix));
    const rows = entries.map((at) => [at.seconds.toFixed(3), at.stage, figure(at.objective, 4), at.message ?? '']);
    print(options, entries, () => table([['Seconds', 'Stage', 'Objective', 'Message'], ...rows]));
  });
}

export function exportRun(options: ResultOptions & { bundle?: string }, prefix: string): Promise<void> {
  return withArchive(options, async (archive) => {
    const id = archive.runs.resolve(prefix);
    const { bundle, out = bundle && !options.format ? undefined : `epsiscope-${id}` } = options;
    if (bundle === undefined) archive.runs.finished(id);
    checkDestination({ ...options, out });
    if (bundle !== undefined) {
      writeFileWhole(bundle, await exportFormat('bundle').encode(archive, id));
      note(`Wrote ${bundle}`);
    }
    await giveResult({ ...options, out }, archive, id);
  });
}

export async function importRuns(options: Options, files: string[]): Promise<void> {
  const { readBundle } = await import('../../../archive/bundle-file.ts');
  const { importBundle } = await import('../../../archive/bundle.ts');
  await withArchive(options, (archive) => {
    const ids = archive.database.write(() => files.flatMap((file) => importBundle(archive, readBundle(file))));
    const runs = ids.map((id) => archive.runs.brief(id));
    print(options, runs, () => runTable(runs));
  });
}

/** A run on a cluster loses its task as well. */
async function cancelRun(archive: Archive, id: string): Promise<void> {
  archive.lifecycle.cancel(id);
  const { experimentId } = archive.runs.brief(id);
  if (experimentId && archive.clusterTasks.ofSweep(experimentId).some(({ runId }) => runId === id)) {
    await (await import('../../../jobs/slurm/collect.ts')).collectSweep(archive, experimentId);
  }
}

export function cancel(options: Options, prefix: string): Promise<void> {
  return withArchive(options, async (archive) => {
    const id = archive.runs.resolve(prefix);
    await cancelRun(archive, id);
    const run = archive.runs.brief(id);
    print(options, run, () => `Run ${id} is ${run.status}.`);
  });
}

export function remove(options: Options, prefix: string): Promise<void> {
  return withArchive(options, async (archive) => {
    const id = archive.runs.resolve(prefix);
    await cancelRun(archive, id);
    archive.annotations.setDeleted(id, true);
    print(options, { id, deleted: true }, () => `Deleted run ${id}. "runs restore ${id}" brings it back.`);
  });
}

export function restore(options: Options, prefix: string): Promise<void> {
  return withArchive(options, (archive) => {
    const id = archive.runs.resolve(prefix, true);
    archive.annotations.setDeleted(id, false);
    return giveResult({ json: options.json }, archive, id);
  });
}
