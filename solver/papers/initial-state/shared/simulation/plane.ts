import { axisStencils } from '../../../../numerics/grid/stencils.ts';

/** A square of the plane for the simulators, with fourth-order differences. Its two outer rings feel no neighbours. */
export class Plane {
  /** Along x and along y. */
  readonly nodes: Float64Array;
  /** For the first and the second derivative: five weights for each node of an axis. */
  private readonly weights: Float64Array[];

  /** Nodes lie `step` apart out to `even` from the centre. Then each step is `growth` times the last, out to `far`. */
  constructor(step: number, even: number, far = even, growth = 1) {
    const half = [step / 2];
    for (let gap = step; half[half.length - 1] < far; gap *= half[half.length - 1] > even ? growth : 1)
      half.push(half[half.length - 1] + gap);
    this.nodes = Float64Array.from([...half.map((place) => -place).reverse(), ...half]);
    this.weights = [1, 2].map((order) =>
      Float64Array.from(axisStencils(this.nodes, order, 4).flatMap(({ weights }) => weights)),
    );
  }

  laplacian(u: Float64Array, out: Float64Array): Float64Array {
    this.addDerivative(u, out.fill(0), 0, 2);
    return this.addDerivative(u, out, 1, 2);
  }

  slope(u: Float64Array, axis: number): Float64Array {
    return this.addDerivative(u, new Float64Array(u.length), axis, 1);
  }

  private addDerivative(u: Float64Array, out: Float64Array, axis: number, order: number): Float64Array {
    const [n, w] = [this.nodes.length, this.weights[order - 1]];
    const stride = (n ** axis) | 0;
    for (let y = 2; y < n - 2; y++) {
      for (let x = 2, at = y * n + 2; x < n - 2; x++, at++) {
        const k = 5 * (axis === 0 ? x : y);
        out[at] +=
          w[k] * u[at - 2 * stride] +
          w[k + 1] * u[at - stride] +
          w[k + 2] * u[at] +
          w[k + 3] * u[at + stride] +
          w[k + 4] * u[at + 2 * stride];
      }
    }
    return out;
  }
}
