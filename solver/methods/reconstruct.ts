import { availableParallelism } from 'node:os';
import { InputError } from '../common/input-error.ts';
import type { ArrayInput } from '../common/named-arrays.ts';
import { quietContext, type RunContext } from '../common/run-context.ts';
import type { Scan } from '../scan/scan.ts';
import { parseParameters, type MemoryEstimate, type Method, type ScanMethod } from '../method.ts';
import { DEFAULT_METHOD, loadMethod } from './registry.ts';
import type { Reconstruction } from '../common/result.ts';

export interface ReconstructOptions extends Partial<Omit<RunContext, 'unwatched'>> {
  /** `auto` unless given. */
  method?: string;
  /** Values for the method's parameters. */
  settings?: Record<string, unknown>;
}

const INPUT_IN_WORDS = { scan: 'a scan', arrays: 'a file of arrays' };

export function checkInputKind({ id, input }: Method, kind: Method['input']): void {
  if (kind !== input) throw new InputError(`${id} takes ${INPUT_IN_WORDS[input]}, and this is ${INPUT_IN_WORDS[kind]}`);
}

/** A method with its input and its checked settings. */
export interface BoundMethod {
  /** The settings with the defaults filled in. */
  parameters: Record<string, unknown>;
  memory(): MemoryEstimate | undefined;
  run(context: RunContext): Promise<Reconstruction>;
}

/** Refuses a wrong method, input or setting before any work is done. */
export async function bindMethod(
  id: string,
  input: Scan | ArrayInput,
  settings: Record<string, unknown>,
): Promise<BoundMethod> {
  const method = await loadMethod(id);
  checkInputKind(method, 'arrays' in input ? 'arrays' : 'scan');
  const parameters = parseParameters(method, settings);
  if (method.input === 'arrays' && 'arrays' in input) method.check(input);
  // The two kinds have just been matched, which the type checker cannot follow.
  const [matched, scan] = [method as ScanMethod, input as Scan];
  return {
    parameters,
    memory: () => matched.memory?.(scan, parameters),
    run: (context) => matched.run(scan, parameters, context),
  };
}

/** Runs a method in this process, on all the cores unless `threads` says otherwise. */
export async function reconstruct(input: Scan | ArrayInput, options: ReconstructOptions = {}): Promise<Reconstruction> {
  const quiet = quietContext(availableParallelism());
  const { settings = {}, progress = quiet.progress, signal = quiet.signal, threads = quiet.threads } = options;
  const { run } = await bindMethod(options.method ?? DEFAULT_METHOD, input, settings);
  signal.throwIfAborted();
  return run({ progress, signal, threads, unwatched: !options.progress });
}
