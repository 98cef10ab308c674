/** A linear map from `columns` real numbers to `rows`, with its adjoint: ⟨apply(x), y⟩ = ⟨x, adjoint(y)⟩. */
export interface LinearOperator {
  rows: number;
  columns: number;
  apply(vector: Float64Array): Float64Array;
  adjoint(vector: Float64Array): Float64Array;
}
