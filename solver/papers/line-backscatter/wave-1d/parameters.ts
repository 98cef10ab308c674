import { z } from 'zod';
import { lambdaParameter, refineParameter } from '../../shared/parameters.ts';
import { reflectionParameters } from '../layers/declaration.ts';

export const DEFAULT_NODES = 101;

export const wave1dParameters = z.object({
  nodes: z.int().min(11).max(301).default(DEFAULT_NODES).meta({ description: 'How many values the potential has' }),
  lambda: lambdaParameter(2),
  alpha: z.number().min(0).max(1).default(0.5).meta({ description: 'The weight is exp(−2λ(x + αt))' }),
  beta: z.number().positive().default(1e-4).meta({ description: 'The weight of the smoothness penalty' }),
  refine: refineParameter,
  ...reflectionParameters,
});

export type Wave1dSettings = z.output<typeof wave1dParameters>;
