import { cellCount, type Grid } from '../../../common/grid.ts';
import { InputError } from '../../../common/input-error.ts';
import { concatenate, split } from '../../../numerics/arrays.ts';
import type { Formula } from '../../../numerics/formula/formula.ts';
import { applied, derivativeAlong } from '../../../numerics/grid/grid-operators.ts';
import { sidesOf } from '../../../numerics/grid/node-grid.ts';
import { nodeCoordinates } from '../../shared/axes.ts';
import type { CheckedArrays } from '../../shared/checked-arrays.ts';
import { requireFinite } from '../../shared/formulas.ts';
import { RecordedBox } from '../shared/recorded-box.ts';
import { doubtsAboutLength, requireStartAtRest, staysClearOfZero } from '../shared/from-rest.ts';
import { valuesInFreeSpace } from './outside.ts';
import type { NonlinearWaveSettings } from './parameters.ts';
import { nonlinearityOf } from './wave.ts';

/** Records are used for this many crossings of the rectangle. */
const LONGEST = 2;

export interface Problem {
  box: RecordedBox;
  nonlinearity: Formula;
  /** p on the box's grid. */
  state: Float64Array;
  /** f − p, and g. */
  values: Float64Array;
  normalDerivatives: Float64Array;
  /** Whether `values` are those that g implies. */
  freeSpace: boolean;
  doubts: string[];
}

/** F(x, p, 0, ∇p). */
export function forcingAtRest(nonlinearity: Formula, state: Float64Array, grid: Grid): Float64Array {
  const [ux, uy] = [0, 1].map((axis) => applied(derivativeAlong(grid, axis), state));
  return nonlinearity.over({ ...nodeCoordinates(grid), u: state, ut: 0, ux, uy }, cellCount(grid));
}

export function problemFrom(arrays: CheckedArrays, { F, freeSpace }: NonlinearWaveSettings): Problem {
  const box = new RecordedBox(arrays, 2, ({ size }) => LONGEST * size);
  requireStartAtRest(arrays, box);
  const [nonlinearity, state] = [nonlinearityOf(F), arrays.values('p')];
  const forcing = requireFinite(forcingAtRest(nonlinearity, state, box.grid), 'F', box.grid);
  if (!staysClearOfZero(forcing)) {
    throw new InputError('it comes near zero or changes sign in the state p, and c has no effect where it does', {
      place: 'parameter F',
    });
  }
  const nodes = sidesOf(box.grid).flatMap((side) => side.nodes);
  const values = concatenate(
    split(box.records('f'), nodes.length).map((record, at) => record.map((value) => value - state[nodes[at]])),
  );
  const normalDerivatives = box.records('g');
  const implied = freeSpace ? valuesInFreeSpace(box, values, normalDerivatives) : undefined;
  return {
    box,
    nonlinearity,
    state,
    values: implied ?? values,
    normalDerivatives,
    freeSpace: Boolean(implied),
    doubts: doubtsAboutLength(box),
  };
}
