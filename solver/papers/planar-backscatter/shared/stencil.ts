import type { Slab } from './slab.ts';

/** Entries of a field's jet: ∂x, ∂y, ∂z and Δ, each complex. */
export const JET = 8;
export const LAPLACIAN = 6;

/** Central differences at one node after another, and their transpose. */
export class Stencil {
  private readonly slab: Slab;
  private readonly width: number;
  /** For the lower and upper neighbour along each axis: where it is stored, and its sign beyond a face. */
  private readonly offsets = new Int32Array(6);
  private readonly signs = new Float64Array(6);
  private readonly first: Float64Array;
  private readonly second: Float64Array;
  private here = 0;

  constructor(slab: Slab, fields: number) {
    const steps = Float64Array.from(slab.spacing);
    this.slab = slab;
    this.width = 2 * fields;
    this.first = steps.map((step) => 1 / (2 * step));
    this.second = steps.map((step) => 1 / (step * step));
  }

  moveTo(node: number): void {
    const { shape, mirror } = this.slab;
    this.here = node * this.width;
    for (let axis = 0, rest = node, stride = this.width; axis < 3; axis++) {
      const count = shape[axis];
      const place = rest % count;
      this.offsets[2 * axis] = place > 0 ? -stride : 0;
      this.signs[2 * axis] = place > 0 ? 1 : mirror;
      this.offsets[2 * axis + 1] = place < count - 1 ? stride : 0;
      this.signs[2 * axis + 1] = place < count - 1 ? 1 : mirror;
      rest = (rest / count) | 0;
      stride *= count;
    }
  }

  /** Writes each field's jet. */
  differentiate(values: Float64Array, jets: Float64Array): void {
    const { offsets, signs, first, second, here, width } = this;
    for (let part = 0; part < width; part++) {
      const jet = JET * (part >> 1) + (part & 1);
      let laplacian = 0;
      for (let axis = 0; axis < 3; axis++) {
        const lower = signs[2 * axis] * values[here + part + offsets[2 * axis]];
        const upper = signs[2 * axis + 1] * values[here + part + offsets[2 * axis + 1]];
        jets[jet + 2 * axis] = first[axis] * (upper - lower);
        laplacian += second[axis] * (upper + lower - 2 * values[here + part]);
      }
      jets[jet + LAPLACIAN] = laplacian;
    }
  }

  /** Adds the transpose of `differentiate`, applied to `jets`, to `sum`. */
  scatter(jets: Float64Array, sum: Float64Array): void {
    const { offsets, signs, first, second, here, width } = this;
    for (let part = 0; part < width; part++) {
      const jet = JET * (part >> 1) + (part & 1);
      for (let axis = 0; axis < 3; axis++) {
        const odd = first[axis] * jets[jet + 2 * axis];
        const even = second[axis] * jets[jet + LAPLACIAN];
        sum[here + part + offsets[2 * axis]] += signs[2 * axis] * (even - odd);
        sum[here + part + offsets[2 * axis + 1]] += signs[2 * axis + 1] * (even + odd);
        sum[here + part] -= 2 * even;
      }
    }
  }
}
