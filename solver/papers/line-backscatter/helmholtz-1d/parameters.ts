import { z } from 'zod';
import { lambdaParameter, modesParameter, refineParameter } from '../../shared/parameters.ts';
import { reflectionParameters } from '../layers/declaration.ts';

export const DEFAULT_NODES = 51;

export const helmholtz1dParameters = z.object({
  nodes: z.int().min(11).max(201).default(DEFAULT_NODES).meta({ description: 'How many values c has from 0 to 1' }),
  modes: modesParameter(3, 8),
  lambda: lambdaParameter(7),
  gamma: z.number().positive().default(0.2).meta({ description: 'The weight of the smoothness penalty' }),
  threshold: z.number().min(0).max(1).default(0.8).meta({
    description: 'The convexified contrast is cut to zero below this share of its peak',
  }),
  refine: refineParameter,
  ...reflectionParameters,
});

export type Helmholtz1dSettings = z.output<typeof helmholtz1dParameters>;
