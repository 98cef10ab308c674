import { Complex } from '../common/complex.ts';

const EULER_GAMMA = 0.5772156649015329;
/** Beyond this |z| the asymptotic series reaches 1e-10; below it the power series loses at most five digits. */
const ASYMPTOTIC_FROM = 12;

/** The outgoing Hankel function H₀ or H₁, for z in the first quadrant. */
export function hankel(order: 0 | 1, z: Complex): Complex {
  return z.abs() < ASYMPTOTIC_FROM ? powerSeries(order, z) : asymptotic(order, z);
}

const TABLE_STEP = 0.125;
/** J₀, J₁ and J₁′ at multiples of the step, extended as far as has been asked for. */
const table: number[] = [1, 0, 0.5];

/** J₀ or J₁ of a real x ≥ 0, to 1e-6, by Hermite interpolation. */
export function besselJ(order: 0 | 1, x: number): number {
  const index = Math.floor(x / TABLE_STEP);
  while (table.length < 3 * index + 6) {
    const z = new Complex((TABLE_STEP * table.length) / 3);
    const [zeroth, first] = [hankel(0, z).re, hankel(1, z).re];
    table.push(zeroth, first, zeroth - first / z.re);
  }
  const at = 3 * index + order;
  const t = x / TABLE_STEP - index;
  const slopeScale = order === 0 ? -TABLE_STEP : TABLE_STEP;
  const rise = table[at + 3] - table[at];
  const bend = (1 - t) * (slopeScale * table[at + 1] - rise) + t * (rise - slopeScale * table[at + 4]);
  return table[at] + t * rise + t * (1 - t) * bend;
}

/** Hᵥ(z) ≈ √(2/πz) exp(i(z − νπ/2 − π/4)) Σ aₘ(ν) (i/z)ᵐ. */
function asymptotic(order: 0 | 1, z: Complex): Complex {
  const step = Complex.I.over(z);
  let termRe = 1;
  let termIm = 0;
  let sumRe = 1;
  let sumIm = 0;
  for (let m = 1; m < 2 * ASYMPTOTIC_FROM && Math.abs(termRe) + Math.abs(termIm) > 1e-10; m++) {
    const factor = (4 * order - (2 * m - 1) ** 2) / (8 * m);
    const nextRe = factor * (termRe * step.re - termIm * step.im);
    termIm = factor * (termRe * step.im + termIm * step.re);
    termRe = nextRe;
    sumRe += termRe;
    sumIm += termIm;
  }
  const wave = Complex.polar(Math.sqrt(2 / Math.PI) * Math.exp(-z.im), z.re - (Math.PI * (2 * order + 1)) / 4);
  return wave.times(new Complex(sumRe, sumIm)).over(z.sqrt());
}

/** With tₘ = (−z²/4)ᵐ/m!² and the harmonic numbers hₘ: J₀ = Σ tₘ, Y₀ = (2/π) Σ tₘ (ln(z/2) + γ − hₘ), H₁ = −H₀′. */
function powerSeries(order: 0 | 1, z: Complex): Complex {
  const ratio = z.squared().scaled(-0.25);
  // 1 + (2i/π)(ln(z/2) + γ)
  const base = new Complex(1 - (2 / Math.PI) * z.arg(), (2 / Math.PI) * (Math.log(z.abs() / 2) + EULER_GAMMA));
  let term = Complex.ONE;
  let value = base;
  let slope = new Complex(0, 2 / Math.PI);
  for (let m = 1, harmonic = 1; term.abs() > 1e-17; m++, harmonic += 1 / m) {
    term = term.times(ratio).scaled(1 / (m * m));
    const weight = new Complex(base.re, base.im - (2 / Math.PI) * harmonic);
    value = value.plus(term.times(weight));
    slope = slope.plus(term.times(new Complex(2 * m * weight.re, 2 * m * weight.im + 2 / Math.PI)));
  }
  return order === 0 ? value : slope.over(z).scaled(-1);
}

/** Outgoing functions of orders 0 to `top` + 1: Hₙ in two dimensions, hₙ in three. */
export function outgoingWaves(dimensions: 2 | 3, z: Complex, top: number): Complex[] {
  const inverse = z.inverse();
  let waves: Complex[];
  if (dimensions === 2) {
    waves = [hankel(0, z), hankel(1, z)];
  } else {
    const first = z.timesI().exp().times(inverse).timesI().scaled(-1);
    waves = [first, first.times(inverse.minus(Complex.I))];
  }
  for (let n = 1; n <= top; n++) {
    waves.push(
      waves[n]
        .times(inverse)
        .scaled(2 * n + dimensions - 2)
        .minus(waves[n - 1]),
    );
  }
  return waves;
}

/** fₙ₊₁/fₙ for orders 0 to `top`, where f is J in two dimensions and j in three. Stable only downwards. */
export function regularRatios(dimensions: 2 | 3, z: Complex, top: number): Complex[] {
  const size = z.abs();
  const { re: inverseRe, im: inverseIm } = z.inverse();
  const ratios = new Array<Complex>(top + 1);
  let re = 0;
  let im = 0;
  for (let n = Math.ceil(Math.max(top, size + 4 * Math.cbrt(size))) + 6; n > 0; n--) {
    const belowRe = (2 * n + dimensions - 2) * inverseRe - re;
    const belowIm = (2 * n + dimensions - 2) * inverseIm - im;
    const energy = belowRe * belowRe + belowIm * belowIm;
    re = belowRe / energy;
    im = -belowIm / energy;
    if (n <= top + 1) ratios[n - 1] = new Complex(re, im);
  }
  return ratios;
}
