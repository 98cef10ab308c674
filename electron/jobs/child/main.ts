// The entry of a child process. It does one task, and its parent then ends it.
import { flushCompileCache } from 'node:module';
import { InputError } from '../../../solver/common/input-error.ts';
import type { ChildMessage, Notice } from '../protocol.ts';
import { connectToParent } from './parent.ts';
import { tasks, warmUp, type TaskRequest } from './tasks.ts';

const parent = connectToParent();

function failure(error: unknown): ChildMessage {
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  return { type: 'error', message, stack, badInput: error instanceof InputError };
}

async function perform({ name, argument }: TaskRequest): Promise<ChildMessage> {
  const task = tasks[name] as (argument: unknown, notify: (notice: Notice) => void) => Promise<unknown>;
  const value = await task(argument, parent.send);
  // This process is killed rather than left to exit, which is when Node would save the cache.
  flushCompileCache();
  return { type: 'value', value };
}

process.on('uncaughtException', (error) => parent.send(failure(error)));
parent.onRequest((request) => void perform(request).catch(failure).then(parent.send));
// A failure here is met again, and reported, by the task.
if (process.argv[3]) warmUp(process.argv[3]).catch(() => undefined);
