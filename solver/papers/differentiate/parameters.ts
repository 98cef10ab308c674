import { z } from 'zod';

export const differentiateParameters = z.object({
  derivative: z.enum(['x', 'xx', 'y', 'yy', 'xy', 'laplacian', 'none']).default('x').meta({
    description: 'Which derivative the map holds; none gives the smoothed values',
  }),
  terms: z.int().min(1).max(200).optional().meta({
    description: 'The cut-off: how many basis functions to fit along each axis; otherwise as many as the data bear out',
  }),
  rate: z.number().min(-10).max(10).optional().meta({
    description: 'The basis is uⁿ exp(rate · u), with u from −1 to 1; otherwise the better of 3 and 0',
  }),
  spacing: z
    .number()
    .positive()
    .default(1)
    .meta({ description: 'The step between samples, where the file has no x and y' }),
});

export type DifferentiateSettings = z.output<typeof differentiateParameters>;
