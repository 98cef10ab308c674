import type { Json } from '../../solver/common/json.ts';
import type {
  ArchiveReport,
  Dataset,
  Experiment,
  LogEntry,
  Page,
  Run,
  RunChanges,
  RunQuery,
  Settings,
} from '../archive/records.ts';
import type { ArchiveEvent, RunProgress } from '../jobs/events.ts';
import type { ImportOutcome } from '../jobs/importing.ts';
import type { MethodInfo } from '../jobs/method-info.ts';
import type { RerunRequest, RunRequest } from '../jobs/requests.ts';
import type { ExampleRequest } from '../jobs/simulated.ts';
import type { SweepTable } from '../jobs/sweep/table.ts';

export type { FoundLayer, FoundObject } from '../../solver/common/found-object.ts';
export type { FoundAntenna, FoundRig } from '../../solver/common/found-rig.ts';
export type { Box, Grid, Vector3 } from '../../solver/common/grid.ts';
export type { Stage } from '../../solver/common/journal.ts';
export type { Json } from '../../solver/common/json.ts';
export type { Plot } from '../../solver/common/plot.ts';
export type { ArrayLayout } from '../../solver/method.ts';
export type { FrequencyFit, Verdict } from '../../solver/common/result.ts';
export type * from '../archive/records.ts';
export type { ArchiveEvent, RunProgress } from '../jobs/events.ts';
export type { ImportFailure } from '../jobs/importing.ts';
export type { MethodInfo, ParameterSchema } from '../jobs/method-info.ts';
export type { RunRequest } from '../jobs/requests.ts';
export type { SweepRow, SweepTable } from '../jobs/sweep/table.ts';

/** The body of every answer with a status of 400 (bad input), 401, 403, 404 or 500. */
export interface ApiFailure {
  error: string;
}

export interface About {
  version: string;
  apiVersion: 1;
  archiveFolder: string;
  threads: number;
}

export interface SampleInfo {
  id: string;
  title: string;
  summary: string;
}

export interface ExportFormatInfo {
  id: string;
  title: string;
}

/** Files or folders on the machine that runs the API, or the content of an upload. */
export type ImportRequest = ({ paths: string[] } | { uploadId: string; files?: string[] }) & {
  /** A method that takes arrays: each file is read as its input, rather than as a scan. */
  method?: string;
  /** The reader's settings. */
  settings?: Settings;
  experimentId?: string;
};

export interface SweepRequest {
  datasetIds: string[];
  method?: string;
  settings?: Settings;
  vary?: Record<string, Json[]>;
  name?: string;
}

/** Little-endian float32, x fastest. The header `X-Grid` holds its grid as JSON. */
export type MapBytes = ArrayBuffer;

/** Every route under `/api`. Bodies and replies are JSON unless they are `Blob` or bytes; `null` is status 204. */
export interface Routes {
  'GET /about': { reply: About };
  /** Server-sent events, each with one {@link ArchiveEvent} as its data. */
  'GET /events': { reply: ArchiveEvent };
  'GET /methods': { reply: MethodInfo[] };
  'GET /samples': { reply: SampleInfo[] };
  /** Simulates the sample and adds it. */
  'POST /samples/:id': { body: { experimentId?: string }; reply: Dataset };

  /** Simulates a published case of a method that takes arrays, and adds it with its true map. */
  'POST /examples': { body: ExampleRequest & { experimentId?: string }; reply: Dataset };

  'GET /experiments': { reply: Experiment[] };
  'POST /experiments': { body: { name: string; notes?: string }; reply: Experiment };
  'PATCH /experiments/:id': { body: { name?: string; notes?: string }; reply: Experiment };
  /** Hides the experiment; its runs and datasets stay. */
  'DELETE /experiments/:id': { reply: null };
  'POST /experiments/:id/restore': { reply: Experiment };
  'PUT /experiments/:id/datasets/:datasetId': { reply: null };
  'DELETE /experiments/:id/datasets/:datasetId': { reply: null };

  /** Opens a temporary folder, which lasts until it is deleted or the host stops. */
  'POST /uploads': { reply: { id: string } };
  /** `path` is the file's place in the upload, with forward slashes. */
  'PUT /uploads/:id': { query: { path: string }; body: Blob; reply: null };
  'DELETE /uploads/:id': { reply: null };

  'GET /datasets': { query: { experimentId?: string }; reply: Dataset[] };
  /** Adds every scan among the files. Those that could not be read are listed beside them. */
  'POST /datasets': { body: ImportRequest; reply: ImportOutcome };
  'GET /datasets/:id': { reply: Dataset };
  'PATCH /datasets/:id': { body: { name: string }; reply: Dataset };
  /** Hides the dataset; its runs stay and can still be repeated. */
  'DELETE /datasets/:id': { reply: null };
  'POST /datasets/:id/restore': { reply: Dataset };

  /** 100 runs unless `limit` is given, and 1000 at most. */
  'GET /runs': { query: RunQuery; reply: Page<Run> };
  'POST /runs': { body: RunRequest; reply: Run };
  'GET /runs/:id': { reply: Run };
  'PATCH /runs/:id': { body: RunChanges; reply: Run };
  /** Cancels the run if it is active. It can be restored until the archive is compacted. */
  'DELETE /runs/:id': { reply: null };
  'POST /runs/:id/restore': { reply: Run };
  'POST /runs/:id/cancel': { reply: Run };
  'POST /runs/:id/rerun': { body: RerunRequest; reply: Run };
  'GET /runs/:id/log': { reply: LogEntry[] };
  'GET /runs/:id/map': { reply: MapBytes };
  'GET /runs/:id/loss': { reply: MapBytes };
  /** One of the run's `otherMaps`. */
  'GET /runs/:id/maps/:name': { reply: MapBytes };
  /** The true map, on a grid of its own, of a run that `hasTruth`. */
  'GET /runs/:id/truth': { reply: MapBytes };
  /** The latest map of a run in progress; 404 when there is none. */
  'GET /runs/:id/preview': { reply: MapBytes };
  /** A small PNG of the map's projection. */
  'GET /runs/:id/thumbnail': { reply: Blob };
  /** The page's own state, JSON null until it is saved. */
  'GET /runs/:id/view': { reply: Json };
  'PUT /runs/:id/view': { body: Json; reply: null };
  /** A download in one of the formats of `GET /export-formats`. */
  'GET /runs/:id/export/:format': { reply: Blob };
  'GET /export-formats': { reply: ExportFormatInfo[] };
  'POST /bundles': { body: Blob; reply: Run[] };
  'GET /tags': { reply: { tag: string; count: number }[] };
  /** This host's active runs, the running one first. */
  'GET /queue': { reply: { run: Run; progress: RunProgress | null }[] };

  /** A sweep is an experiment, and has that experiment's id. */
  'POST /sweeps': { body: SweepRequest; reply: SweepTable };
  'GET /sweeps/:id': { reply: SweepTable };
  'GET /sweeps/:id/csv': { reply: Blob };
  /** Queues again every run that is not done. */
  'POST /sweeps/:id/resume': { reply: SweepTable };
  /** Takes in what a cluster has finished of a sweep that the command line submitted. */
  'POST /sweeps/:id/collect': { reply: SweepTable };
  'POST /sweeps/:id/cancel': { reply: SweepTable };

  'POST /archive/check': { reply: ArchiveReport };
  'POST /archive/backup': { body: { path: string }; reply: { file: string; bytes: number } };
  /** Removes for good what was deleted. */
  'POST /archive/compact': { reply: { bytesBefore: number; bytesAfter: number } };
}

export type RouteName = keyof Routes;
export type Reply<Name extends RouteName> = Routes[Name]['reply'];
