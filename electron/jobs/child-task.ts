import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../solver/common/input-error.ts';
import type { Settings } from '../archive/records.ts';
import type { TaskArgument, TaskName, TaskValue } from './child/tasks.ts';
import type { ChildHandle, Launcher } from './launcher.ts';
import type { ChildMessage, Notice } from './protocol.ts';

const CHILD_ENTRY = fileURLToPath(new URL(`./child/main${extname(import.meta.url)}`, import.meta.url));

export class CancelledError extends Error {
  override readonly name = 'CancelledError';
}

type ProgressNotice = Extract<Notice, { type: 'progress' }>;

function deathOf(cause: string, output: string): Error {
  // Ctrl-C reaches every process of the terminal, and the child may be the first to go.
  if (cause === 'SIGINT') return new CancelledError('cancelled');
  const hint = cause === 'SIGKILL' ? ': it was killed, perhaps by the system for lack of memory' : '';
  const lastWords = output.split('\n').find((line) => /error/i.test(line)) ?? '';
  return new Error(`the solver process ended unexpectedly (${cause})${hint}${lastWords && `: ${lastWords.trim()}`}`);
}

/** One task in a process of its own. The process starts at once, so that it is ready when its input is. */
export class ChildTask<Name extends TaskName> {
  private readonly name: Name;
  private readonly child: ChildHandle;
  private readonly admission = Promise.withResolvers<Settings>();
  private readonly completion = Promise.withResolvers<TaskValue<Name>>();
  private readonly unheard: ProgressNotice[] = [];
  private listener = (notice: ProgressNotice): void => void this.unheard.push(notice);

  /** For a run: its parameters, once the child has accepted them. */
  readonly admitted = this.admission.promise;
  readonly value = this.completion.promise;

  /** A run's `methodHint` names the method to load while the input is on its way. */
  constructor(launch: Launcher, name: Name, methodHint?: string) {
    this.name = name;
    this.child = launch(CHILD_ENTRY, methodHint ? [name, methodHint] : [name]);
    this.child.onMessage((message) => this.receive(message as ChildMessage));
    this.child.onExit((cause, output) => this.completion.reject(deathOf(cause, output)));
    void this.value.catch(this.admission.reject).finally(() => this.child.kill());
    this.admitted.catch(() => undefined);
  }

  start(argument: TaskArgument<Name>): this {
    this.child.send({ name: this.name, argument });
    return this;
  }

  /** The listener also hears what was reported before it came. */
  onProgress(listener: (notice: ProgressNotice) => void): this {
    this.listener = listener;
    for (const notice of this.unheard.splice(0)) listener(notice);
    return this;
  }

  cancel(): void {
    this.child.kill();
    this.completion.reject(new CancelledError('cancelled'));
  }

  private receive(message: ChildMessage): void {
    if (message.type === 'progress') this.listener(message);
    else if (message.type === 'admitted') this.admission.resolve(message.parameters);
    else if (message.type === 'value') this.completion.resolve(message.value as TaskValue<Name>);
    else if (message.badInput) this.completion.reject(new InputError(message.message));
    else this.completion.reject(Object.assign(new Error(message.message), { stack: message.stack }));
  }
}
