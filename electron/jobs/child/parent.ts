import type { ChildMessage } from '../protocol.ts';
import type { TaskRequest } from './tasks.ts';

/** Electron's `process.parentPort`. */
interface ParentPort {
  postMessage(message: unknown): void;
  on(event: 'message', listener: (event: { data: TaskRequest }) => void): void;
}

export interface Parent {
  send(message: ChildMessage): void;
  onRequest(listener: (request: TaskRequest) => void): void;
}

const die = (): void => void process.kill(process.pid, 'SIGKILL');

export function connectToParent(): Parent {
  const { parentPort } = process as { parentPort?: ParentPort };
  if (parentPort) {
    return {
      send: (message) => parentPort.postMessage(message),
      onRequest: (listener) => parentPort.on('message', ({ data }) => listener(data)),
    };
  }
  if (!process.connected) die();
  process.on('disconnect', die);
  return {
    send: (message) => void process.send?.(message, (error) => error && die()),
    onRequest: (listener) => process.on('message', listener),
  };
}
