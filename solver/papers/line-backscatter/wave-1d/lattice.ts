import { evenNodes, stencilAt, type Stencil } from '../../../numerics/grid/stencils.ts';

/**
 * u(0, 2ih) for u_tt = u_xx + a u after a unit impulse at 0, with a given at x = ih and zero for x < 0.
 * In ξ, η = (t ± x)/2 the equation is u_ξη = a u, with u = 1/2 on the front η = 0; no impulse has to be sampled.
 */
function march(potential: Float64Array, step: number): Float64Array {
  const area = step * step;
  const trace = new Float64Array(potential.length).fill(0.5);
  const line = trace.slice();
  for (let i = 1; i < potential.length; i++) {
    let corner = line[0];
    for (let j = 1; j < i; j++) {
      const sides = line[j] + line[j - 1];
      const next = sides - corner + (area * potential[i - j] * sides) / 2;
      corner = line[j];
      line[j] = next;
    }
    // The last cell is the triangle that x = 0 cuts off, where nothing comes in from the left.
    trace[i] = line[i] = line[i - 1] * (1 + (area * (2 * potential[0] + potential[1])) / 6);
  }
  return trace;
}

/** u and uₓ at x = 0 and `times`, for a potential on `nodes` even nodes from 0 to 1. For t > 0, uₓ = u_t there. */
export function traceModel(times: Float64Array, nodes: number): (potential: Float64Array) => Float64Array[] {
  const step = 1 / (nodes - 1);
  const lattice = evenNodes(nodes, 2 * step);
  const [values, derivatives] = [0, 1].map((order) =>
    Array.from(times, (time) => stencilAt(lattice, time, Math.floor(time / (2 * step)) - 1, 4, order)),
  );
  const read = (stencils: Stencil[], trace: Float64Array): Float64Array => {
    const samples = new Float64Array(stencils.length);
    stencils.forEach(({ from, weights }, at) => {
      for (let tap = 0; tap < weights.length; tap++) samples[at] += weights[tap] * trace[from + tap];
    });
    return samples;
  };
  return (potential) => {
    const trace = march(potential, step);
    return [read(values, trace), read(derivatives, trace)];
  };
}
