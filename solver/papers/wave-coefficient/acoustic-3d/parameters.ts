import { z } from 'zod';
import { lambdaParameter, modesParameter, refineParameter } from '../../shared/parameters.ts';

export const acoustic3dParameters = z.object({
  modes: modesParameter(2, 5),
  lambda: lambdaParameter(1),
  window: z.number().min(0.01).max(1).default(0.2).meta({
    description: 'How long after the front the convexification follows the wave, as a share of the height of the box',
  }),
  refine: refineParameter,
});

export type Acoustic3dSettings = z.output<typeof acoustic3dParameters>;
