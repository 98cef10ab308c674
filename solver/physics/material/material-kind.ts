import type { Complex } from '../../common/complex.ts';
import type { Parameter } from '../../common/parameter.ts';

/** All that the solver knows of one kind of material. `Model` is its plain data. */
export interface MaterialKind<Model> {
  /** ε′ + iε″, where loss is a positive ε″ in exp(−iωt); or a perfect conductor. */
  permittivityAt(model: Model, hertz: number): Complex | 'metal';
  parameters: Parameter<Model>[];
}

/** Water at room temperature has 80, and nothing common has more. */
export const LARGEST_PERMITTIVITY = 90;
