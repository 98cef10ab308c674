import { cellCentre } from '../../common/grid.ts';
import type { RunContext } from '../../common/run-context.ts';
import { concatenate, times } from '../../numerics/arrays.ts';
import { carlemanWeight, quadraticPhase } from '../carleman/carleman-weights.ts';
import { Complex, complexAt } from '../../common/complex.ts';
import { convexify } from '../carleman/convexification.ts';
import { derivativeAlong, identity, partial } from '../../numerics/grid/grid-operators.ts';
import { interpolation, resample } from '../../numerics/grid/interpolation.ts';
import { alongAxis } from '../../numerics/linear/matrix.ts';
import { innerNodes, nodeGrid, nodesAlong, nodesWhere } from '../../numerics/grid/node-grid.ts';
import { LogField } from '../carleman/log-field.ts';
import type { Backscatter2dSettings } from './parameters.ts';
import type { Problem } from './problem.ts';

/** Lengths are scaled to the paper's square. Its weight leaves only the upper half to be searched. */
const HALF_WIDTH = 0.8;
const [COLUMNS, ROWS] = [29, 16];
const GRID = nodeGrid(
  [-HALF_WIDTH, HALF_WIDTH * (1 - (2 * (ROWS - 1)) / (COLUMNS - 1))],
  [HALF_WIDTH, HALF_WIDTH],
  [COLUMNS, ROWS],
);
const STEPS = 4;
/** The weight of the data on the line, which are noisy and so not imposed exactly. */
const DATA_WEIGHT = 0.01;

/** The contrast a on the problem's grid. */
export async function convexifiedContrast(
  problem: Problem,
  { modes, lambda, rho }: Backscatter2dSettings,
  context: RunContext,
): Promise<{ contrast: Float64Array; history: number[] }> {
  const { line, wavenumbers, fields, grid } = problem;
  const unit = problem.width / (2 * HALF_WIDTH);
  const logField = new LogField(times(wavenumbers, unit), modes);
  const data = Array.from(line.x, (_, at) =>
    logField.cauchyData(
      fields.map((field, row) => complexAt(field, at).times(Complex.polar(1, wavenumbers[row] * line.y))),
      fields.map((field) =>
        complexAt(field, line.x.length + at)
          .over(complexAt(field, at))
          .scaled(unit),
      ),
    ),
  );
  const components = data[0][0].length;
  const searched = {
    origin: [line.x[0], line.y + unit * (GRID.origin[1] - HALF_WIDTH)],
    spacing: GRID.spacing.map((step) => step * unit),
    shape: GRID.shape,
  };
  const [values, derivatives] = [0, 1].map((order) =>
    alongAxis(interpolation(line.x, nodesAlong(searched, 0)), concatenate(data.map((pair) => pair[order])), components),
  );
  const onLine = (modesOnLine: Float64Array) => (node: number) => modesOnLine.subarray((node % COLUMNS) * components);

  const inner = innerNodes(GRID);
  const top = nodesWhere(GRID, ([, y]) => y === ROWS - 1);
  const weight = carlemanWeight(quadraticPhase([0, 1], [0, -1]), lambda);
  const penalties = [
    identity,
    ...[
      [1, 0],
      [0, 1],
      [2, 0],
      [0, 2],
      [1, 1],
    ].map((orders) => partial(GRID, orders)),
  ];
  const { field, history } = await convexify(
    {
      ...logField.equation(GRID),
      nodes: inner,
      weights: inner.map((node) => weight(cellCentre(GRID, node))),
      fixed: [],
      conditions: [
        { operator: identity, nodes: top, weight: DATA_WEIGHT / GRID.spacing[1], target: onLine(values) },
        {
          operator: derivativeAlong(GRID, 1),
          nodes: top,
          weight: DATA_WEIGHT / GRID.spacing[1],
          target: onLine(derivatives),
        },
        ...penalties.map((operator) => ({ operator, nodes: nodesWhere(GRID, () => true), weight: rho })),
      ],
    },
    new Float64Array(COLUMNS * ROWS * components),
    { steps: STEPS },
    context,
  );
  // The row next to the line holds little but the noise of the data, differentiated twice.
  const inside = new Set(inner.filter((node) => node < COLUMNS * (ROWS - 2)));
  const contrast = logField.contrast(field, GRID).map((value, node) => (inside.has(node) ? Math.max(0, value) : 0));
  return { contrast: resample(contrast, searched, grid), history };
}
