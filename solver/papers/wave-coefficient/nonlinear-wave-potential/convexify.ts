import { cellCentre, cellCount } from '../../../common/grid.ts';
import type { RunContext } from '../../../common/run-context.ts';
import { sumOf, times as scaled } from '../../../numerics/arrays.ts';
import { normalisedCarlemanWeights, radialPhase } from '../../carleman/carleman-weights.ts';
import { contract } from '../../carleman/convexification.ts';
import { dot } from '../../../numerics/linear/dense.ts';
import { applied, derivativeAlong, identity, laplacian } from '../../../numerics/grid/grid-operators.ts';
import { resample } from '../../../numerics/grid/interpolation.ts';
import { alongAxis, matrixOf } from '../../../numerics/linear/matrix.ts';
import { extents, innerNodes, sidesOf } from '../../../numerics/grid/node-grid.ts';
import { PolynomialExponentialBasis } from '../../carleman/polynomial-exponential-basis.ts';
import { trapezoidWeights } from '../../../numerics/grid/quadrature.ts';
import type { Condition } from '../../carleman/weighted-system.ts';
import { nodeCoordinates } from '../../shared/axes.ts';
import { swapped } from '../shared/traces.ts';
import type { NonlinearWaveSettings } from './parameters.ts';
import { forcingAtRest, type Problem } from './problem.ts';

const NODES = 23;
const STEPS = 10;
/** The weight of f and g, which are noisy and so not imposed exactly. */
const DATA_WEIGHT = 100;

/**
 * With s = t/T, u − p = Σ Uₙ s² Ψₙ(s), which starts from rest by construction. The potential is one more component of
 * the unknown, scaled by F₀, and the part of c F by which F has left its value F₀ at rest lags one step behind.
 */
export async function convexifiedPotential(
  problem: Problem,
  { modes, lambda, epsilon }: NonlinearWaveSettings,
  context: RunContext,
): Promise<{ map: Float64Array; history: number[] }> {
  const { box, nonlinearity } = problem;
  const grid = box.withNodes(NODES);
  const [cells, components, unit] = [cellCount(grid), modes + 1, box.size / 2];
  const basis = new PolynomialExponentialBasis(0, 1, modes, { weight: (s) => s ** 4 });
  const { nodes: instants, weights } = basis.quadrature;
  const projection = matrixOf(
    modes,
    instants.length,
    (n, at) => (weights[at] * basis.at(instants[at])[n]) / instants[at] ** 2,
  );
  const ofOne = alongAxis(
    projection,
    instants.map(() => 1),
    1,
  );
  const acceleration = scaled(
    sumOf([basis.matrix(2), basis.matrix(1, (s) => 4 / s), basis.matrix(0, (s) => 2 / s ** 2)]),
    box.end ** -2,
  );

  const state = resample(problem.state, box.grid, grid, 4);
  const atRest = forcingAtRest(nonlinearity, state, grid);
  const curvature = applied(laplacian(grid), state);
  const gradientOf = (values: Float64Array): Float64Array[] =>
    [0, 1].map((axis) => applied(derivativeAlong(grid, axis), values));
  const stateGradient = gradientOf(state);
  const potentialIn = (field: Float64Array): Float64Array =>
    atRest.map((forcing, node) => field[node * components + modes] / (forcing * unit ** 2));

  const phases = scaled(box.times, 1 / box.end);
  const shares = trapezoidWeights(phases);
  const analysis = matrixOf(
    components,
    phases.length,
    (n, at) => shares[at] * phases[at] ** 2 * (basis.at(phases[at])[n] ?? 0),
  );
  const [values, normalDerivatives] = [problem.values, problem.normalDerivatives].map((records) =>
    box.onNodes(alongAxis(analysis, records, 1), NODES, components),
  );
  const conditions = sidesOf(grid).flatMap(({ axis, sign, nodes }, side): Condition[] => {
    const modesAt = (data: Float64Array, node: number): Float64Array =>
      data.subarray((side * NODES + nodes.indexOf(node)) * components);
    const neumannAt = (node: number): Float64Array =>
      modesAt(normalDerivatives, node)
        .subarray(0, components)
        .map((mode, n) => sign * mode - stateGradient[axis][node] * (ofOne[n] ?? 0));
    return [
      { operator: identity, nodes, weight: DATA_WEIGHT / unit ** 4, target: (node) => modesAt(values, node) },
      { operator: derivativeAlong(grid, axis), nodes, weight: DATA_WEIGHT / unit ** 2, target: neumannAt },
    ];
  });

  let lagged: Float64Array = new Float64Array(cells * modes);
  function lag(field: Float64Array): void {
    const byMode = swapped(field, cells).subarray(0, modes * cells);
    const [places, potential] = [nodeCoordinates(grid), potentialIn(field)];
    const excess = new Float64Array(instants.length * cells);
    instants.forEach((s, at) => {
      const combined = (factors: Float64Array): Float64Array =>
        alongAxis({ rows: 1, columns: modes, values: factors }, byMode, cells);
      const u = sumOf([state, combined(scaled(basis.at(s), s * s))]);
      const ut = combined(sumOf([scaled(basis.at(s), (2 * s) / box.end), scaled(basis.at(s, 1), (s * s) / box.end)]));
      const [ux, uy] = gradientOf(u);
      const forcing = nonlinearity.over({ ...places, u, ut, ux, uy }, cells);
      excess.set(
        forcing.map((value, node) => potential[node] * (value - atRest[node])),
        at * cells,
      );
    });
    lagged = alongAxis(projection, excess, cells);
  }

  const inner = innerNodes(grid);
  const [width, height] = extents(grid);
  const phase = radialPhase([grid.origin[0] + width / 2, grid.origin[1] + height + unit / 4], 10, 3 * unit);
  const { field, history } = await contract(
    {
      components,
      operators: [identity, laplacian(grid)],
      residual: ([value, curved], node) =>
        ofOne.map((one, m) => {
          const inTime = dot(acceleration.subarray(m * modes, (m + 1) * modes), value);
          return curved[m] - inTime + one * (curvature[node] + value[modes] / unit ** 2) + lagged[m * cells + node];
        }),
      nodes: inner,
      weights: normalisedCarlemanWeights(
        phase,
        lambda,
        inner.map((node) => cellCentre(grid, node)),
      ),
      fixed: [],
      conditions: [...conditions, { operator: laplacian(grid), nodes: inner, weight: epsilon }],
      lag,
    },
    new Float64Array(cells * components),
    { steps: STEPS },
    context,
  );
  return { map: resample(potentialIn(field), grid, box.grid, 4), history };
}
