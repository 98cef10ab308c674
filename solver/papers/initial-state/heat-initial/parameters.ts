import { z } from 'zod';
import { diffusionParameters } from '../shared/declaration.ts';
import { formulaParameter } from '../../shared/formulas.ts';

export const heatParameters = z.object({
  b1: formulaParameter('0', 'The factor of ∂u/∂x, in x and y'),
  b2: formulaParameter('0', 'The factor of ∂u/∂y, in x and y'),
  c: formulaParameter('0', 'The factor of u, in x and y'),
  ...diffusionParameters.shape,
});

export type HeatSettings = z.output<typeof heatParameters>;
