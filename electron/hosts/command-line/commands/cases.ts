import { join } from 'node:path';
import { InputError } from '../../../../solver/common/input-error.ts';
import { encodeNpz } from '../../../../solver/formats/npz.ts';
import type { CaseFigure } from '../../../../solver/method.ts';
import { loadMethod, loadMethods } from '../../../../solver/methods/registry.ts';
import { explain } from '../../../archive/errors.ts';
import { writeFileWhole } from '../../../archive/write-whole.ts';
import { CancelledError, ChildTask } from '../../../jobs/child-task.ts';
import { forkLauncher } from '../../../jobs/launcher.ts';
import { valueInWords } from '../../../jobs/settings.ts';
import { shellWord } from '../../../jobs/shell.ts';
import type { Options } from '../options.ts';
import { counted, figure, note, print, table } from '../output.ts';
import { progressDisplay } from '../progress.ts';

interface CaseName {
  method: string;
  case: string;
}

type FigureRow = CaseName & Omit<CaseFigure, 'ours'> & { ours: number | null; seconds: number; error?: string };

/** A case that fails is shown as missed, and does not stop the others. */
async function runCase(name: CaseName, threads?: number): Promise<FigureRow[]> {
  const [display, began] = [progressDisplay(), performance.now()];
  const seconds = (): number => Math.round(performance.now() - began) / 1000;
  const task = new ChildTask(forkLauncher, 'publishedCase').start({ ...name, threads });
  task.onProgress(({ update }) => display.update(update.fraction, `${name.method}, ${name.case}`));
  try {
    return (await task.value).map((each) => ({ ...name, ...each, seconds: seconds() }));
  } catch (error) {
    if (error instanceof CancelledError) throw error;
    return [
      { ...name, metric: 'run', published: null, ours: null, met: false, seconds: seconds(), error: explain(error) },
    ];
  } finally {
    display.clear();
  }
}

function figureTable(rows: FigureRow[]): string {
  if (rows.length === 0) return 'No published cases.';
  const lines = rows.map((row) => [
    ...[row.method, row.case, row.metric, figure(row.published, 4), figure(row.ours, 4), figure(row.unrefined, 4)],
    ...[row.goal ?? '', row.met ? 'yes' : 'NO', figure(row.seconds, 2), row.error ?? ''],
  ]);
  const heading = ['Method', 'Case', 'Metric', 'Published', 'Ours', 'Unrefined', 'Goal', 'Met', 'Seconds', 'Error'];
  return `${table([heading, ...lines])}\n\n${rows.filter(({ met }) => met).length} of ${counted(rows.length, 'figure')} met.`;
}

export async function reproduce(options: Options & { case?: string }, id?: string): Promise<void> {
  if (options.set) throw new InputError('published cases run with the defaults; "example" writes one to try --set on');
  const methods = id === undefined ? await loadMethods() : [await loadMethod(id)];
  const all = methods.flatMap((method) => method.cases.map(({ name }) => ({ method: method.id, case: name })));
  const chosen = all.filter((each) => options.case === undefined || each.case === options.case);
  if (options.case !== undefined && chosen.length === 0) {
    throw new InputError(`there is no case "${options.case}"; "methods ${id ?? 'METHOD'}" lists them`);
  }
  const rows: FigureRow[] = [];
  for (const [index, name] of chosen.entries()) {
    note(`Case ${index + 1} of ${chosen.length}: ${name.method}, ${name.case}`);
    rows.push(...(await runCase(name, options.threads)));
  }
  print(options, rows, () => figureTable(rows));
  const failures = rows.filter(({ error }) => error).length;
  if (failures > 0) throw new Error(`${counted(failures, 'case')} could not be run`);
}

export async function example(options: Options & { seed?: number }, method: string, name?: string): Promise<void> {
  const { seed, threads, out = '.' } = options;
  const task = new ChildTask(forkLauncher, 'simulateExample').start({ method, case: name, seed, threads });
  const display = progressDisplay();
  task.onProgress(({ update }) => display.update(update.fraction, update.stage));
  const { input, example: facts } = await task.value.finally(() => display.clear());

  const file = /\.npz$/i.test(out) ? out : join(out, `${method}-${facts.case}.npz`);
  writeFileWhole(file, encodeNpz(input.arrays));
  const sets = Object.entries(facts.settings).flatMap(([key, value]) => ['--set', `${key}=${valueInWords(value)}`]);
  const command = ['epsiscope', 'solve', method, file, ...sets].map(shellWord).join(' ');
  const answer = { file, method, case: facts.case, seed: facts.seed, settings: facts.settings, command };
  print(options, answer, () => `Wrote ${file} (simulated). Solve it with:\n${command}`);
}
