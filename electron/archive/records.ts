import type { FoundObject } from '../../solver/common/found-object.ts';
import type { Box, Grid } from '../../solver/common/grid.ts';
import type { Json } from '../../solver/common/json.ts';
import type { Findings, Verdict } from '../../solver/common/result.ts';
import type { Ground, Physics } from '../../solver/physics/rig.ts';
import type { Calibration } from '../../solver/scan/scan.ts';

/** Parameter values by name. */
export type Settings = Record<string, Json>;

export const RUN_STATUSES = ['queued', 'running', 'done', 'failed', 'cancelled', 'interrupted'] as const;
export type RunStatus = (typeof RUN_STATUSES)[number];

/** What a list shows of a scan without reading its samples. */
export interface ScanSummary {
  physics: Physics;
  domain: 'frequency' | 'time';
  /** First and last value of the sweep in hertz or seconds, and how many there are. */
  sweep: { start: number; stop: number; count: number };
  sources: number;
  receivers: number;
  channels: number;
  calibration: Calibration['kind'];
  region?: Box;
  ground?: Ground;
  /** Whether z runs into a ground, known or not. */
  buried?: boolean;
  warnings: string[];
}

export interface ArraysSummary {
  arrays: { name: string; shape: number[]; complex: boolean; unit?: string }[];
  warnings: string[];
}

/** Where a simulated published case came from. Its true map is stored with it. */
export interface ExampleFacts {
  method: string;
  case: string;
  seed: number;
  /** What states the problem besides the arrays. A run of `method` takes them unless it sets its own. */
  settings: Settings;
  /** Of the true map. */
  grid: Grid;
}

/** An input as it was read, stored once. Its id comes from its content. Times are ISO 8601 throughout. */
interface DatasetFacts {
  id: string;
  name: string;
  createdAt: string;
  /** The path or upload it was read from; null for a simulation. */
  source: string | null;
  importSettings: Settings;
  bytes: number;
  /** The scene of a simulated sample. */
  truth: FoundObject[] | null;
  example: ExampleFacts | null;
}

/** `kind` is the `input` of the methods that can run on it. */
type ScanDataset = DatasetFacts & { kind: 'scan'; summary: ScanSummary };
type ArraysDataset = DatasetFacts & { kind: 'arrays'; summary: ArraysSummary };
export type Dataset = ScanDataset | ArraysDataset;

export interface SweepPlan {
  method: string;
  /** The same for every run. */
  settings: Settings;
  /** Every combination of these values is run on every scan. */
  vary: Record<string, Json[]>;
  /** Scans that could not be read, and so have no runs. */
  unread?: { file: string; message: string }[];
}

export interface Experiment {
  id: string;
  name: string;
  notes: string;
  createdAt: string;
  sweep: SweepPlan | null;
  runCount: number;
  datasetCount: number;
}

/** How far a repeated run's map lies from its original's. */
export interface Comparison {
  runId: string;
  identical: boolean;
  /** Largest absolute difference of a cell; null where the maps have no cell in common. */
  maxDifference: number | null;
  /** ‖new − original‖ / ‖original‖. */
  relativeDifference: number | null;
  sentence: string;
}

/** What is known of a run whatever its status. */
export interface RunFacts {
  id: string;
  name: string;
  method: string;
  status: RunStatus;
  /** The solver's time; null until the run is done. */
  seconds: number | null;
  createdAt: string;
  finishedAt: string | null;
  datasetId: string;
  datasetName: string;
  experimentId: string | null;
  /** The run that this one repeats. */
  parentId: string | null;
  /** What the user set. */
  settings: Settings;
  /** The settings with the defaults filled in. */
  parameters: Settings;
  /** In a sweep, this run's values of the varied keys. */
  varied: Settings | null;
  /** The version of Epsiscope that made it. */
  version: string;
  threads: number | null;
  tags: string[];
  notes: string;
  /** Why it failed. */
  error: string | null;
  /** Whether the map has an imaginary part. */
  hasLoss: boolean;
  /** The names of the method's further maps. x, y and z together are the components of a vector. */
  otherMaps: string[];
  /** Whether its dataset is a published case, with a true map. */
  hasTruth: boolean;
}

export interface RunFindings extends Findings {
  comparison?: Comparison;
}

/**
 * The result of the command line and the API. The findings are present exactly when the status is `done`.
 * Lists leave out the bulky ones: `fit`, `history`, and the stages' figures and plots.
 */
export type Run = RunFacts & Partial<RunFindings>;
export type FinishedRun = RunFacts & RunFindings;

export interface LogEntry {
  /** Since the run began. */
  seconds: number;
  stage: string;
  message?: string;
  objective?: number;
}

export const RUN_SORTS = [
  'created',
  'name',
  'method',
  'status',
  'verdict',
  'seconds',
  'misfit',
  'permittivity',
] as const;
export type RunSort = (typeof RUN_SORTS)[number];

export interface RunQuery {
  /** Words that must all occur in the name, dataset, experiment, method, status, verdict, tags, notes or id. */
  search?: string;
  experimentId?: string;
  datasetId?: string;
  method?: string;
  status?: RunStatus;
  verdict?: Verdict;
  tag?: string;
  /** List the deleted runs instead of the others. */
  deleted?: boolean;
  /** `created` and `desc` unless given. */
  sort?: RunSort;
  order?: 'asc' | 'desc';
  offset?: number;
  limit?: number;
}

export interface Page<Item> {
  items: Item[];
  /** How many match, on all pages. */
  total: number;
}

export interface RunChanges {
  name?: string;
  notes?: string;
  tags?: string[];
  experimentId?: string | null;
}

export interface ArchiveReport {
  ok: boolean;
  file: string;
  schemaVersion: number;
  bytes: number;
  runs: number;
  datasets: number;
  problems: string[];
}
