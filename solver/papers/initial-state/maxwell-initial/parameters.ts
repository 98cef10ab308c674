import { z } from 'zod';
import { waveParameters } from '../shared/declaration.ts';
import { formulaParameter } from '../../shared/formulas.ts';

export const maxwellParameters = z.object({
  mu: formulaParameter('1', 'The permeability, in x, y and z'),
  epsilon: formulaParameter('1', 'The permittivity, in x, y and z; the speed is 1 / sqrt(mu · epsilon)'),
  ...waveParameters.shape,
});

export type MaxwellSettings = z.output<typeof maxwellParameters>;
