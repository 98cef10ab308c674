import { InputError } from '../../../solver/common/input-error.ts';
import type { Json } from '../../../solver/common/json.ts';
import { parseParameters, type Method } from '../../../solver/method.ts';
import { checkInputKind } from '../../../solver/methods/reconstruct.ts';
import type { Archive } from '../../archive/archive.ts';
import type { NewExperiment } from '../../archive/experiments.ts';
import type { Settings, SweepPlan } from '../../archive/records.ts';
import type { Claim } from '../../archive/run-writer.ts';
import { settingsInWords } from '../settings.ts';

const MOST_SWEEP_RUNS = 100_000;

/** One run of a sweep. `settings` are the method's; `varied` may also name the reader's. */
export interface SweepPoint {
  datasetId: string;
  settings: Settings;
  varied: Settings;
}

/** Every combination of the values, with the last key changing fastest. */
export function combinations(vary: Record<string, Json[]>, scanCount: number): Settings[] {
  const count = Object.values(vary).reduce((product, values) => product * values.length, scanCount);
  if (count === 0) throw new InputError('a sweep needs a scan, and a value for each varied key');
  if (count > MOST_SWEEP_RUNS)
    throw new InputError(`that is ${count} runs, and a sweep holds ${MOST_SWEEP_RUNS} at most`);
  return Object.entries(vary).reduce<Settings[]>(
    (points, [key, values]) => points.flatMap((point) => values.map((value) => ({ ...point, [key]: value }))),
    [{}],
  );
}

/** The parameters of each point. A wrong value fails its own runs later; a sweep in which all would fail is refused. */
export function checkPoints(method: Method, points: Pick<SweepPoint, 'settings'>[]): Settings[] {
  const errors: unknown[] = [];
  const parameters = points.map(({ settings }) => {
    try {
      return parseParameters(method, settings) as Settings;
    } catch (error) {
      errors.push(error);
      return {};
    }
  });
  if (errors.length === points.length) throw errors[0];
  return parameters;
}

export function sweepName({ method, vary }: SweepPlan): string {
  const keys = Object.keys(vary);
  return `Sweep of ${method}${keys.length > 0 ? ` over ${keys.join(', ')}` : ''}`;
}

/** Records the experiment and all its runs as queued under `lease`. Call inside a transaction. */
export function recordSweep(
  archive: Archive,
  method: Method,
  experiment: NewExperiment & { id: string; sweep: SweepPlan },
  points: SweepPoint[],
  lease: string,
): Claim[] {
  const parameters = checkPoints(method, points);
  const { id: experimentId, createdAt } = archive.experiments.add(experiment);
  return points.map((point, index) => {
    const dataset = archive.datasets.get(point.datasetId);
    checkInputKind(method, dataset.kind);
    const name = `${dataset.name} ${settingsInWords(point.varied)}`.trim();
    return archive.lifecycle.add(
      { ...point, name, method: method.id, parameters: parameters[index], experimentId, createdAt },
      lease,
    );
  });
}
