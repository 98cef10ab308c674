import { z } from 'zod';
import { diffusionParameters, priorParameter } from '../shared/declaration.ts';
import { formulaParameter } from '../../shared/formulas.ts';

export const nonlinearHeatParameters = z.object({
  F: formulaParameter('0', 'The nonlinearity, in x, y, t, s = u, p1 = ∂u/∂x and p2 = ∂u/∂y'),
  ...diffusionParameters.shape,
  prior: priorParameter,
});

export type NonlinearHeatSettings = z.output<typeof nonlinearHeatParameters>;
