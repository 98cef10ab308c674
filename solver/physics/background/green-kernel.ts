/**
 * The Green's function of a homogeneous host on a regular grid, times k² and the cell's measure.
 *
 * Cut off beyond the grid's diagonal L, it has a smooth transform (Vico, Greengard and Ferrando, 2016), so no singular
 * quadrature is needed: ĝ = (1 − shell(q)) / (q² − k²). The cut rings once q is limited to the grid's band, which the
 * factor q_a q_b of vector fields amplifies; so the shell is blurred by a Gaussian and moved out by four of its widths.
 */
import type { Grid } from '../../common/grid.ts';
import { besselJ, hankel } from '../../numerics/bessel.ts';
import { Complex } from '../../common/complex.ts';
import { planConvolution, type Convolution } from '../../numerics/signal/convolution.ts';
import { Arena } from '../../runtime/heap.ts';
import {
  accumulate,
  copyOf,
  floatsOf,
  laneOf,
  realMatrix,
  scale,
  zeroMatrix,
  type HeapMatrix,
} from '../../runtime/heap-matrix.ts';
import { transformAxes, type AxisMatrices } from '../../numerics/linear/separable.ts';
import { componentsOf, tensorParts, type Medium } from '../medium.ts';

/** The Gaussian has fallen by exp(−7) at the edge of the band. */
const BLUR_EXPONENT = 7;

export function greenConvolution(arena: Arena, medium: Medium, grid: Grid): Convolution {
  using scratch = new Arena();
  const k = Complex.from(medium.k);
  const { shape, spacing } = grid;
  const sizes = shape.map((count, axis) => count * spacing[axis]);
  const band = Math.PI / Math.max(...spacing);
  const blur = Math.sqrt((2 * BLUR_EXPONENT) / Math.max(band ** 2 - k.re ** 2, band ** 2 / 4));
  const cut = Math.hypot(...sizes) + 4 * blur;
  // An odd period in cells, long enough that no image of the shell reaches the grid.
  const periods = sizes.map((size, axis) => 2 * Math.ceil((cut + size + 4 * blur) / spacing[axis] / 2) + 1);
  const lattice = periods.map((period, axis) =>
    Array.from({ length: (period + 1) / 2 }, (_, index) => (2 * Math.PI * index) / (period * spacing[axis])),
  );
  const symbol = sampleSymbol(scratch, lattice, truncatedSymbol(shape.length, k, cut, blur));

  /** The inverse transform of the symbol times q along each of `axes`, up to a factor i for each odd axis. */
  const inSpace = (axes: number[]): HeapMatrix => {
    const along = (axis: number, transposed: boolean): HeapMatrix => {
      if (axis >= shape.length) return realMatrix(scratch, 1, 1, () => 1);
      const power = axes.filter((other) => other === axis).length;
      const wave = power === 1 ? Math.sin : Math.cos;
      const entry = (offset: number, index: number): number => {
        const q = lattice[axis][index];
        return ((index === 0 ? 1 : 2) / periods[axis]) * q ** power * wave(q * offset * spacing[axis]);
      };
      return transposed
        ? realMatrix(scratch, lattice[axis].length, shape[axis], (index, offset) => entry(offset, index))
        : realMatrix(scratch, shape[axis], lattice[axis].length, entry);
    };
    const matrices: AxisMatrices = { slow: along(2, false), middle: along(0, false), fast: along(1, true) };
    return transformAxes(scratch, symbol, matrices);
  };

  const scalar = inSpace([]);
  scale(scalar, k.squared().re, k.squared().im);
  const components = componentsOf(medium.physics);
  const parts = tensorParts(components).map(([a, b]) => {
    const odd = [0, 1, 2].map((axis) => a !== b && (axis === a || axis === b));
    if (components === 1) return { values: scalar, odd };
    if (a !== b) return { values: inSpace([a, b]), odd };
    const values = copyOf(scratch, scalar);
    accumulate(values, -1, 0, inSpace([a, b]));
    return { values, odd };
  });
  return planConvolution(arena, shape, parts);
}

function truncatedSymbol(dimensions: number, k: Complex, cut: number, blur: number): (q: number) => Complex {
  const edge = k.scaled(cut);
  const squared = k.squared();
  const window = squared.scaled(blur ** 2 / 2).exp();
  // shell(q) = a·f(q) + b·g(q), with real f and g.
  const a = window.times(
    dimensions === 3
      ? edge.timesI().exp()
      : hankel(0, edge)
          .timesI()
          .scaled(-Math.PI / 2),
  );
  const b =
    dimensions === 3
      ? a.times(k).timesI().scaled(-1)
      : window
          .times(hankel(1, edge))
          .times(edge)
          .timesI()
          .scaled(Math.PI / 2);
  const symbol = (q: number): Complex => {
    const gap = new Complex(q * q - squared.re, -squared.im);
    // At q = k numerator and denominator both vanish; the quotient is smooth, so a neighbour serves.
    if (gap.abs() * cut ** 2 < 0.02 * edge.re)
      return symbol(q + 0.025 / cut)
        .plus(symbol(Math.abs(q - 0.025 / cut)))
        .scaled(0.5);
    const fade = Math.exp((-(blur ** 2) * q * q) / 2);
    const phase = cut * q;
    const f = fade * (dimensions === 3 ? Math.cos(phase) : phase * besselJ(1, phase));
    const g = fade * (dimensions === 3 ? (q === 0 ? cut : Math.sin(phase) / q) : besselJ(0, phase));
    return new Complex(1 - a.re * f - b.re * g, -a.im * f - b.im * g).over(gap);
  };
  return symbol;
}

/** The radial `symbol` on the lattice, as `[z][x][y]`. */
function sampleSymbol(
  arena: Arena,
  [alongX, alongY, alongZ = [0]]: number[][],
  symbol: (q: number) => Complex,
): HeapMatrix {
  const samples = zeroMatrix(arena, alongZ.length * alongX.length, alongY.length);
  const floats = floatsOf(samples);
  let line = 0;
  for (const qz of alongZ) {
    for (const qx of alongX) {
      for (let y = 0; y < alongY.length; y++) {
        const { re, im } = symbol(Math.sqrt(qx * qx + alongY[y] * alongY[y] + qz * qz));
        floats[line + laneOf(y)] = re;
        floats[line + laneOf(y) + 4] = im;
      }
      line += 8 * samples.blocks;
    }
  }
  return samples;
}
