import { z } from 'zod';

export function lambdaParameter(fallback: number): z.ZodDefault<z.ZodNumber> {
  return z.number().min(0).max(20).default(fallback).meta({ description: 'The strength λ of the Carleman weight' });
}

export const refineParameter = z.boolean().default(true).meta({
  description: 'Fit the forward model to the data, starting from the convexified map; false returns that map',
});

export function modesParameter(fallback: number, most: number): z.ZodDefault<z.ZodInt> {
  return z
    .int()
    .min(1)
    .max(most)
    .default(fallback)
    .meta({ description: 'How many basis functions N the convexification keeps' });
}
