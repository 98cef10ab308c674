import { cellCentre } from '../../../common/grid.ts';
import type { RunContext } from '../../../common/run-context.ts';
import { concatenate, sumOf, times } from '../../../numerics/arrays.ts';
import { carlemanWeight } from '../../carleman/carleman-weights.ts';
import { Complex, complexAt } from '../../../common/complex.ts';
import { convexify } from '../../carleman/convexification.ts';
import { derivativeAlong, identity } from '../../../numerics/grid/grid-operators.ts';
import { innerNodes, nodeGrid, nodesAlong } from '../../../numerics/grid/node-grid.ts';
import { median } from '../../../numerics/statistics.ts';
import { strongestEchoes } from '../layers/echoes.ts';
import { residualsOf, type Reflection } from '../layers/stack.ts';
import { LogField } from '../../carleman/log-field.ts';
import type { Helmholtz1dSettings } from './parameters.ts';

/** The data are moved to this far in front of the target. */
const STAND_OFF = 0.1;
const STEPS = 20;
/** The weight of the Neumann conditions, relative to the equation's at x = 0. */
const FIRM = 1e5;

/**
 * Where the target lies. The thesis's locator assumes k ≫ 1, which its own data are not. This one reads the phase of
 * the echo: it is the place of the thin sheet that fits best.
 */
function locate(data: Reflection): number {
  const sheet = strongestEchoes(data, residualsOf([], data), 'sheet', 1).find(({ strength }) => strength > 0);
  // Bounces inside a sheet of strength μ delay its echo as a further μ/4 of path would.
  return sheet ? Math.max(0, sheet.path - sheet.strength / 4) : 0;
}

/** c on even nodes from 0 to 1. */
export async function convexifiedPermittivity(
  data: Reflection,
  { nodes, modes, lambda, gamma, threshold }: Helmholtz1dSettings,
  context: RunContext,
): Promise<{ permittivity: Float64Array; history: number[] }> {
  const grid = nodeGrid([0], [1], [nodes]);
  const place = locate(data);
  const echoes = Array.from(data.wavenumbers, (k, at) =>
    complexAt(data.values, at).times(Complex.polar(1, 2 * k * Math.max(0, place - STAND_OFF))),
  );
  const logField = new LogField(data.wavenumbers, modes);
  const [value, slope] = logField.cauchyData(
    echoes.map((echo) => echo.shifted(1)),
    echoes.map((echo, at) => echo.shifted(-1).over(echo.shifted(1)).timesI().scaled(data.wavenumbers[at])),
  );
  // The start has the data at 0, and no slope at 1.
  const start = concatenate(Array.from(nodesAlong(grid, 0), (x) => sumOf([value, times(slope, x - (x * x) / 2)])));

  const inner = innerNodes(grid);
  const weight = carlemanWeight((point) => 1 - point[0], lambda);
  const zero = new Float64Array(value.length);
  const penalties = [identity, derivativeAlong(grid, 0), derivativeAlong(grid, 0, 2)];
  const { field, history } = await convexify(
    {
      ...logField.equation(grid, { solved: true }),
      nodes: inner,
      weights: inner.map((node) => weight(cellCentre(grid, node))),
      fixed: [0],
      conditions: [
        { operator: derivativeAlong(grid, 0), nodes: [0, nodes - 1], weight: FIRM * weight([0]) },
        ...penalties.map((operator) => ({ operator, nodes: inner, weight: gamma, target: () => zero })),
      ],
    },
    start,
    { steps: STEPS },
    context,
  );
  const contrast = logField.contrast(field, grid);
  const least = threshold * Math.max(0, ...contrast);
  const hump = [...contrast.keys()].filter((at) => contrast[at] >= least);
  // The hump's own place says nothing at these wavelengths, so it is moved to the located one.
  const shift = Math.round(place / grid.spacing[0] - median(hump));
  return {
    permittivity: contrast.map((_, at) => 1 + (contrast[at - shift] >= least ? contrast[at - shift] : 0)),
    history,
  };
}
