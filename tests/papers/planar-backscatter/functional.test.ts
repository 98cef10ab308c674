import { describe, expect, test } from 'vitest';
import { cellCentre, cellCount } from '../../../solver/common/grid.ts';
import {
  contrastRecovery,
  modeEquations,
} from '../../../solver/papers/planar-backscatter/moving-source-3d/equations.ts';
import { evaluateFunctional } from '../../../solver/papers/planar-backscatter/shared/functional.ts';
import { slabPreconditioner } from '../../../solver/papers/planar-backscatter/shared/preconditioner.ts';
import { residualsOf } from '../../../solver/papers/planar-backscatter/shared/quadratic-system.ts';
import {
  FIXED_LAYERS,
  layerCount,
  layerNodes,
  mixedFields,
  slabOver,
} from '../../../solver/papers/planar-backscatter/shared/slab.ts';
import { JET, Stencil } from '../../../solver/papers/planar-backscatter/shared/stencil.ts';
import {
  contrastFrom,
  derivativeEquations,
  fieldMixtures,
} from '../../../solver/papers/planar-backscatter/plane-wave-3d/equations.ts';
import { Complex } from '../../../solver/common/complex.ts';
import { dot, norm } from '../../../solver/numerics/linear/dense.ts';
import { alongAxis } from '../../../solver/numerics/linear/matrix.ts';
import { PolynomialExponentialBasis } from '../../../solver/papers/carleman/polynomial-exponential-basis.ts';
import { Random } from '../../../solver/numerics/random.ts';
import { distance } from '../../support/point-echoes.ts';

const k = 6.6;
const random = new Random(5);
const noise = (length) => Float64Array.from({ length }, () => random.normal());
const path = { views: [], places: [0, 0.02, 0.04, 0.06], origin: [0.3, 0.1, -3], direction: [1, 0, 0] };
const geometryOver = (grid, mirror, modes) => ({
  slab: slabOver(grid, 1, mirror),
  boundary: { grid, unit: 1, wavenumbers: [k] },
  path,
  basis: new PolynomialExponentialBasis(0, 0.06, modes),
});

describe('on a coarse slab', () => {
  const grid = { origin: [0, 0, 0.05], spacing: [0.2, 0.2, 0.1], shape: [5, 4, 6] };
  const sizeOf = (slab, fields) => 2 * fields * cellCount(slab);

  test.each([1, -1])('the stencil has its transpose, with mirror %d', (mirror) => {
    const slab = slabOver(grid, 1, mirror);
    const stencil = new Stencil(slab, 2);
    for (let node = layerNodes(slab); node < cellCount(slab); node += 7) {
      const [values, probe] = [noise(sizeOf(slab, 2)), noise(2 * JET)];
      const [jets, back] = [new Float64Array(2 * JET), new Float64Array(values.length)];
      stencil.moveTo(node);
      stencil.differentiate(values, jets);
      stencil.scatter(probe, back);
      expect(dot(back, values)).toBeCloseTo(dot(jets, probe), 9);
    }
  });

  test.each([
    ['moving source', 1, () => modeEquations(geometryOver(grid, 1, 3))],
    ['plane wave', -1, () => derivativeEquations([6.3, 6.5, 6.8])],
  ])('the gradient of J matches differences for the %s', (_, mirror, systemOf) => {
    const [slab, system] = [slabOver(grid, 1, mirror), systemOf()];
    const weights = Float64Array.from({ length: layerCount(slab) }, (_, layer) => Math.exp(-layer));
    const functional = { slab, system, weights, penalty: 0.3, wavenumber: k };
    const point = noise(sizeOf(slab, system.fields)).map((part) => 0.01 * part);
    const isSought = (at) =>
      at >= FIXED_LAYERS * layerNodes(slab) * 2 * system.fields && (at >> 1) % system.fields < system.equations;
    const direction = noise(point.length).map((part, at) => (isSought(at) ? part : 0));
    const gradient = new Float64Array(point.length);
    const [before, after] = [-1e-7, 1e-7].map((step) =>
      evaluateFunctional(
        functional,
        point.map((part, at) => part + step * direction[at]),
        gradient,
      ),
    );
    evaluateFunctional(functional, point, gradient);
    expect((after - before) / 2e-7 / dot(gradient, direction)).toBeCloseTo(1, 5);
    expect(gradient.every((part, at) => isSought(at) || part === 0)).toBe(true);
  });

  test.each([1, -1])('the preconditioner inverts the linear problem, with mirror %d', (mirror) => {
    const slab = slabOver(grid, 1, mirror);
    const system = { equations: 1, fields: 1, products: Float64Array.of(0), drift: Float32Array.of(0, 0, 0, 0, 0, 13) };
    const weights = Float64Array.from({ length: layerCount(slab) }, (_, layer) => Math.exp(-layer));
    const functional = { slab, system, weights, penalty: 0, wavenumber: k };
    const point = noise(sizeOf(slab, 1)).fill(0, 0, 2 * FIXED_LAYERS * layerNodes(slab));
    const step = new Float64Array(point.length);
    evaluateFunctional(functional, point, step);
    slabPreconditioner(functional, 13)(step);
    expect(dot(step, point) / (norm(step) * norm(point))).toBeCloseTo(1, 6);
  });
});

describe('the exact field in a medium of c = 1.5', () => {
  const grid = { origin: [0, 0, 0], spacing: [0.002, 0.002, 0.002], shape: [3, 3, 3] };
  const slab = slabOver(grid, 1, 1);
  const middle = 13;
  const index = Math.sqrt(1.5);
  const sampled = (logOf) => {
    const nodes = Array.from({ length: 36 }, (_, node) =>
      cellCentre({ ...grid, origin: [0, 0, -0.002], shape: [3, 3, 4] }, node),
    );
    const values = Float64Array.from(nodes.map(logOf).flatMap(({ re, im }) => [re, im]));
    return { values, slopes: values };
  };
  /** The residuals in the middle, mixed by `matrix`, as a share of those that the same fields leave when doubled. */
  const relativeResidual = (system, fields, matrix) => {
    const size = system.equations;
    const [exact, doubled] = [fields, fields.map((part) => 2 * part)].map((values) => {
      const residuals = residualsOf(slab, system, values).subarray(2 * size * middle, 2 * size * (middle + 1));
      return norm(alongAxis({ rows: size, columns: size, values: matrix }, residuals, 2));
    });
    return exact / doubled;
  };

  test("of a point source solves the modes' equations, and gives back c", () => {
    const geometry = geometryOver(grid, 1, 4);
    // The field inside comes from elsewhere than the source outside, so that no term of the equation drops out.
    const logs = path.places.map((place) =>
      sampled((point) => {
        const [outer, inner] = [distance(point, [0.3 + place, 0.1, -3]), distance(point, [-1 + 0.5 * place, 0.4, -2])];
        return new Complex(Math.log(outer / inner), k * (index * inner - outer));
      }),
    );
    const modes = mixedFields(logs, geometry.basis.projection(path.places)).values;
    expect(contrastRecovery(geometry)(modes)[middle]).toBeCloseTo(0.5, 4);
    // S⁻¹ magnifies what the basis cuts off, so it is S · L that must be small.
    expect(relativeResidual(modeEquations(geometry), modes, geometry.basis.matrix(1))).toBeLessThan(0.02);
  });

  test('of a plane wave solves the equation for q, and gives back c', () => {
    const wavenumbers = [6.58, 6.6, 6.62];
    const logs = wavenumbers.map((each) =>
      sampled(([x, , z]) => {
        const total = Complex.polar(0.1, -each * index * (0.6 * x + 0.8 * z + 0.3)).plus(
          Complex.polar(1, each * index * z),
        );
        return new Complex(Math.log(total.abs()), total.arg() - each * z);
      }),
    );
    const fields = mixedFields(logs, fieldMixtures(wavenumbers)).values;
    expect(relativeResidual(derivativeEquations(wavenumbers), fields, Float64Array.of(1, 0, 0, 1))).toBeLessThan(1e-3);
    expect(contrastFrom(slab, wavenumbers, fields)[middle]).toBeCloseTo(0.5, 2);
  });
});
