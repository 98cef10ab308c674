import { totalmem } from 'node:os';
import { InputError } from '../../solver/common/input-error.ts';
import type { RunContext } from '../../solver/common/run-context.ts';
import { bindMethod } from '../../solver/methods/reconstruct.ts';
import type { Reconstruction } from '../../solver/common/result.ts';
import type { Settings } from '../archive/records.ts';
import { bytesInWords } from './bytes.ts';
import type { Job } from './protocol.ts';

const RUNTIME_BYTES = 150e6;

/** One in the main process, one in transit, and the solver's own with its prepared form. */
const INPUT_COPIES = 4;

function arrayBytes(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value !== 'object' || value === null) return 0;
  return Object.values(value).reduce<number>((sum, part) => sum + arrayBytes(part), 0);
}

/** The machine's memory, or its container's or cluster job's share. `EPSISCOPE_MEMORY`, in megabytes, overrides it. */
function memoryLimit(): number {
  const { EPSISCOPE_MEMORY, SLURM_MEM_PER_NODE } = process.env;
  const shares = [totalmem(), process.constrainedMemory(), 2 ** 20 * Number(SLURM_MEM_PER_NODE)];
  return 1e6 * Number(EPSISCOPE_MEMORY) || Math.min(...shares.filter((bytes) => bytes > 0));
}

export interface Admission {
  /** The settings with the defaults filled in. */
  parameters: Settings;
  run(context: RunContext): Promise<Reconstruction>;
}

/** Refuses a run whose input or settings are wrong, or that would not fit in memory. */
export async function admit({ method, settings, input }: Job): Promise<Admission> {
  const { parameters, memory, run } = await bindMethod(method, input, settings);
  const ofInput = { bytes: INPUT_COPIES * arrayBytes(input), reduce: 'the number of samples in the input' };
  const ofMethod = memory() ?? ofInput;
  const needed = RUNTIME_BYTES + ofInput.bytes + ofMethod.bytes;
  if (needed > memoryLimit()) {
    const { reduce } = ofMethod.bytes > ofInput.bytes ? ofMethod : ofInput;
    const amounts = `about ${bytesInWords(needed)} of memory, and ${bytesInWords(memoryLimit())} is available`;
    throw new InputError(`this run needs ${amounts}. Reduce ${reduce}`);
  }
  return { parameters: parameters as Settings, run };
}
