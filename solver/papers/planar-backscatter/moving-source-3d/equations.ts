/**
 * With v = log(u / uᵢ) and x̃ = ∇ log uᵢ, Helmholtz's equation reads Δv + ∇v·∇v + 2∇v·x̃ = −k²(c − 1).
 * Its derivative by the source's place a is free of c. Lengths are in the boundary's unit.
 */
import { cellCentre, cellCount, type Vector3 } from '../../../common/grid.ts';
import { solveLinear } from '../../../numerics/linear/dense.ts';
import type { PolynomialExponentialBasis } from '../../carleman/polynomial-exponential-basis.ts';
import { gaussLegendre } from '../../../numerics/grid/quadrature.ts';
import { dot3, length3, minus3, plus3, scaled3 } from '../../../numerics/vector3.ts';
import type { Boundary } from '../shared/boundary.ts';
import { residualsOf, type QuadraticSystem } from '../shared/quadratic-system.ts';
import { combinedField, layerCount, layerNodes, type Slab } from '../shared/slab.ts';
import type { SourcePath } from './source-path.ts';

export interface Geometry {
  slab: Slab;
  boundary: Pick<Boundary, 'grid' | 'unit' | 'wavenumbers'>;
  path: SourcePath;
  basis: PolynomialExponentialBasis;
}

/**
 * ΔV + S⁻¹f = 0 for the modes V of v, where Sₘₙ = ∫ Ψₘ Ψₙ′ and
 * fₘ = 2 Σ ∇vₙ·∇vₗ ∫ Ψₘ Ψₙ Ψₗ′ + 2 Σ ∇vₙ · ∫ Ψₘ (Ψₙ′ x̃ + Ψₙ ∂ₐx̃).
 */
export function modeEquations(geometry: Geometry): QuadraticSystem {
  const { slab, basis, path, boundary } = geometry;
  const { size } = basis;
  const derivative = basis.matrix(1);
  const triples = basis.tripleProducts(1);
  const products = new Float64Array(size ** 3);
  for (let pair = 0; pair < size * size; pair++) {
    const column = Array.from({ length: size }, (_, m) => 2 * triples[m * size * size + pair]);
    solveLinear(derivative, column).forEach((entry, m) => (products[m * size * size + pair] = entry));
  }
  const [from, to] = [path.places[0], path.places[path.places.length - 1]].map((place) => place / boundary.unit);
  const { nodes, weights } = gaussLegendre(size + 3, from, to);
  const samples = Array.from(nodes, (place, at) => ({
    place,
    tests: solveLinear(derivative, basis.at(place)).map((entry) => 2 * weights[at] * entry),
    values: basis.at(place),
    derivatives: basis.at(place, 1),
  }));
  const drift = new Float32Array(6 * size * size * cellCount(slab));
  // S⁻¹ makes the quadrature's terms cancel over many digits, so they are summed in double precision.
  const [sum, gradient, turn] = [new Float64Array(6 * size * size), new Float64Array(6), new Float64Array(6)];
  forEachNode(geometry, (node, point) => {
    sum.fill(0);
    for (const { place, tests, values, derivatives } of samples) {
      incidentGradient(geometry, point, place, gradient, turn);
      for (let m = 0, at = 0; m < size; m++) {
        for (let n = 0; n < size; n++) {
          for (let part = 0; part < 6; part++)
            sum[at++] += tests[m] * (derivatives[n] * gradient[part] + values[n] * turn[part]);
        }
      }
    }
    drift.set(sum, node * sum.length);
  });
  return { equations: size, fields: size, products, drift };
}

/** c − 1 as the mean over the sources of |Δv + ∇v·∇v + 2∇v·x̃| / k². */
export function contrastRecovery(geometry: Geometry): (modes: Float64Array) => Float64Array {
  const { slab, basis, path, boundary } = geometry;
  const [k] = boundary.wavenumbers;
  const [gradient, turn] = [new Float64Array(6), new Float64Array(6)];
  const sources = path.places.map((metres) => {
    const drift = new Float32Array(6 * cellCount(slab));
    forEachNode(geometry, (node, point) => {
      incidentGradient(geometry, point, metres / boundary.unit, gradient, turn);
      for (let part = 0; part < 6; part++) drift[6 * node + part] = 2 * gradient[part];
    });
    const system = { equations: 1, fields: 1, products: Float64Array.of(1), drift };
    return { system, values: basis.at(metres / boundary.unit) };
  });
  return (modes) => {
    const contrast = new Float64Array(layerNodes(slab) * (layerCount(slab) - 1));
    for (const { system, values } of sources) {
      const residuals = residualsOf(slab, system, combinedField(modes, values));
      for (let cell = 0; cell < contrast.length; cell++) {
        contrast[cell] += Math.sqrt(residuals[2 * cell] ** 2 + residuals[2 * cell + 1] ** 2) / (k * k * sources.length);
      }
    }
    return contrast;
  };
}

/** Visits the nodes behind the face, with their position relative to the path's origin. */
function forEachNode({ slab, boundary, path }: Geometry, visit: (node: number, point: Vector3) => void): void {
  const first = layerNodes(slab);
  for (let node = first, end = cellCount(slab); node < end; node++) {
    visit(node, scaled3(minus3(cellCentre(boundary.grid, node - first), path.origin), 1 / boundary.unit));
  }
}

/**
 * Writes x̃ = (ik/ρ − 1/ρ²) d, with d running from the source, and ∂ₐx̃, each complex `[axis]`.
 * The paper's ∂ₐx̃ has z for the third part of d; that is a misprint.
 */
function incidentGradient(
  { path, boundary }: Geometry,
  point: Vector3,
  place: number,
  gradient: Float64Array,
  turn: Float64Array,
): void {
  const k = boundary.wavenumbers[0];
  const offset = plus3(point, path.direction, -place);
  const inverse = 1 / length3(offset);
  const approach = dot3(offset, path.direction) * inverse * inverse;
  for (let axis = 0; axis < 3; axis++) {
    gradient[2 * axis] = -inverse * inverse * offset[axis];
    gradient[2 * axis + 1] = k * inverse * offset[axis];
    turn[2 * axis] = inverse * inverse * (path.direction[axis] - 2 * approach * offset[axis]);
    turn[2 * axis + 1] = k * inverse * (approach * offset[axis] - path.direction[axis]);
  }
}
