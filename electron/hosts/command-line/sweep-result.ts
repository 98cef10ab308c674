import { join } from 'node:path';
import type { Archive } from '../../archive/archive.ts';
import type { RunStatus } from '../../archive/records.ts';
import { writeFileWhole } from '../../archive/write-whole.ts';
import { valueInWords } from '../../jobs/settings.ts';
import { sweepCsv } from '../../jobs/sweep/csv.ts';
import { sweepPlot } from '../../jobs/sweep/plot.ts';
import { sweepTable, type SweepTable } from '../../jobs/sweep/table.ts';
import { permittivityInWords } from './object-tables.ts';
import { figure, percent, print, table } from './output.ts';
import { writeResult, type ResultOptions } from './result.ts';

/** "4 done, 1 failed". */
export function tally(runs: { status: RunStatus }[]): string {
  return [...Map.groupBy(runs, ({ status }) => status)].map(([status, some]) => `${some.length} ${status}`).join(', ');
}

function sweepInWords({ id, name, vary, runs, unread = [] }: SweepTable): string {
  const keys = Object.keys(vary);
  const rows = runs.map((run) => [
    ...[run.runId, run.scan, ...keys.map((key) => valueInWords(run.varied[key])), run.status],
    permittivityInWords({ permittivity: run.permittivity ?? undefined, interval: run.interval ?? undefined }),
    ...[percent(run.misfit), run.verdict ?? '', figure(run.seconds, 2), run.error ?? ''],
  ]);
  const heading = ['Run', 'Scan', ...keys, 'Status', 'Permittivity', 'Misfit', 'Verdict', 'Seconds', 'Error'];
  const skipped = unread.map(({ message }) => `\nNot read: ${message}`).join('');
  return `${name}\n\n${table([heading, ...rows])}\n\nSweep ${id}: ${tally(runs)}.${skipped}`;
}

/** Prints a sweep. `--out` gets its table, its plot, and a folder for each finished run. */
export async function giveSweep(options: ResultOptions, archive: Archive, id: string): Promise<SweepTable> {
  const sweep = sweepTable(archive, id);
  const { out, format } = options;
  if (out !== undefined) {
    const files = { json: `${JSON.stringify(sweep)}\n`, csv: sweepCsv(sweep), svg: sweepPlot(sweep) };
    for (const [ending, content] of Object.entries(files)) writeFileWhole(join(out, `sweep.${ending}`), content);
    for (const { runId, status } of sweep.runs) {
      if (status === 'done') await writeResult(archive, archive.runs.brief(runId), join(out, runId), format);
    }
  }
  const written = out === undefined ? '' : `\nWrote sweep.csv, sweep.svg, sweep.json and the maps to ${out}`;
  print(options, sweep, () => sweepInWords(sweep) + written);
  return sweep;
}
