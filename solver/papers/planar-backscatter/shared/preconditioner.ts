import { Complex } from '../../../common/complex.ts';
import { alongAxis, matrixOf, transposed, type Matrix } from '../../../numerics/linear/matrix.ts';
import type { Functional } from './functional.ts';
import { FIXED_LAYERS, layerCount, layerNodes, type Slab } from './slab.ts';

/** Numbers in a row of a Cholesky factor with two subdiagonals: those two, complex, and the diagonal's reciprocal. */
const ROW = 5;

/**
 * The inverse Hessian of the functional whose equation is Δv + i · drift · ∂z v = 0, applied in place. Cosines or sines
 * across the slab leave one five-diagonal system in depth for each pair of them. It undoes both the Carleman weight's
 * many decades and the fourth-order operator, either of which stalls a plain descent.
 */
export function slabPreconditioner(functional: Functional, drift: number): (vector: Float64Array) => void {
  const { slab, system } = functional;
  const [across, down] = slab.shape.slice(0, 2).map((count) => sidewaysModes(slab, count));
  const factors = down.squares.flatMap((py) => across.squares.map((px) => depthFactor(functional, drift, px + py)));
  const width = 2 * system.fields;
  const layer = width * layerNodes(slab);
  const transform = (values: Float64Array, x: Matrix, y: Matrix): Float64Array =>
    alongAxis(y, alongAxis(x, values, width), width * slab.shape[0]);
  const inverses = [transposed(across.modes), transposed(down.modes)] as const;
  return (vector) => {
    const free = vector.subarray(FIXED_LAYERS * layer);
    const spectrum = transform(free, across.modes, down.modes);
    factors.forEach((factor, mode) => {
      for (let field = 0; field < system.equations; field++)
        substitute(factor, spectrum, mode * width + 2 * field, layer);
    });
    free.set(transform(spectrum, ...inverses));
  };
}

/** The orthonormal eigenvectors of the second difference, by rows, and minus their eigenvalues. */
function sidewaysModes({ mirror, spacing: [step] }: Slab, count: number): { modes: Matrix; squares: number[] } {
  const angle = (mode: number): number => (Math.PI * (mirror > 0 ? mode : mode + 1)) / count;
  const wave = mirror > 0 ? Math.cos : Math.sin;
  const flat = mirror > 0 ? 0 : count - 1;
  return {
    modes: matrixOf(
      count,
      count,
      (mode, at) => Math.sqrt((mode === flat ? 1 : 2) / count) * wave(angle(mode) * (at + 0.5)),
    ),
    squares: Array.from({ length: count }, (_, mode) => ((2 * Math.sin(angle(mode) / 2)) / step) ** 2),
  };
}

/** The Cholesky factor of the normal equations in depth, for the sideways wavenumber √`square`. */
function depthFactor({ slab, weights, penalty, wavenumber }: Functional, drift: number, square: number): Float64Array {
  const size = layerCount(slab) - FIXED_LAYERS;
  const [first, second] = [1 / (2 * slab.spacing[2]), 1 / slab.spacing[2] ** 2];
  const bands = Array.from({ length: size }, () => [Complex.ZERO, Complex.ZERO, Complex.ZERO]);
  const addSquare = (layer: number, weight: number, stencil: Complex[]): void => {
    const [lower, centre, upper] = stencil;
    const row = layer < layerCount(slab) - 1 ? stencil : [lower, centre.plus(upper.scaled(slab.mirror))];
    const top = layer - 1 - FIXED_LAYERS;
    for (let a = Math.max(0, -top); a < row.length; a++) {
      for (let b = Math.max(0, -top); b <= a; b++) {
        bands[top + a][a - b] = bands[top + a][a - b].plus(row[a].conjugate().times(row[b]).scaled(weight));
      }
    }
  };
  const operator = (lean: number): Complex[] => [
    new Complex(second, -lean * first),
    new Complex(-2 * second - square),
    new Complex(second, lean * first),
  ];
  const slopePenalty = 4 * penalty * wavenumber ** 2;
  for (let layer = 1; layer < layerCount(slab); layer++) {
    addSquare(layer, weights[layer], operator(drift));
    addSquare(layer, penalty, operator(0));
    addSquare(layer, slopePenalty, [new Complex(-first), Complex.ZERO, new Complex(first)]);
    addSquare(layer, slopePenalty * square * (1 - (square * slab.spacing[0] ** 2) / 8), [
      Complex.ZERO,
      Complex.ONE,
      Complex.ZERO,
    ]);
  }
  const factor = new Float64Array(ROW * size);
  let previous = Complex.ZERO;
  bands.forEach(([diagonal, near, far], row) => {
    const outer = row > 1 ? far.scaled(factor[ROW * (row - 2) + 4]) : Complex.ZERO;
    const inner =
      row > 0 ? near.minus(outer.times(previous.conjugate())).scaled(factor[ROW * (row - 1) + 4]) : Complex.ZERO;
    // With no penalty the pivots can drown in rounding; a floor keeps the factor positive.
    const pivot = Math.max(diagonal.re - inner.abs() ** 2 - outer.abs() ** 2, 1e-8 * diagonal.re, 1e-200);
    factor.set([inner.re, inner.im, outer.re, outer.im, 1 / Math.sqrt(pivot)], ROW * row);
    previous = inner;
  });
  return factor;
}

/** Solves L Lᴴ x = b in place, for complex b whose entries lie `stride` apart from `start` on. */
// prettier-ignore
function substitute(factor: Float64Array, values: Float64Array, start: number, stride: number): void {
  const size = factor.length / ROW;
  for (let way = 1; way >= -1; way -= 2) {
    for (let done = 0, row = way > 0 ? 0 : size - 1; done < size; done++, row += way) {
      const at = start + row * stride;
      let re = values[at], im = values[at + 1];
      for (let lag = 1; lag <= 2 && lag <= done; lag++) {
        const entry = ROW * (way > 0 ? row : row + lag) + 2 * (lag - 1), known = at - way * lag * stride;
        const real = factor[entry], imaginary = way * factor[entry + 1];
        re -= real * values[known] - imaginary * values[known + 1];
        im -= real * values[known + 1] + imaginary * values[known];
      }
      values[at] = re * factor[ROW * row + 4];
      values[at + 1] = im * factor[ROW * row + 4];
    }
  }
}
