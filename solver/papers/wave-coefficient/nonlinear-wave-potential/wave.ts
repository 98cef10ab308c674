import { cellCount, type Grid } from '../../../common/grid.ts';
import { parseFormula, type Bindings, type Formula } from '../../../numerics/formula/formula.ts';
import { sidesOf } from '../../../numerics/grid/node-grid.ts';
import { nodeCoordinates } from '../../shared/axes.ts';

/** What F may depend on besides the place. */
const STATE = ['u', 'ut', 'ux', 'uy'];

export function nonlinearityOf(text: string): Formula {
  return parseFormula(text, ['x', 'y', ...STATE], 'parameter F');
}

export interface WaveSetting {
  grid: Grid;
  nonlinearity: Formula;
  /** u at time 0. */
  state: Float64Array;
  timeStep: number;
  steps: number;
  /** The inner nodes at which c may differ from 0. */
  active: number[];
  /** The outward derivative of u on the edges, as [step][sensor]; 0 if left out. */
  flux?: Float64Array;
}

/** Leapfrog for u_tt = Δu + c F from rest, with its exact adjoint. */
export class NonlinearWave {
  private readonly setting: WaveSetting;
  private readonly edges: { node: number; step: number }[];
  private readonly places: Bindings;
  /** The arguments of F and its value, at each step of the last run. */
  private history: { bindings: Bindings; forcing: Float64Array }[] = [];
  private potential: Float64Array = new Float64Array(0);

  constructor(setting: WaveSetting) {
    const { grid, active } = setting;
    const { x, y } = nodeCoordinates(grid);
    this.setting = setting;
    this.edges = sidesOf(grid).flatMap(({ axis, nodes }) => nodes.map((node) => ({ node, step: grid.spacing[axis] })));
    this.places = { x: Float64Array.from(active, (node) => x[node]), y: Float64Array.from(active, (node) => y[node]) };
  }

  /** Calls `observe` with u after each step. */
  run(potential: Float64Array, observe: (u: Float64Array, step: number) => void): void {
    const { grid, nonlinearity, state, timeStep, steps, active, flux } = this.setting;
    const [[nx], [hx, hy]] = [grid.shape, grid.spacing];
    const [u, change, acceleration] = [state.slice(), new Float64Array(state.length), new Float64Array(state.length)];
    [this.history, this.potential] = [[], potential];
    for (let step = 0; step < steps; step++) {
      const [values, ut, ux, uy] = STATE.map(() => new Float64Array(active.length));
      for (let at = 0; at < active.length; at++) {
        const node = active[at];
        values[at] = u[node];
        ut[at] = change[node] / timeStep;
        ux[at] = (u[node + 1] - u[node - 1]) / (2 * hx);
        uy[at] = (u[node + nx] - u[node - nx]) / (2 * hy);
      }
      const bindings = { ...this.places, u: values, ut, ux, uy };
      const forcing = nonlinearity.over(bindings, active.length);
      this.history.push({ bindings, forcing });

      this.laplacian(u, acceleration);
      for (let at = 0; at < active.length; at++) acceleration[active[at]] += potential[active[at]] * forcing[at];
      if (flux)
        this.edges.forEach(
          (edge, at) => (acceleration[edge.node] += (2 * flux[step * this.edges.length + at]) / edge.step),
        );
      const share = this.share(step);
      for (let node = 0; node < u.length; node++) u[node] += change[node] += share * acceleration[node];
      observe(u, step + 1);
    }
  }

  /** u on the edges less its initial value, as [time][sensor]. */
  record(potential: Float64Array): Float64Array {
    const { edges, setting } = this;
    const records = new Float64Array((setting.steps + 1) * edges.length);
    this.run(potential, (u, step) =>
      edges.forEach(({ node }, at) => (records[step * edges.length + at] = u[node] - setting.state[node])),
    );
    return records;
  }

  /** The gradient in c of `adjointSource` · records, at the last run. */
  gradient(adjointSource: Float64Array, gradient: Float64Array): void {
    const { grid, nonlinearity, timeStep, steps, active } = this.setting;
    const [[nx], [hx, hy]] = [grid.shape, grid.spacing];
    const partials = STATE.map((name) => (nonlinearity.uses(name) ? nonlinearity.derivative(name) : undefined));
    const [adjoint, change, curvature, source, lagged] = [0, 1, 2, 3, 4].map(() => new Float64Array(cellCount(grid)));
    // The Laplacian is symmetric under the trapezoid rule, so the adjoint is kept divided by that rule's weights.
    const boost = new Float64Array(cellCount(grid)).fill(1);
    for (const { node } of this.edges) boost[node] *= 2;
    const none = new Float64Array(active.length);
    gradient.fill(0);

    for (let step = steps - 1; step >= 0; step--) {
      this.edges.forEach(({ node }, at) => (source[node] += adjointSource[(step + 1) * this.edges.length + at]));
      this.laplacian(adjoint, curvature);
      for (let node = 0; node < adjoint.length; node++) {
        adjoint[node] += change[node] += timeStep * timeStep * curvature[node] + boost[node] * source[node];
      }
      source.set(lagged);
      const [{ bindings, forcing }, share] = [this.history[step], this.share(step)];
      const [byU, byUt, byUx, byUy] = partials.map((partial) => partial?.over(bindings, active.length) ?? none);
      for (let at = 0; at < active.length; at++) {
        const node = active[at];
        const pull = share * adjoint[node] * this.potential[node];
        gradient[node] += share * adjoint[node] * forcing[at];
        lagged[node] = (-pull * byUt[at]) / timeStep;
        source[node] += pull * byU[at] - lagged[node];
        source[node + 1] += (pull * byUx[at]) / (2 * hx);
        source[node - 1] -= (pull * byUx[at]) / (2 * hx);
        source[node + nx] += (pull * byUy[at]) / (2 * hy);
        source[node - nx] -= (pull * byUy[at]) / (2 * hy);
      }
    }
  }

  /** The first step from rest takes half the acceleration. */
  private share(step: number): number {
    return (step === 0 ? 0.5 : 1) * this.setting.timeStep ** 2;
  }

  /** With the field mirrored at the edges. */
  private laplacian(u: Float64Array, out: Float64Array): void {
    const { shape, spacing } = this.setting.grid;
    const [[nx, ny], [wx, wy]] = [shape, spacing.map((step) => step ** -2)];
    for (let j = 0, at = 0; j < ny; j++) {
      const [down, up] = [j > 0 ? -nx : nx, j < ny - 1 ? nx : -nx];
      for (let i = 0; i < nx; i++, at++) {
        const across = u[at + (i > 0 ? -1 : 1)] + u[at + (i < nx - 1 ? 1 : -1)];
        out[at] = wx * (across - 2 * u[at]) + wy * (u[at + down] + u[at + up] - 2 * u[at]);
      }
    }
  }
}
