/** The body of each of the pool's threads. */
import { parentPort, workerData } from 'node:worker_threads';
import { joinHeap, type SharedHeap } from './heap.ts';
import type { Reply, Round, Task } from './pool.ts';

type TaskModule = Record<string, Task<unknown, unknown, unknown>>;

joinHeap(workerData as SharedHeap);
const loaded = new Map<string, TaskModule>();

parentPort?.on('message', async ({ id, url, name, common, items, next }: Round) => {
  const module = loaded.get(url) ?? ((await import(url)) as TaskModule);
  loaded.set(url, module);
  for (let index; (index = Atomics.add(next, 0, 1)) < items.length;) {
    let reply: Reply;
    try {
      reply = { id, index, result: await module[name].run(common, items[index]) };
    } catch (error) {
      reply = { id, index, error: error instanceof Error ? error : new Error(String(error)) };
    }
    parentPort?.postMessage(reply);
  }
});
