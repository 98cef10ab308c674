/** Spreads independent pieces of work over threads that share the heap. The calling thread works too. */
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { checkpoint, type RunContext } from '../common/run-context.ts';
import { sharedHeap } from './heap.ts';

/** A function that other threads can find: it is the export `name` of the module at `url`. */
export interface Task<Common, Item, Result> {
  url: string;
  name: string;
  run(common: Common, item: Item): Result | Promise<Result>;
}

/** One call of `inParallel`, as posted to each worker. Threads claim items by counting `next` up. */
export interface Round {
  id: number;
  url: string;
  name: string;
  common: unknown;
  items: unknown[];
  next: Int32Array;
}

export type Reply = { id: number; index: number } & ({ result: unknown } | { error: Error });

/** Seconds between chances for progress to leave and a cancellation to arrive. */
const CHECKPOINT_PERIOD = 0.05;

const workers: Worker[] = [];
const listeners = new Map<number, (reply: Reply) => void>();
let rounds = 0;
let lastCheckpoint = 0;

/** Declares `export const name = task(import.meta.url, 'name', …)`. Arguments and results must be plain data. */
export function task<Common, Item, Result>(
  url: string,
  name: string,
  run: (common: Common, item: Item) => Result | Promise<Result>,
): Task<Common, Item, Result> {
  return { url, name, run };
}

/** Starts the threads ahead of need. They never keep the process alive. */
export function startWorkers(threads: number): Worker[] {
  while (workers.length < threads - 1) {
    const script = new URL(`./worker${extname(import.meta.url)}`, import.meta.url);
    const worker = new Worker(script, { workerData: sharedHeap() });
    worker.on('message', (reply: Reply) => listeners.get(reply.id)?.(reply));
    worker.unref();
    workers.push(worker);
  }
  return workers.slice(0, threads - 1);
}

/** The results of `work` on each item, in order. Put the longest items first. */
export async function inParallel<Common, Item, Result>(
  context: Pick<RunContext, 'threads' | 'signal'>,
  work: Task<Common, Item, Result>,
  common: Common,
  items: Item[],
): Promise<Result[]> {
  const helpers = startWorkers(context.threads).slice(0, Math.max(0, items.length - 1));
  const next = new Int32Array(new SharedArrayBuffer(4));
  const round: Round = { id: ++rounds, url: work.url, name: work.name, common, items, next };
  const results = new Array<Result>(items.length);
  const errors: unknown[] = [];
  let finished = 0;
  let wake: (() => void) | undefined;
  listeners.set(round.id, (reply) => {
    if ('error' in reply) errors.push(reply.error);
    else results[reply.index] = reply.result as Result;
    finished++;
    wake?.();
  });
  for (const helper of helpers) helper.postMessage(round);

  for (let index; errors.length === 0 && (index = Atomics.add(next, 0, 1)) < items.length; finished++) {
    try {
      results[index] = await work.run(common, items[index]);
      if (performance.now() - lastCheckpoint < 1000 * CHECKPOINT_PERIOD) continue;
      lastCheckpoint = performance.now();
      await checkpoint(context);
    } catch (error) {
      errors.push(error);
    }
  }
  // Even after a failure, claimed items must end before the caller frees the memory that they use.
  const claimed = Math.min(items.length, Atomics.exchange(next, 0, items.length));
  for (const helper of helpers) helper.ref();
  while (finished < claimed) await new Promise<void>((resolve) => (wake = resolve));
  listeners.delete(round.id);
  if (listeners.size === 0) for (const worker of workers) worker.unref();
  if (errors.length > 0) throw errors[0];
  return results;
}
