import type { z } from 'zod';
import type { ArrayInput } from '../../common/named-arrays.ts';
import { checkpoint, within, type RunContext } from '../../common/run-context.ts';
import { median } from '../../numerics/statistics.ts';
import {
  parseParameters,
  type ArrayLayout,
  type ArrayMethod,
  type CaseFigure,
  type Example,
  type GridMap,
  type MemoryEstimate,
  type SimulatedCase,
} from '../../method.ts';
import type { Reconstruction } from '../../common/result.ts';
import { CheckedArrays } from './checked-arrays.ts';
import type { FigureRule } from './figures.ts';
import type { Simulation } from './simulation.ts';

/** The noise of a published case is drawn with each of these, and the median figure reported. */
const SEEDS = [1, 2, 3, 4, 5];

/** A reconstruction, and what only the published figures look at. */
export interface Solution extends Reconstruction, GridMap {
  /** The map before the refinement against the forward model. */
  unrefined?: Float32Array;
}

export interface CaseDefinition {
  name: string;
  description: string;
  /** Whether the seed matters. */
  noisy: boolean;
  settings?: Example['settings'];
  figures: FigureRule[];
  /** Runs the forward model once; what it returns adds the noise of a seed. It loads the simulator itself. */
  simulate(context: RunContext): Promise<(seed: number) => Simulation>;
}

export interface ArrayMethodDefinition<Schema extends z.ZodObject> {
  id: string;
  title: string;
  summary: string;
  layouts: ArrayLayout[];
  parameters: Schema;
  cases: CaseDefinition[];
  memory?(arrays: CheckedArrays, parameters: z.output<Schema>): MemoryEstimate;
  /** Loads the solver itself, so that listing the methods stays quick. */
  solve(arrays: CheckedArrays, parameters: z.output<Schema>, context: RunContext): Promise<Solution>;
}

function figureOf({ metric, published, goal, measure }: FigureRule, trials: [Solution, GridMap][]): CaseFigure {
  const ours = median(trials.map(([found, truth]) => measure(found, truth)));
  const before = trials.flatMap(([{ grid, unrefined }, truth]) =>
    unrefined ? measure({ grid, map: unrefined }, truth) : [],
  );
  const figure = { metric, published, ours, met: goal.met(ours), goal: goal.text };
  return before.length > 0 ? { ...figure, unrefined: median(before) } : figure;
}

/** Makes a method of a solver on checked arrays. Its cases reach the solver as a user's file would, without the truth. */
export function arrayMethod<Schema extends z.ZodObject>(
  definition: ArrayMethodDefinition<Schema>,
): ArrayMethod<Schema> {
  const { cases, memory, solve, ...declared } = definition;
  const check = (input: ArrayInput): CheckedArrays => new CheckedArrays(input, declared.layouts);

  function simulatedCase({
    name,
    description,
    noisy,
    settings = {},
    figures,
    simulate,
  }: CaseDefinition): SimulatedCase {
    const exampleOf = ({ arrays, truth }: Simulation): Example => ({
      input: { name: `${declared.id} ${name} (simulated)`, arrays },
      settings,
      truth,
    });
    return {
      name,
      description,
      example: async (seed, context) => exampleOf((await simulate(context))(seed)),
      async run(context) {
        const seeds = noisy ? SEEDS : SEEDS.slice(0, 1);
        const share = 1 / (seeds.length + 1);
        const draw = await simulate(within(context, 0, share));
        const trials: [Solution, GridMap][] = [];
        for (const [index, seed] of seeds.entries()) {
          const { input, truth } = exampleOf(draw(seed));
          const part = within(context, (index + 1) * share, (index + 2) * share);
          const found = await solve(check(input), parseParameters(declared, settings), part);
          if (found.map.length !== truth.map.length) throw new Error(`the truth of ${name} is on another grid`);
          trials.push([found, truth]);
          await checkpoint(context);
        }
        return figures.map((rule) => figureOf(rule, trials));
      },
    };
  }

  return {
    ...declared,
    input: 'arrays',
    cases: cases.map(simulatedCase),
    check,
    memory: memory && ((input, parameters) => memory(check(input), parameters)),
    async run(input, parameters, context) {
      const { unrefined: _unrefined, fields: _fields, ...result } = await solve(check(input), parameters, context);
      return { ...result, warnings: [...(input.warnings ?? []), ...result.warnings] };
    },
  };
}
