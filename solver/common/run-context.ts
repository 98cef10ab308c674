import { setImmediate } from 'node:timers/promises';
import type { Grid } from './grid.ts';

export interface Progress {
  stage: string;
  /** Share of the whole run that is done, 0 to 1. */
  fraction: number;
  /** A line for the run's log. */
  message?: string;
  /** The value being minimised, for the convergence plot. */
  objective?: number;
  /** The map as it stands. Sent a few times a second at most. */
  preview?: { grid: Grid; map: Float32Array };
}

/** What long work needs from whoever started it. */
export interface RunContext {
  progress(update: Progress): void;
  signal: AbortSignal;
  threads: number;
  /** True where nobody looks at previews, which then need not be painted. */
  unwatched?: boolean;
}

/** A context that reports to nobody and is never cancelled. */
export function quietContext(threads = 1): RunContext {
  return { progress: () => undefined, signal: new AbortController().signal, threads, unwatched: true };
}

/** Lets progress leave and a cancellation arrive. Long loops await it a few times a second. */
export async function checkpoint({ signal }: Pick<RunContext, 'signal'>): Promise<void> {
  await setImmediate();
  signal.throwIfAborted();
}

/** The context of a part of the work, whose own 0 to 1 covers `from` to `to` of the whole. */
export function within(context: RunContext, from: number, to: number): RunContext {
  return {
    ...context,
    progress: (update) => context.progress({ ...update, fraction: from + (to - from) * update.fraction }),
  };
}
