/**
 * With v = log(u exp(−ikz)) / k², Helmholtz's equation reads Δv + k²∇v·∇v + 2ik ∂z v = −(c − 1). Its derivative by k
 * is free of c. The unknown q = ∂v/∂k is constant between neighbouring wavenumbers; the last field is the tail V,
 * which is v at the highest of them.
 */
import { complexAt } from '../../../common/complex.ts';
import { residualsOf, type QuadraticSystem } from '../shared/quadratic-system.ts';
import { combinedField, layerNodes, type Slab } from '../shared/slab.ts';

/** ΔV = 0, which follows if v falls as 1/k beyond the band. */
export const TAIL_EQUATION: QuadraticSystem = {
  equations: 1,
  fields: 1,
  products: new Float64Array(1),
  drift: new Float32Array(6),
};

/** For each field, its factors on log(u / uᵢ) at the wavenumbers. */
export function fieldMixtures(wavenumbers: number[]): number[][] {
  const v = (at: number, sample: number): number => (at === sample ? 1 / wavenumbers[at] ** 2 : 0);
  return wavenumbers.map((k, field) =>
    wavenumbers.map((_, sample) =>
      field === wavenumbers.length - 1
        ? v(field, sample)
        : (v(field + 1, sample) - v(field, sample)) / (wavenumbers[field + 1] - k),
    ),
  );
}

/** The fields' factors in v(k) = V − ∫ q, from k to the top of the band. */
function factorsOfV(wavenumbers: number[], k: number): number[] {
  return wavenumbers.map((low, field) =>
    field === wavenumbers.length - 1 ? 1 : -Math.max(0, wavenumbers[field + 1] - Math.max(low, k)),
  );
}

/**
 * Δq + 2k ∇v·(k∇q + ∇v) + 2i (k ∂z q + ∂z v) = 0 in the middle of each interval.
 * The paper prints k∇(q + V) − ∫∇q for the second factor; that is a misprint.
 */
export function derivativeEquations(wavenumbers: number[]): QuadraticSystem {
  const [fields, equations] = [wavenumbers.length, wavenumbers.length - 1];
  const [products, drift] = [new Float64Array(equations * fields * fields), new Float32Array(6 * equations * fields)];
  for (let m = 0; m < equations; m++) {
    const k = (wavenumbers[m] + wavenumbers[m + 1]) / 2;
    const v = factorsOfV(wavenumbers, k);
    v.forEach((factor, l) => {
      const combined = factor + (l === m ? k : 0);
      drift[6 * (m * fields + l) + 5] = 2 * combined;
      v.forEach((other, n) => (products[(m * fields + n) * fields + l] = 2 * k * other * combined));
    });
  }
  return { equations, fields, products, drift };
}

/**
 * c − 1 at the lowest wavenumber. The paper recovers it from an equation that lacks 2ik ∂z v, which gives c = 0 in
 * empty space, and does not say how it is made real. A narrow aperture and late echoes turn its phase, so each column
 * is turned back by its phase on the face, and what is then negative is dropped.
 */
export function contrastFrom(slab: Slab, wavenumbers: number[], fields: Float64Array): Float64Array {
  const [k] = wavenumbers;
  const system = {
    equations: 1,
    fields: 1,
    products: Float64Array.of(k * k),
    drift: Float32Array.of(0, 0, 0, 0, 0, 2 * k),
  };
  const residuals = residualsOf(slab, system, combinedField(fields, factorsOfV(wavenumbers, k)));
  return new Float64Array(residuals.length / 2).map((_, cell) => {
    const onFace = complexAt(residuals, cell % layerNodes(slab));
    return Math.max(0, complexAt(residuals, cell).times(onFace.conjugate()).re / (onFace.abs() || 1));
  });
}
