/** ∫ f ≈ Σ weights[i] f(nodes[i]). */
export interface Quadrature {
  nodes: Float64Array;
  weights: Float64Array;
}

/** Gauss-Legendre on [from, to], ascending: exact for polynomials of degree below 2 · count. */
export function gaussLegendre(count: number, from: number, to: number): Quadrature {
  const [nodes, weights] = [new Float64Array(count), new Float64Array(count)];
  for (let index = 0; index < count; index++) {
    let root = -Math.cos((Math.PI * (index + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let step = 0; step < 6; step++) {
      let [below, legendre] = [1, root];
      for (let n = 2; n <= count; n++)
        [below, legendre] = [legendre, ((2 * n - 1) * root * legendre - (n - 1) * below) / n];
      slope = (count * (root * legendre - below)) / (root * root - 1);
      root -= legendre / slope;
    }
    nodes[index] = from + ((root + 1) * (to - from)) / 2;
    weights[index] = (to - from) / ((1 - root * root) * slope * slope);
  }
  return { nodes, weights };
}

/** The trapezoid rule's weights for ascending `nodes`, evenly spaced or not. */
export function trapezoidWeights(nodes: ArrayLike<number>): Float64Array {
  const last = nodes.length - 1;
  return Float64Array.from(nodes, (_, at) => (nodes[Math.min(last, at + 1)] - nodes[Math.max(0, at - 1)]) / 2);
}
