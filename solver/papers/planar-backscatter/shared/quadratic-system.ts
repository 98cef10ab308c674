import { cellCount } from '../../../common/grid.ts';
import { layerCount, layerNodes, type Slab } from './slab.ts';
import { JET, LAPLACIAN, Stencil } from './stencil.ts';

/**
 * The form that both methods' equations take, for m below `equations`:
 * Lₘ = Δvₘ + Σₙₗ Tₘₙₗ ∇vₙ·∇vₗ + Σₙ Bₘₙ·∇vₙ. Dot products do not conjugate.
 * Fields beyond the equations are given, not sought.
 */
export interface QuadraticSystem {
  equations: number;
  fields: number;
  /** T, real `[m][n][l]`. */
  products: Float64Array;
  /** B, complex `[node][m][n][axis]`; with a single node where it is the same everywhere. */
  drift: Float32Array;
}

/** The residuals of a system at one node, and their derivative's adjoint. */
export class NodeEquations {
  /** Complex `[m]`. */
  readonly residuals: Float64Array;
  private readonly system: QuadraticSystem;
  /** Tₘₙₗ + Tₘₗₙ. */
  private readonly symmetric: Float64Array;
  private readonly driftStride: number;
  private driftAt = 0;

  constructor(system: QuadraticSystem) {
    const { equations, fields, products, drift } = system;
    const turned = (at: number): number => at + ((at % fields) - (Math.floor(at / fields) % fields)) * (fields - 1);
    this.system = system;
    this.residuals = new Float64Array(2 * equations);
    this.symmetric = products.map((entry, at) => entry + products[turned(at)]);
    this.driftStride = drift.length > 6 * equations * fields ? 6 * equations * fields : 0;
  }

  // prettier-ignore
  evaluate(node: number, jets: Float64Array): void {
    const { residuals, symmetric, system: { equations, fields, drift } } = this;
    this.driftAt = node * this.driftStride;
    for (let m = 0, b = this.driftAt; m < equations; m++) {
      let re = jets[JET * m + LAPLACIAN], im = jets[JET * m + LAPLACIAN + 1];
      for (let n = 0; n < fields; n++) {
        for (let g = JET * n; g < JET * n + LAPLACIAN; g += 2, b += 2) {
          re += drift[b] * jets[g] - drift[b + 1] * jets[g + 1];
          im += drift[b] * jets[g + 1] + drift[b + 1] * jets[g];
        }
      }
      residuals[2 * m] = re;
      residuals[2 * m + 1] = im;
    }
    for (let n = 0; n < fields; n++) {
      for (let l = 0; l <= n; l++) {
        let re = 0, im = 0;
        for (let g = JET * n, h = JET * l; g < JET * n + LAPLACIAN; g += 2, h += 2) {
          re += jets[g] * jets[h] - jets[g + 1] * jets[h + 1];
          im += jets[g] * jets[h + 1] + jets[g + 1] * jets[h];
        }
        for (let m = 0; m < equations; m++) {
          const factor = symmetric[(m * fields + n) * fields + l] * (l === n ? 0.5 : 1);
          residuals[2 * m] += factor * re;
          residuals[2 * m + 1] += factor * im;
        }
      }
    }
  }

  /** Adds the gradient of `weight` · Σ|Lₘ|² with respect to the sought fields' jets, at the node last evaluated. */
  // prettier-ignore
  pullBack(weight: number, jets: Float64Array, sum: Float64Array): void {
    const { residuals, symmetric, system: { equations, fields, drift } } = this;
    const twice = 2 * weight;
    for (let n = 0; n < equations; n++) {
      sum[JET * n + LAPLACIAN] += twice * residuals[2 * n];
      sum[JET * n + LAPLACIAN + 1] += twice * residuals[2 * n + 1];
      for (let m = 0; m < equations; m++) {
        const re = twice * residuals[2 * m], im = twice * residuals[2 * m + 1];
        for (let g = JET * n, b = this.driftAt + 6 * (m * fields + n); g < JET * n + LAPLACIAN; g += 2, b += 2) {
          sum[g] += drift[b] * re + drift[b + 1] * im;
          sum[g + 1] += drift[b] * im - drift[b + 1] * re;
        }
      }
      for (let l = 0; l < fields; l++) {
        let re = 0, im = 0;
        for (let m = 0; m < equations; m++) {
          const factor = twice * symmetric[(m * fields + n) * fields + l];
          re += factor * residuals[2 * m];
          im += factor * residuals[2 * m + 1];
        }
        for (let g = JET * n, h = JET * l; g < JET * n + LAPLACIAN; g += 2, h += 2) {
          sum[g] += jets[h] * re + jets[h + 1] * im;
          sum[g + 1] += jets[h] * im - jets[h + 1] * re;
        }
      }
    }
  }
}

/** L at every node behind the face, as complex `[layer − 1][y][x][m]`. */
export function residualsOf(slab: Slab, system: QuadraticSystem, values: Float64Array): Float64Array {
  const [stencil, equations] = [new Stencil(slab, system.fields), new NodeEquations(system)];
  const [jets, first] = [new Float64Array(JET * system.fields), layerNodes(slab)];
  const all = new Float64Array(2 * system.equations * first * (layerCount(slab) - 1));
  for (let node = first, end = cellCount(slab); node < end; node++) {
    stencil.moveTo(node);
    stencil.differentiate(values, jets);
    equations.evaluate(node, jets);
    all.set(equations.residuals, 2 * system.equations * (node - first));
  }
  return all;
}
