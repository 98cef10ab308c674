import { z } from 'zod';
import { waveParameters } from '../shared/declaration.ts';

export const dampedWaveParameters = z.object({
  speed: z.number().positive().default(1).meta({ description: 'The speed of the waves, in the units of x and t' }),
  ...waveParameters.shape,
});

export type DampedWaveSettings = z.output<typeof dampedWaveParameters>;
