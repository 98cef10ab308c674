import { Complex } from '../../../common/complex.ts';

/** A plane boundary between two media, met at normal incidence. */
export interface Interface {
  /** Thickness times refractive index of the medium before it. */
  path: number;
  /** Half the loss tangent of that medium: its index is n (1 − i · loss). */
  loss: number;
  /** ln n of the medium behind it. */
  logIndex: number;
}

/** Reflection coefficients, in the convention of network analysers: an echo from depth z in air is exp(−2ikz). */
export interface Reflection {
  /** In vacuum, rising. */
  wavenumbers: Float64Array;
  /** Interleaved. */
  values: Float64Array;
  /** Reciprocal to the noise of each coefficient. */
  weights: Float64Array;
  /** ln n of the medium at depth 0. */
  front: number;
}

export interface Layer {
  from: number;
  /** Infinite for the last. */
  to: number;
  permittivity: number;
  lossTangent: number;
}

/** Airy's recursion, from the deepest interface up: R ← (r + R)/(1 + rR), then the way there and back. */
export function reflectionOf(stack: Interface[], wavenumbers: Float64Array, front: number): Float64Array {
  const indices = [front, ...stack.map(({ logIndex }) => logIndex)].map((log, medium) =>
    new Complex(1, -(stack[medium]?.loss ?? 0)).scaled(Math.exp(log)),
  );
  const values = new Float64Array(2 * wavenumbers.length);
  for (let at = stack.length - 1; at >= 0; at--) {
    const { path, loss } = stack[at];
    const r = indices[at].minus(indices[at + 1]).over(indices[at].plus(indices[at + 1]));
    for (let point = 0; point < wavenumbers.length; point++) {
      const behind = new Complex(values[2 * point], values[2 * point + 1]);
      const phase = -2 * wavenumbers[point] * path;
      const way = Complex.polar(loss > 0 ? Math.exp(phase * loss) : 1, phase);
      const { re, im } = r.plus(behind).over(r.times(behind).shifted(1)).times(way);
      values[2 * point] = re;
      values[2 * point + 1] = im;
    }
  }
  return values;
}

/** The media in order of depth, the front one first. */
export function layersOf(stack: Interface[], front: number): Layer[] {
  let depth = 0;
  return [front, ...stack.map(({ logIndex }) => logIndex)].map((log, medium) => {
    const { path = Infinity, loss = 0 } = stack[medium] ?? {};
    const from = depth;
    depth += path / Math.exp(log);
    return { from, to: depth, permittivity: Math.exp(2 * log), lossTangent: 2 * loss };
  });
}

/** The mean permittivity from one depth to another. */
export function meanPermittivity(layers: Layer[], from: number, to: number): number {
  const overlap = (layer: Layer): number => Math.max(0, Math.min(to, layer.to) - Math.max(from, layer.from));
  return layers.reduce((sum, layer) => sum + overlap(layer) * layer.permittivity, 0) / (to - from);
}

/** Adds `jump` to ln n everywhere beyond an optical `path` from the front. */
export function withJump(stack: Interface[], front: number, path: number, jump: number): Interface[] {
  let [at, rest] = [0, path];
  while (at < stack.length && rest >= stack[at].path) rest -= stack[at++].path;
  const added = { path: rest, loss: stack[at]?.loss ?? 0, logIndex: (stack[at - 1]?.logIndex ?? front) + jump };
  const behind = stack
    .slice(at)
    .map((old, index) => ({ ...old, path: old.path - (index === 0 ? rest : 0), logIndex: old.logIndex + jump }));
  return [...stack.slice(0, at), added, ...behind];
}

/** Weighted, and modelled less measured. */
export function residualsOf(stack: Interface[], { wavenumbers, values, weights, front }: Reflection): Float64Array {
  const residuals = reflectionOf(stack, wavenumbers, front);
  for (let at = 0; at < residuals.length; at++) residuals[at] = (residuals[at] - values[at]) * weights[at >> 1];
  return residuals;
}
