import { z } from 'zod';
import { lambdaParameter, refineParameter } from '../../shared/parameters.ts';

export const wavePotential3dParameters = z.object({
  lambda: lambdaParameter(1),
  eta: z.number().min(0).max(1).default(0.1).meta({ description: 'The weight is exp(2λ(|x − x₀|² − ηt²))' }),
  alpha: z.number().min(0).default(0.003).meta({ description: 'The weight of the smoothness penalty' }),
  refine: refineParameter,
});

export type WavePotential3dSettings = z.output<typeof wavePotential3dParameters>;
