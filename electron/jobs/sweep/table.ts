import { InputError } from '../../../solver/common/input-error.ts';
import type { Verdict } from '../../../solver/common/result.ts';
import type { Archive } from '../../archive/archive.ts';
import { NotFoundError } from '../../archive/errors.ts';
import type { Run, RunStatus, Settings, SweepPlan } from '../../archive/records.ts';

/** One run of a sweep. The object's figures are those of the strongest one. */
export interface SweepRow {
  runId: string;
  scan: string;
  varied: Settings;
  status: RunStatus;
  permittivity: number | null;
  interval: [number, number] | null;
  lossTangent: number | null;
  centre: number[] | null;
  misfit: number | null;
  verdict: Verdict | null;
  seconds: number | null;
  error: string | null;
}

export interface SweepTable extends SweepPlan {
  id: string;
  name: string;
  runs: SweepRow[];
}

function rowOf(run: Run): SweepRow {
  const { permittivity = null, interval = null, lossTangent = null, centre = null } = run.objects?.[0] ?? {};
  const { id: runId, datasetName: scan, status, misfit = null, verdict = null, seconds, error } = run;
  const varied = run.varied ?? {};
  return { runId, scan, varied, status, permittivity, interval, lossTangent, centre, misfit, verdict, seconds, error };
}

function planOf({ experiments }: Archive, id: string): SweepPlan & { name: string } {
  const { name, sweep } = experiments.get(id);
  if (!sweep) throw new NotFoundError(`experiment "${id}" is not a sweep`);
  return { name, ...sweep };
}

/** In their order. Runs that were added to the sweep's experiment by hand are left out. */
export function sweepRuns(archive: Archive, id: string): Run[] {
  planOf(archive, id);
  return archive.runs.list({ experimentId: id, order: 'asc' }).items.filter((run) => run.varied);
}

export function sweepTable(archive: Archive, id: string): SweepTable {
  return { id, ...planOf(archive, id), runs: sweepRuns(archive, id).map(rowOf) };
}

/** The id of the one sweep whose id begins with `prefix`. */
export function resolveSweep({ experiments }: Archive, prefix: string): string {
  const matches = experiments.list().filter(({ id, sweep }) => sweep && prefix && id.startsWith(prefix.toLowerCase()));
  if (matches.length === 0) throw new NotFoundError(`there is no sweep "${prefix}"`);
  if (matches.length > 1) throw new InputError(`${matches.length} sweeps have an id that begins with "${prefix}"`);
  return matches[0].id;
}

export const isActive = ({ status }: { status: RunStatus }): boolean => status === 'queued' || status === 'running';
