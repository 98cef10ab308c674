import type { Progress } from '../../solver/common/run-context.ts';
import type { MethodInput } from '../archive/datasets.ts';
import type { Settings } from '../archive/records.ts';

/** All that a run needs. A method is given its input here and nowhere else. */
export interface Job {
  method: string;
  settings: Settings;
  input: MethodInput;
  threads?: number;
}

/** What a child says while it works. `seconds` count from the start of the task. */
export type Notice =
  /** The settings are valid and the run fits in memory. */
  { type: 'admitted'; parameters: Settings } | { type: 'progress'; update: Progress; seconds: number };

export type ChildMessage =
  Notice | { type: 'value'; value: unknown } | { type: 'error'; message: string; badInput: boolean; stack?: string };
