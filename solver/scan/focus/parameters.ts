import { z } from 'zod';
import { preparationParameters } from '../preparation/parameters.ts';

export const focusParameters = z.object({
  spacing: z
    .number()
    .positive()
    .optional()
    .meta({ description: 'Cell size of the image; otherwise half of what the scan resolves', unit: 'm' }),
  combine: z.enum(['coherent', 'power']).optional().meta({
    description: 'Whether frequencies add with their phases; otherwise they do, unless uncalibrated and within 10%',
  }),
  sources: z.int().positive().optional().meta({
    description: 'How many sources of a planar scan to use; otherwise as many as take a few seconds',
  }),
  ...preparationParameters.shape,
});
