/**
 * Tables for the real spherical harmonics Y, scaled to a mean square of 1 and numbered as the kernels store them.
 *
 * A dipole p excites the vector waves of ψ = hₙY in proportion to p·M and p·N at its place, and both are sums of a few
 * scalar waves: M = r × ∇ψ, and N = (n + 1) hₙ₋₁ [r̂Y]ₙ₋₁ + n hₙ₊₁ [r̂Y]ₙ₊₁, each over √(n(n + 1)). So the dipoles of an
 * antenna are summed once, as scalars.
 */
import { Complex } from '../../common/complex.ts';
import { Arena, floatsAt } from '../../runtime/heap.ts';

export interface HarmonicTables {
  /** The highest degree of vector wave that they serve. */
  top: number;
  /** Address of the factors of Legendre's recurrence. */
  recurrence: number;
  /** For dipoles along x, y and z: the address of the entries, and how many there are up to each degree. */
  couplings: { entries: number; counts: number[] }[];
}

/** A multiple of the complex harmonic of a degree and order, in Condon and Shortley's signs. */
type Term = [degree: number, order: number, factor: Complex];

const cosineAt = (degree: number, order: number): number => degree * degree + Math.max(0, 2 * order - 1);

/** cos θ Yₙ = rise(n + 1) Yₙ₊₁ + rise(n) Yₙ₋₁. */
const rise = (n: number, m: number): number => Math.sqrt((n * n - m * m) / (4 * n * n - 1));

/** The share of a step of ±1 in order that a Cartesian component takes: x = (e₊ + e₋)/2, y = (e₊ − e₋)/2i. */
const stepShare = (axis: number, step: number): Complex => (axis === 0 ? new Complex(0.5) : new Complex(0, -step / 2));

/** One component of r × ∇ on a complex harmonic. */
function magneticTerms(axis: number, n: number, m: number): Term[] {
  if (axis === 2) return [[n, m, new Complex(0, m)]];
  return [1, -1].map((step) => {
    const ladder = Math.sqrt((n - step * m) * (n + step * m + 1));
    return [n, m + step, stepShare(axis, step).timesI().scaled(ladder)];
  });
}

function electricTerms(axis: number, n: number, m: number): Term[] {
  if (axis === 2) {
    return [
      [n - 1, m, new Complex((n + 1) * rise(n, m))],
      [n + 1, m, new Complex(n * rise(n + 1, m))],
    ];
  }
  return [1, -1].flatMap((step): Term[] => {
    const down = step * Math.sqrt(((n - step * m) * (n - step * m - 1)) / (4 * n * n - 1));
    const up = -step * Math.sqrt(((n + step * m + 1) * (n + step * m + 2)) / ((2 * n + 1) * (2 * n + 3)));
    return [
      [n - 1, m + step, stepShare(axis, step).scaled((n + 1) * down)],
      [n + 1, m + step, stepShare(axis, step).scaled(n * up)],
    ];
  });
}

/** A complex harmonic as multiples of the real ones. */
function inRealHarmonics(degree: number, order: number): [number, Complex][] {
  if (Math.abs(order) > degree) return [];
  if (order === 0) return [[cosineAt(degree, 0), Complex.ONE]];
  const size = Math.SQRT1_2 * (order > 0 ? (-1) ** order : 1);
  const cosine = cosineAt(degree, Math.abs(order));
  return [
    [cosine, new Complex(size)],
    [cosine + 1, new Complex(0, Math.sign(order) * size)],
  ];
}

/** Rows are `[harmonic][family]`, and columns the scalar harmonics. */
function couplingsFor(arena: Arena, axis: number, top: number): HarmonicTables['couplings'][number] {
  const entries: number[] = [];
  const counts = [0];
  for (let n = 1; n <= top; n++) {
    for (let m = 0; m <= n; m++) {
      const size = (m === 0 ? 1 : Math.SQRT2 * (-1) ** m) / Math.sqrt(n * (n + 1));
      [magneticTerms(axis, n, m), electricTerms(axis, n, m)].forEach((terms, family) => {
        for (const [degree, order, factor] of terms) {
          for (const [column, share] of inRealHarmonics(degree, order)) {
            const { re, im } = factor.times(share).scaled(size);
            if (re !== 0) entries.push(2 * cosineAt(n, m) + family, column, re);
            if (im !== 0 && m > 0) entries.push(2 * (cosineAt(n, m) + 1) + family, column, im);
          }
        }
      });
    }
    counts.push(entries.length / 3);
  }
  const address = arena.words(entries);
  const floats = floatsAt(address, entries.length);
  for (let at = 2; at < entries.length; at += 3) floats[at] = entries[at];
  return { entries: address, counts };
}

function recurrenceFor(arena: Arena, top: number): number {
  const address = arena.zeros(8 * (top + 1) ** 2);
  const floats = floatsAt(address, 2 * (top + 1) ** 2);
  for (let m = 0, sectoral = 1; m <= top; m++) {
    if (m > 0) sectoral *= Math.sqrt((2 * m + 1) / (2 * m));
    floats[2 * cosineAt(m, m)] = sectoral * (m === 0 ? 1 : Math.SQRT2);
    for (let n = m + 1; n <= top; n++)
      floats.set([1 / rise(n, m), n - 1 > m ? rise(n - 1, m) / rise(n, m) : 0], 2 * cosineAt(n, m));
  }
  return address;
}

const arena = new Arena();
let tables: HarmonicTables | undefined;

/** This thread's tables, made anew when a higher degree is asked for. They hold until the next call. */
export function harmonicTables(degree: number): HarmonicTables {
  if (tables && tables.top >= degree) return tables;
  arena[Symbol.dispose]();
  const top = Math.max(20, Math.ceil(1.3 * degree));
  const couplings = [0, 1, 2].map((axis) => couplingsFor(arena, axis, top));
  return (tables = { top, recurrence: recurrenceFor(arena, top + 1), couplings });
}
