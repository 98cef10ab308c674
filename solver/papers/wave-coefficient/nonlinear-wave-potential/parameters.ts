import { z } from 'zod';
import { formulaParameter } from '../../shared/formulas.ts';
import { lambdaParameter, modesParameter, refineParameter } from '../../shared/parameters.ts';

export const ROOT_NONLINEARITY = 'sqrt(abs(u)) + hypot(ux, uy)';

export const nonlinearWaveParameters = z.object({
  F: formulaParameter(ROOT_NONLINEARITY, 'The nonlinearity, in x, y, u, ut, ux and uy'),
  modes: modesParameter(8, 12),
  lambda: lambdaParameter(2),
  epsilon: z.number().positive().default(1e-7).meta({ description: 'The weight of the smoothness penalty' }),
  freeSpace: z.boolean().default(true).meta({
    description: 'Replace a noisy f by the one that g implies in free space, if the two agree to within the noise',
  }),
  refine: refineParameter,
});

export type NonlinearWaveSettings = z.output<typeof nonlinearWaveParameters>;
