/**
 * The polynomial-exponential basis uⁿ exp(rate · u), made orthonormal on weighted samples rather than on an interval.
 * One pass of the recurrence then gives the least-squares fit for every cut-off at once, at any spacing.
 * Places u lie in [−1, 1]; norms[n] Ψₙ = (u − shifts[n − 1]) Ψₙ₋₁ − norms[n − 1] Ψₙ₋₂.
 */
export interface Recurrence {
  rate: number;
  shifts: number[];
  norms: number[];
}

/** A function with its first two derivatives, at the samples. */
export interface Jet {
  values: Float64Array;
  first: Float64Array;
  second: Float64Array;
}

export interface Expansion extends Recurrence {
  coefficients: number[];
  /** The weighted sum of squares left by the first n + 1 terms. */
  leftovers: number[];
}

/** Past 3√n terms, the polynomials of n even samples grow wildly between them. */
export function mostTerms(samples: number): number {
  return Math.min(samples - 2, Math.floor(3 * Math.sqrt(samples)));
}

export function toUnitInterval(x: Float64Array): { places: Float64Array; halfWidth: number } {
  const halfWidth = (x[x.length - 1] - x[0]) / 2;
  return { places: x.map((value) => (value - x[0]) / halfWidth - 1), halfWidth };
}

/** `scales` are the reciprocals of the samples' standard deviations, up to one factor. */
export function expand(
  places: Float64Array,
  y: Float64Array,
  scales: Float64Array,
  rate: number,
  terms: number,
): Expansion {
  const expansion: Expansion = { rate, shifts: [], norms: [], coefficients: [], leftovers: [] };
  const rest = y.map((value, i) => value * scales[i]);
  let current = places.map((u, i) => Math.exp(rate * u) * scales[i]);
  let previous = new Float64Array(places.length);
  for (let n = 0; n < terms; n++) {
    let [energy, moment, overlap, leftover] = [0, 0, 0, 0];
    for (let i = 0; i < places.length; i++) {
      energy += current[i] * current[i];
      moment += current[i] * current[i] * places[i];
      overlap += current[i] * rest[i];
    }
    const norm = Math.sqrt(energy);
    const [shift, coefficient, inverse] = [moment / energy, overlap / norm, 1 / norm];
    for (let i = 0; i < places.length; i++) {
      current[i] *= inverse;
      rest[i] -= coefficient * current[i];
      leftover += rest[i] * rest[i];
      previous[i] = (places[i] - shift) * current[i] - norm * previous[i];
    }
    [previous, current] = [current, previous];
    expansion.shifts.push(shift);
    expansion.norms.push(norm);
    expansion.coefficients.push(coefficient);
    expansion.leftovers.push(leftover);
  }
  return expansion;
}

/** Σ coefficients[n] Ψₙ and its derivatives by x, where x = halfWidth · u + a constant. */
export function synthesise(
  places: Float64Array,
  basis: Recurrence,
  coefficients: ArrayLike<number>,
  halfWidth: number,
): Jet {
  const { rate, shifts, norms } = basis;
  const [values, first, second] = [0, 1, 2].map(() => new Float64Array(places.length));
  const inverses = norms.map((norm) => 1 / norm);
  places.forEach((u, i) => {
    // Clenshaw's sum of the polynomial factor p, with its derivatives, from the last term down.
    let [p, dp, ddp, later, dLater, ddLater] = [0, 0, 0, 0, 0, 0];
    for (let n = coefficients.length - 1; n >= 0; n--) {
      const offset = u - shifts[n];
      const back = n + 1 < coefficients.length ? norms[n + 1] : 0;
      const next = (coefficients[n] + offset * p - back * later) * inverses[n];
      const dNext = (p + offset * dp - back * dLater) * inverses[n];
      const ddNext = (2 * dp + offset * ddp - back * ddLater) * inverses[n];
      later = p;
      dLater = dp;
      ddLater = ddp;
      p = next;
      dp = dNext;
      ddp = ddNext;
    }
    const growth = Math.exp(rate * u);
    values[i] = growth * p;
    first[i] = (growth * (dp + rate * p)) / halfWidth;
    second[i] = (growth * (ddp + 2 * rate * dp + rate * rate * p)) / halfWidth ** 2;
  });
  return { values, first, second };
}
