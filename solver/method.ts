import type { z } from 'zod';
import type { Grid } from './common/grid.ts';
import type { Json } from './common/json.ts';
import type { ArrayInput } from './common/named-arrays.ts';
import type { RunContext } from './common/run-context.ts';
import { parseSettings } from './common/settings.ts';
import type { Scan } from './scan/scan.ts';
import type { Reconstruction } from './common/result.ts';

/** One figure of a paper beside ours. */
export interface CaseFigure {
  metric: string;
  published: number | null;
  ours: number;
  met: boolean;
  /** What `met` asks of `ours`, in a few characters: "≤ 0.16". */
  goal?: string;
  /** Our figure before the refinement against the forward model, where there is one. */
  unrefined?: number;
}

export interface PublishedCase {
  /** Unique within its method, and fit for a file name: "test-1". */
  name: string;
  /** The target and the noise, in a line. */
  description?: string;
  run(context: RunContext): Promise<CaseFigure[]>;
}

/** The most memory that a run will take, and what the user can reduce: "resolution or the region". */
export interface MemoryEstimate {
  bytes: number;
  reduce: string;
}

export interface DeclaredArray {
  name: string;
  /** Other names that it may have in a file. */
  aliases?: string[];
  /** Lengths, or names of lengths that must agree between arrays; slowest axis first. A single number has none. */
  shape: (number | string)[];
  complex?: boolean;
  unit?: string;
  help: string;
  optional?: boolean;
  /** Whether the file's principal array will do, whatever its name. */
  principal?: boolean;
}

/** One set of arrays that a method can work from. */
export interface ArrayLayout {
  name: string;
  arrays: DeclaredArray[];
  /** The least and the greatest of each named length. */
  limits: Record<string, [number, number]>;
}

/** A quantity on a grid, with any further fields on the same grid that a published figure is about. */
export interface GridMap {
  grid: Grid;
  map: Float32Array;
  fields?: Record<string, Float32Array>;
}

/** A published case as a user would bring it, and the answer. */
export interface Example {
  input: ArrayInput;
  /** What states the problem besides the arrays, such as a formula. Never a tuning. */
  settings: Record<string, Json>;
  truth: GridMap;
}

export interface SimulatedCase extends PublishedCase {
  example(seed: number, context: RunContext): Promise<Example>;
}

/**
 * All that the command line, the forms and the reference docs know of a method.
 * Each parameter carries `.meta({ description, unit })`, and is either defaulted or optional;
 * an optional one is chosen from the data when it is left out.
 */
interface MethodOn<Input, Schema extends z.ZodObject> {
  id: string;
  title: string;
  summary: string;
  parameters: Schema;
  /** What the method needs on top of a few copies of its input. It must be quick, and allocate little. */
  memory?(input: Input, parameters: z.output<Schema>): MemoryEstimate;
  run(input: Input, parameters: z.output<Schema>, context: RunContext): Promise<Reconstruction>;
}

export interface ScanMethod<Schema extends z.ZodObject = z.ZodObject> extends MethodOn<Scan, Schema> {
  input: 'scan';
  cases: PublishedCase[];
}

export interface ArrayMethod<Schema extends z.ZodObject = z.ZodObject> extends MethodOn<ArrayInput, Schema> {
  input: 'arrays';
  /** The first whose arrays are all in the file is used. */
  layouts: ArrayLayout[];
  cases: SimulatedCase[];
  /** Refuses arrays that fit none of the layouts, without starting the work. */
  check(input: ArrayInput): void;
}

export type Method<Schema extends z.ZodObject = z.ZodObject> = ScanMethod<Schema> | ArrayMethod<Schema>;

/** Checks the user's settings against the method's schema and fills in the defaults. */
export function parseParameters<Schema extends z.ZodObject>(
  method: Pick<Method<Schema>, 'id' | 'parameters'>,
  settings: Record<string, unknown>,
): z.output<Schema> {
  return parseSettings(method.parameters, settings, { owner: method.id, noun: 'parameter' });
}
