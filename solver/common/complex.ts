/** An immutable complex number, for formulas. Hot loops work on arrays instead. */
export class Complex {
  static readonly ZERO = new Complex(0, 0);
  static readonly ONE = new Complex(1, 0);
  static readonly I = new Complex(0, 1);

  // Declared only, so that the engine never sees the fields undefined and keeps them as doubles.
  declare readonly re: number;
  declare readonly im: number;

  constructor(re: number, im = 0) {
    this.re = re;
    this.im = im;
  }

  /** Restores the methods of a number that has crossed threads. */
  static from({ re, im }: ComplexValue): Complex {
    return new Complex(re, im);
  }

  static polar(modulus: number, angle: number): Complex {
    return new Complex(modulus * Math.cos(angle), modulus * Math.sin(angle));
  }

  plus(other: ComplexValue): Complex {
    return new Complex(this.re + other.re, this.im + other.im);
  }

  minus(other: ComplexValue): Complex {
    return new Complex(this.re - other.re, this.im - other.im);
  }

  times(other: ComplexValue): Complex {
    return new Complex(this.re * other.re - this.im * other.im, this.re * other.im + this.im * other.re);
  }

  over(other: ComplexValue): Complex {
    const size = other.re * other.re + other.im * other.im;
    return new Complex(
      (this.re * other.re + this.im * other.im) / size,
      (this.im * other.re - this.re * other.im) / size,
    );
  }

  scaled(factor: number): Complex {
    return new Complex(this.re * factor, this.im * factor);
  }

  /** This number plus a real one. */
  shifted(amount: number): Complex {
    return new Complex(this.re + amount, this.im);
  }

  timesI(): Complex {
    return new Complex(-this.im, this.re);
  }

  inverse(): Complex {
    return Complex.ONE.over(this);
  }

  conjugate(): Complex {
    return new Complex(this.re, -this.im);
  }

  squared(): Complex {
    return this.times(this);
  }

  abs(): number {
    return Math.sqrt(this.re * this.re + this.im * this.im);
  }

  arg(): number {
    return Math.atan2(this.im, this.re);
  }

  exp(): Complex {
    return Complex.polar(Math.exp(this.re), this.im);
  }

  /** The principal root; that of a negative real number points up. */
  sqrt(): Complex {
    const size = this.abs();
    const im = Math.sqrt(Math.max(0, size - this.re) / 2);
    return new Complex(Math.sqrt(Math.max(0, size + this.re) / 2), this.im < 0 ? -im : im);
  }
}

/** A complex number as plain data. */
export interface ComplexValue {
  re: number;
  im: number;
}

/** Entry `index` of an array that interleaves real and imaginary parts. */
export function complexAt(values: ArrayLike<number>, index: number): Complex {
  return new Complex(values[2 * index], values[2 * index + 1]);
}

/** Σ conj(a)·b over two interleaved arrays. */
export function innerProduct(a: ArrayLike<number>, b: ArrayLike<number>): Complex {
  let re = 0;
  let im = 0;
  for (let i = 0; i < a.length; i += 2) {
    re += a[i] * b[i] + a[i + 1] * b[i + 1];
    im += a[i] * b[i + 1] - a[i + 1] * b[i];
  }
  return new Complex(re, im);
}

/** target += factor · values, over interleaved arrays. */
export function addMultiple(
  target: Float32Array | Float64Array,
  factor: ComplexValue,
  values: ArrayLike<number>,
): void {
  const { re, im } = factor;
  for (let i = 0; i < target.length; i += 2) {
    target[i] += re * values[i] - im * values[i + 1];
    target[i + 1] += re * values[i + 1] + im * values[i];
  }
}

/** A copy of an interleaved array, less its part along each of the orthonormal `patterns`. */
export function withoutPatterns(values: ArrayLike<number>, patterns: Float64Array[]): Float64Array {
  const rest = Float64Array.from(values);
  for (const pattern of patterns) addMultiple(rest, innerProduct(pattern, rest).scaled(-1), pattern);
  return rest;
}

/** Gram-Schmidt on interleaved arrays. One that adds nothing to those before it is left out. */
export function orthonormal(patterns: ArrayLike<number>[]): Float64Array[] {
  const basis: Float64Array[] = [];
  for (const pattern of patterns) {
    const rest = withoutPatterns(pattern, basis);
    const energy = innerProduct(rest, rest).re;
    if (energy > 1e-20 * innerProduct(pattern, pattern).re) basis.push(rest.map((part) => part / Math.sqrt(energy)));
  }
  return basis;
}
