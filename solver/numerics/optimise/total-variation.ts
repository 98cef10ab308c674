/** Total variation, Σ |∇x| over the cells with zero outside the grid, and its proximal step. */

/** The grid with a border of zeros, so that no loop needs a test for the edge. */
export class Variation {
  private readonly strides: number[] = [];
  /** Each cell's place in the bordered arrays. */
  private readonly places: Int32Array;
  private readonly bordered: Float64Array;
  /** The dual variable along x, y and z. It is kept from step to step, so that each needs only a few passes. */
  private readonly fluxes: Float64Array[];
  private readonly weights: Float64Array;
  private readonly end: number;

  constructor(shape: number[]) {
    const size = shape.reduce((stride, count) => (this.strides.push(stride), stride * (count + 2)), 1);
    const [nx, ny] = shape;
    const [, rowStride, layerStride = 0] = this.strides;
    this.places = new Int32Array(shape.reduce((cells, count) => cells * count)).map(
      (_, cell) =>
        (cell % nx) +
        1 +
        ((Math.floor(cell / nx) % ny) + 1) * rowStride +
        (Math.floor(cell / nx / ny) + 1) * layerStride,
    );
    this.bordered = new Float64Array(size);
    this.weights = new Float64Array(size);
    this.fluxes = [0, 1, 2].map(() => new Float64Array(size));
    this.end = size - Math.max(...this.strides);
  }

  /**
   * Returns weight · Σ knee · log(1 + |∇x|/knee), under which an edge is cheaper sharp than blurred and keeps its
   * height. Later steps use its tangent at `values`, which is a weighted total variation.
   */
  reweigh(values: Float64Array, weight: number, knee: number): number {
    const { bordered, places, weights, end } = this;
    const [, up, deep = 0] = this.strides;
    for (let cell = 0; cell < values.length; cell++) bordered[places[cell]] = values[cell];
    let total = 0;
    for (let at = 0; at < end; at++) {
      const own = bordered[at];
      const growth =
        1 +
        Math.sqrt((bordered[at + 1] - own) ** 2 + (bordered[at + up] - own) ** 2 + (bordered[at + deep] - own) ** 2) /
          knee;
      weights[at] = weight / growth;
      if (growth > 1) total += Math.log(growth);
    }
    return weight * knee * total;
  }

  /**
   * Writes to `out` the x within bounds that minimises Σ (x − wanted)² / 2·steps plus the weighted variation, by
   * projected ascent on the dual (Chambolle, 2004).
   */
  step(out: Float64Array, wanted: Float64Array, steps: Float64Array, [lower, upper]: number[], passes: number): void {
    const { bordered, places, weights, end } = this;
    const [, up, deep = 0] = this.strides;
    const [alongX, alongY, alongZ] = this.fluxes;
    let longest = 0;
    for (let cell = 0; cell < steps.length; cell++) longest = Math.max(longest, steps[cell]);
    const rate = 1 / (2.1 * this.strides.length * longest);
    for (let pass = 0; ; pass++) {
      for (let cell = 0; cell < out.length; cell++) {
        const at = places[cell];
        const divergence = alongX[at] - alongX[at - 1] + alongY[at] - alongY[at - up] + alongZ[at] - alongZ[at - deep];
        const value = wanted[cell] + steps[cell] * divergence;
        out[cell] = bordered[at] = value < lower ? lower : value > upper ? upper : value;
      }
      if (pass === passes) return;
      for (let at = 0; at < end; at++) {
        const own = bordered[at];
        const x = alongX[at] + rate * (bordered[at + 1] - own);
        const y = alongY[at] + rate * (bordered[at + up] - own);
        const z = alongZ[at] + rate * (bordered[at + deep] - own);
        const squared = x * x + y * y + z * z;
        const shrink = squared > weights[at] * weights[at] ? weights[at] / Math.sqrt(squared) : 1;
        alongX[at] = shrink * x;
        alongY[at] = shrink * y;
        alongZ[at] = shrink * z;
      }
    }
  }
}
