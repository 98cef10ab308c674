import type { Grid } from '../../../common/grid.ts';
import { InputError } from '../../../common/input-error.ts';
import { concatenate, difference, split, sumOf, times } from '../../../numerics/arrays.ts';
import { norm } from '../../../numerics/linear/dense.ts';
import { type Formula, parseFormula } from '../../../numerics/formula/formula.ts';
import { nodesAlong, sidesOf, type Side } from '../../../numerics/grid/node-grid.ts';
import { denoise } from './denoise.ts';
import { gridFrom } from '../../shared/axes.ts';
import type { CheckedArrays } from '../../shared/checked-arrays.ts';
import { coefficientOf, formulaInSpace, onNodes } from '../../shared/formulas.ts';
import type { Convention, EllipticSettings } from './declaration.ts';
import type { Term } from './operators.ts';

export const NONLINEAR_VARIABLES = ['x', 'y', 's', 'p1', 'p2'];

export interface EllipticProblem {
  grid: Grid;
  /** sign · div(A∇u), multiplied out. */
  principal: Term[];
  /** The size of A's diagonal. */
  diffusion: number;
  nonlinearity: Formula;
  source: Float64Array;
  /** What g measures on a side. */
  flux(side: Side): Term[];
  /** f and g, side after side. */
  values: Float64Array;
  fluxes: Float64Array;
  /** What smoothing took off, as a share of f or of g, whichever is greater. */
  noise: number;
}

function boundaryData(
  arrays: CheckedArrays,
  name: string,
  grid: Grid,
  smooth: boolean,
): { data: Float64Array; noise: number } {
  const [raw, sides] = [arrays.values(name), sidesOf(grid)];
  if (!smooth) return { data: raw, noise: 0 };
  const data = concatenate(split(raw, 4).map((side, at) => denoise(nodesAlong(grid, 1 - sides[at].axis), side)));
  return { data, noise: norm(difference(raw, data)) / (norm(raw) || 1) };
}

export function problemOf(
  arrays: CheckedArrays,
  settings: EllipticSettings,
  { sign, conormal }: Convention,
): EllipticProblem {
  const grid = gridFrom(arrays, 2);
  const nonlinearity = parseFormula(settings.F, NONLINEAR_VARIABLES, 'parameter F');
  const entry = (name: 'a11' | 'a12' | 'a22', by?: string): Float64Array => {
    const formula = formulaInSpace(settings[name], name, grid);
    return onNodes(by ? formula.derivative(by) : formula, name, grid);
  };
  const [a11, a12, a22] = [entry('a11'), entry('a12'), entry('a22')];
  if (a11.some((value, node) => value <= 0 || value * a22[node] <= a12[node] ** 2)) {
    throw new InputError('A must be positive definite everywhere: a11 > 0 and a11 · a22 > a12²', {
      place: 'parameters a11, a12, a22',
    });
  }
  const terms: [Float64Array, number, number][] = [
    [a11, 2, 0],
    [times(a12, 2), 1, 1],
    [a22, 0, 2],
    [sumOf([entry('a11', 'x'), entry('a12', 'y')]), 1, 0],
    [sumOf([entry('a12', 'x'), entry('a22', 'y')]), 0, 1],
  ];
  const flux = ({ axis, sign: outward }: Side): Term[] =>
    conormal
      ? [
          [times([a11, a12][axis], outward), 1, 0],
          [times([a12, a22][axis], outward), 0, 1],
        ]
      : [[outward, 1 - axis, axis]];
  const [f, g] = ['f', 'g'].map((name) => boundaryData(arrays, name, grid, settings.smooth));
  return {
    grid,
    principal: terms.map(([factors, byX, byY]) => [times(factors, sign), byX, byY]),
    diffusion: Math.hypot(norm(a11), norm(a22)) / Math.sqrt(2 * a11.length),
    nonlinearity,
    source: coefficientOf(arrays, 'source', settings.source, '0', grid),
    flux,
    values: f.data,
    fluxes: g.data,
    noise: Math.max(f.noise, g.noise),
  };
}
