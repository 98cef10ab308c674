import { z } from 'zod';
import { cellCentre, cellCount, type Grid } from '../../common/grid.ts';
import { InputError } from '../../common/input-error.ts';
import { significant } from '../../common/significant.ts';
import { type Formula, parseFormula } from '../../numerics/formula/formula.ts';
import { AXIS_NAMES, nodeCoordinates } from './axes.ts';
import type { CheckedArrays } from './checked-arrays.ts';

/** A parameter typed as mathematics. A bare number is a formula too. */
export function formulaParameter(fallback: string, description: string): z.ZodDefault<z.ZodCoercedString> {
  return z.coerce.string().default(fallback).meta({ description, formula: true });
}

export function formulaInSpace(text: string, name: string, grid: Grid): Formula {
  return parseFormula(text, AXIS_NAMES.slice(0, grid.shape.length), `parameter ${name}`);
}

/** Passes on values that hold one or more maps on `grid`, or names the parameter and the node where one is lost. */
export function requireFinite(values: Float64Array, name: string, grid: Grid): Float64Array {
  const lost = values.findIndex((value) => !Number.isFinite(value));
  if (lost < 0) return values;
  const point = cellCentre(grid, lost % cellCount(grid)).slice(0, grid.shape.length);
  const where = point.map((place, axis) => `${AXIS_NAMES[axis]} = ${significant(place, 4)}`).join(', ');
  throw new InputError(`it gives ${values[lost]} at ${where}, but must be finite`, { place: `parameter ${name}` });
}

export function onNodes(formula: Formula, name: string, grid: Grid): Float64Array {
  return requireFinite(formula.over(nodeCoordinates(grid), cellCount(grid)), name, grid);
}

/** A coefficient that is either the file's array of that name or a formula, which `unset` says was not given. */
export function coefficientOf(
  arrays: CheckedArrays,
  name: string,
  text: string,
  unset: string,
  grid: Grid,
): Float64Array {
  if (!arrays.has(name)) return onNodes(formulaInSpace(text, name, grid), name, grid);
  if (text !== unset) throw arrays.fault(name, `the parameter ${name} is set as well; give one or the other`);
  return arrays.values(name);
}
