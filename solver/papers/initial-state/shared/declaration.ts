/** What the four initial-state methods declare alike. */
import { z } from 'zod';
import type { CheckedArrays } from '../../shared/checked-arrays.ts';
import type { ArrayLayout, DeclaredArray, MemoryEstimate } from '../../../method.ts';

const SAMPLES: [number, number] = [16, 20_000];

/** `coefficients` names the optional maps that may stand in for formulas, with the help for each. */
export function cauchyLayouts(axes: 2 | 3, coefficients: Record<string, string> = {}): ArrayLayout[] {
  const [names, sides] = axes === 2 ? [['x', 'y'], 'sides'] : [['x', 'y', 'z'], 'faces'];
  const shape = axes === 2 ? [4, 'n', 'times'] : [3, 6, 'n', 'n', 'times'];
  const field = axes === 2 ? 'u' : 'the x, y and z components of E';
  const arrays: DeclaredArray[] = [
    ...names.map((name) => ({
      name,
      shape: ['n'],
      help: `the nodes along ${name}, from one end of the domain to the other`,
    })),
    { name: 't', aliases: ['time', 'times'], shape: ['times'], help: 'the times, in equal steps from 0' },
    {
      name: 'u',
      aliases: axes === 3 ? ['E'] : [],
      shape,
      help: `${field} on the ${sides}: least x, greatest x, least y, and so on`,
    },
    { name: 'flux', shape, help: 'the derivative of the same along the outward normal' },
    ...Object.entries(coefficients).map(([name, help]) => ({
      name,
      shape: names.map(() => 'n'),
      optional: true,
      help,
    })),
  ];
  return [{ name: 'Cauchy data', arrays, limits: { n: axes === 2 ? [15, 201] : [8, 48], times: SAMPLES } }];
}

export const MOST_MODES = 256;

const fitParameters = z.object({
  modes: z
    .int()
    .min(16)
    .max(MOST_MODES)
    .optional()
    .meta({ description: 'How many functions of time to expand in; otherwise as many as the grid can use' }),
  regularisation: z
    .number()
    .min(1e-3)
    .max(1e3)
    .default(1)
    .meta({ description: 'A factor on the weight of the prior; more gives a plainer map' }),
  rounds: z
    .int()
    .min(3)
    .max(500)
    .optional()
    .meta({ description: 'The most times to fit the map and renew the terms that are held fixed' }),
});

const prior = z.enum(['edges', 'smooth']);
const PRIOR_HELP = 'What to expect where the data cannot tell: level parts with sharp edges, or a smooth map';

export const priorParameter = prior.default('edges').meta({ description: PRIOR_HELP });

export const waveParameters = z.object({ prior: priorParameter, ...fitParameters.shape });

export const diffusionParameters = z.object({
  diffusivity: z.number().positive().default(1).meta({ description: 'The factor of Δu, in the units of x and t' }),
  prior: prior.optional().meta({ description: `${PRIOR_HELP}; otherwise edges if a smooth fit is steep` }),
  oneSigned: z.boolean().optional().meta({
    description:
      'Whether the initial state lies on one side of its level at the boundary; otherwise so if the record does',
  }),
  ...fitParameters.shape,
});

export type FitSettings = z.output<typeof fitParameters>;
export type DiffusionSettings = z.output<typeof diffusionParameters>;

/** A dozen states of every mode at every node, and a few copies of the data. */
export function cauchyMemory({ lengths: { n, times } }: CheckedArrays, axes: number, modes = 2 * n): MemoryEstimate {
  const components = axes === 2 ? 1 : 3;
  const numbers = 16 * modes * n ** axes + 12 * 2 * axes * n ** (axes - 1) * times;
  return { bytes: 8 * components * numbers, reduce: 'the number of nodes, times or modes' };
}
