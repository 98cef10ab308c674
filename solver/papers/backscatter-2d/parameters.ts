import { z } from 'zod';
import { lambdaParameter, modesParameter, refineParameter } from '../shared/parameters.ts';

export const backscatter2dParameters = z.object({
  modes: modesParameter(4, 5),
  lambda: lambdaParameter(5),
  rho: z.number().positive().default(1e-5).meta({ description: 'The weight of the smoothness penalty' }),
  refine: refineParameter,
  targets: z.int().min(1).max(8).default(5).meta({ description: 'The most targets that the refinement looks for' }),
});

export type Backscatter2dSettings = z.output<typeof backscatter2dParameters>;
