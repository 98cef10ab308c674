import type { LinearOperator } from '../../../numerics/linear/operator.ts';

/**
 * An equation ∂ᵒʳᵈᵉʳu/∂tᵒʳᵈᵉʳ = stiffness · Δu + shift · u + remainder for each component of u. In time modes it reads
 * (Dᵒʳᵈᵉʳ − stiffness · Δ − shift) U = Σ drive × map + remainder, where the driving maps are linear in the unknowns.
 */
export interface Evolution {
  order: 1 | 2;
  stiffness: number;
  /** At most 1 / T, and zero for waves. */
  shift: number;
  /** The time modes through which a map, such as the initial value, enters the system. */
  drives: Float64Array[];
  /** From the unknowns to the driving maps [component][drive][node], where they are not the same. */
  coupling?: LinearOperator;
  /** A part of the driving maps that is not sought. */
  known?: Float64Array;
  /** The terms that do not separate, at a given state. Both are [component][time mode][node]. */
  remainder?(state: Float64Array, unknowns: Float64Array): Float64Array;
}
