import { cellCount, cellVolume } from '../../../common/grid.ts';
import { NodeEquations, type QuadraticSystem } from './quadratic-system.ts';
import { FIXED_LAYERS, layerNodes, type Slab } from './slab.ts';
import { JET, LAPLACIAN, Stencil } from './stencil.ts';

/** J(V) = ∫ W(z) |L(V)|² + γ (|ΔV|² + 4k²|∇V|²). The two parts of the penalty weigh an echo exp(−2ikz) alike. */
export interface Functional {
  slab: Slab;
  system: QuadraticSystem;
  /** The Carleman weight W of each layer. */
  weights: Float64Array;
  /** γ. */
  penalty: number;
  wavenumber: number;
}

/** J at `values`. Its gradient goes to `gradient`, and is zero for the Cauchy data and the given fields. */
export function evaluateFunctional(functional: Functional, values: Float64Array, gradient: Float64Array): number {
  const { slab, system, weights, penalty, wavenumber } = functional;
  const [stencil, equations] = [new Stencil(slab, system.fields), new NodeEquations(system)];
  const [jets, pulled] = [new Float64Array(JET * system.fields), new Float64Array(JET * system.fields)];
  const [volume, nodes] = [cellVolume(slab), layerNodes(slab)];
  const penalties = new Float64Array(JET * system.equations).map(
    (_, entry) => volume * penalty * (entry % JET < LAPLACIAN ? 4 * wavenumber ** 2 : 1),
  );
  const { residuals } = equations;
  let total = 0;
  gradient.fill(0);
  for (let node = nodes, end = cellCount(slab); node < end; node++) {
    const weight = volume * weights[(node / nodes) | 0];
    stencil.moveTo(node);
    stencil.differentiate(values, jets);
    equations.evaluate(node, jets);
    for (let part = 0; part < residuals.length; part++) total += weight * residuals[part] * residuals[part];
    for (let entry = 0; entry < penalties.length; entry++) {
      total += penalties[entry] * jets[entry] * jets[entry];
      pulled[entry] = 2 * penalties[entry] * jets[entry];
    }
    equations.pullBack(weight, jets, pulled);
    stencil.scatter(pulled, gradient);
  }
  gradient.fill(0, 0, FIXED_LAYERS * nodes * 2 * system.fields);
  return total;
}
