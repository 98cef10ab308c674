import type { DifferenceOperator } from '../../numerics/grid/grid-operators.ts';
import { SparseMatrix } from '../../numerics/linear/sparse.ts';

const DIFFERENCE_STEP = 1e-6;

/** A linear term: weight · Σ |operator(V) − target|² over some nodes. */
export interface Condition {
  operator: DifferenceOperator;
  nodes: number[];
  weight: number;
  /** One value for each component. Left out, it is what the start has, so that the start can carry the Cauchy data. */
  target?(node: number): ArrayLike<number>;
}

/** J(V) = Σ weight · |residual|² + the conditions, for a field V stored as [node][component]. */
export interface WeightedSystem {
  components: number;
  /** The derivatives that the equation uses. */
  operators: DifferenceOperator[];
  /** The equation at a node, given `jet[operator][component]` there. It returns a new array. */
  residual(jet: Float64Array[], node: number): ArrayLike<number>;
  /** Where the equation is imposed, and the Carleman weight at each of those nodes. */
  nodes: number[];
  weights: ArrayLike<number>;
  /** Nodes that keep the start's values: the Dirichlet data. */
  fixed: number[];
  /** Neumann data and penalties. */
  conditions: Condition[];
}

/** An operator's stencils at a list of nodes, worked out once. */
class Stencils {
  private readonly starts = [0];
  private readonly entries: number[] = [];
  private readonly weights: number[] = [];

  constructor(operator: DifferenceOperator, nodes: number[], components: number) {
    for (const node of nodes) {
      for (const [other, weight] of operator(node)) {
        this.entries.push(other * components);
        this.weights.push(weight);
      }
      this.starts.push(this.entries.length);
    }
  }

  value(index: number, component: number, field: Float64Array): number {
    let sum = 0;
    for (let at = this.starts[index]; at < this.starts[index + 1]; at++) {
      sum += this.weights[at] * field[this.entries[at] + component];
    }
    return sum;
  }

  /** Adds `factor` times one stencil to the open row. */
  spread(index: number, component: number, factor: number, matrix: SparseMatrix, columnOf: Int32Array): void {
    if (factor === 0) return;
    for (let at = this.starts[index]; at < this.starts[index + 1]; at++) {
      const column = columnOf[this.entries[at] + component];
      if (column >= 0) matrix.add(column, factor * this.weights[at]);
    }
  }
}

/** A weighted system as a least-squares problem in the entries of the field that are not fixed. */
export class Functional {
  private readonly system: WeightedSystem;
  private readonly stencils: Stencils[];
  private readonly jet: Float64Array[];
  private readonly linear: { stencils: Stencils; scale: number; targets: Float64Array }[];
  private readonly columnOf: Int32Array;
  private unknowns = 0;

  constructor(system: WeightedSystem, start: Float64Array) {
    const { components } = system;
    const fixed = new Set(system.fixed);
    this.system = system;
    this.stencils = system.operators.map((operator) => new Stencils(operator, system.nodes, components));
    this.jet = system.operators.map(() => new Float64Array(components));
    this.columnOf = Int32Array.from(start, (_, at) => (fixed.has(Math.floor(at / components)) ? -1 : this.unknowns++));
    this.linear = system.conditions.map(({ operator, nodes, weight, target }) => {
      const stencils = new Stencils(operator, nodes, components);
      const targets = new Float64Array(nodes.length * components).map((_, at) => {
        const [index, component] = [Math.floor(at / components), at % components];
        return target ? target(nodes[index])[component] : stencils.value(index, component, start);
      });
      return { stencils, scale: Math.sqrt(weight), targets };
    });
  }

  /** The weighted residuals, whose squares add up to J. */
  residuals(field: Float64Array): number[] {
    const { nodes, weights, components, residual } = this.system;
    const all: number[] = [];
    nodes.forEach((node, index) => {
      const values = residual(this.jetAt(index, field), node);
      for (let m = 0; m < values.length; m++) all.push(Math.sqrt(weights[index]) * values[m]);
    });
    for (const { stencils, scale, targets } of this.linear) {
      targets.forEach((target, at) =>
        all.push(scale * (stencils.value(Math.floor(at / components), at % components, field) - target)),
      );
    }
    return all;
  }

  /** The equation is local in its jet, so its derivatives cost a few evaluations for each node. */
  jacobian(field: Float64Array): SparseMatrix {
    const { nodes, weights, components, residual } = this.system;
    const matrix = new SparseMatrix(this.unknowns);
    const steps = new Float64Array(this.jet.length * components);
    const moved: ArrayLike<number>[] = [];
    nodes.forEach((node, index) => {
      const jet = this.jetAt(index, field);
      const base = residual(jet, node);
      for (let at = 0; at < steps.length; at++) {
        const values = jet[Math.floor(at / components)];
        const value = values[at % components];
        values[at % components] += steps[at] = DIFFERENCE_STEP * (1 + Math.abs(value));
        moved[at] = residual(jet, node);
        values[at % components] = value;
      }
      for (let m = 0; m < base.length; m++) {
        for (let at = 0; at < steps.length; at++) {
          const slope = (Math.sqrt(weights[index]) * (moved[at][m] - base[m])) / steps[at];
          this.stencils[Math.floor(at / components)].spread(index, at % components, slope, matrix, this.columnOf);
        }
        matrix.endRow();
      }
    });
    for (const { stencils, scale, targets } of this.linear) {
      for (let at = 0; at < targets.length; at++) {
        stencils.spread(Math.floor(at / components), at % components, scale, matrix, this.columnOf);
        matrix.endRow();
      }
    }
    return matrix;
  }

  /** A change of the unknowns as one of the whole field, which is zero at the fixed nodes. */
  onField(change: Float64Array): Float64Array {
    return Float64Array.from(this.columnOf, (column) => (column < 0 ? 0 : change[column]));
  }

  private jetAt(index: number, field: Float64Array): Float64Array[] {
    this.jet.forEach((values, operator) => {
      for (let at = 0; at < values.length; at++) values[at] = this.stencils[operator].value(index, at, field);
    });
    return this.jet;
  }
}
