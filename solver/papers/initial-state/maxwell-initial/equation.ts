import { cellCount, type Grid } from '../../../common/grid.ts';
import { concatenate, split, sumOf, times } from '../../../numerics/arrays.ts';
import { addScaled } from '../../../numerics/linear/dense.ts';
import { alongAxis } from '../../../numerics/linear/matrix.ts';
import type { LinearOperator } from '../../../numerics/linear/operator.ts';
import { extents, sidesOf } from '../../../numerics/grid/node-grid.ts';
import { median } from '../../../numerics/statistics.ts';
import type { Evolution } from '../shared/evolution.ts';
import { derivativeOn } from '../shared/derivative.ts';
import type { TimeModes } from '../shared/time-modes.ts';
import { AXES, cross, curl, gradientOfDivergence } from './vector-calculus.ts';

export interface Medium {
  grid: Grid;
  epsilon: Float64Array;
  /** 1 / (mu · epsilon). */
  squaredSpeeds: Float64Array;
  /** Their usual value on the boundary. */
  stiffness: number;
}

export function mediumOf(grid: Grid, mu: Float64Array, epsilon: Float64Array): Medium {
  const squaredSpeeds = times(mu, epsilon).map((slowness) => 1 / slowness);
  const stiffness = median(sidesOf(grid).flatMap(({ nodes }) => nodes.map((node) => squaredSpeeds[node])));
  return { grid, epsilon, squaredSpeeds, stiffness };
}

/** The unknowns are E₀ and then the initial velocity. Each component is driven by its own of both, and by ∇ div E₀. */
function couplingOn(grid: Grid): LinearOperator {
  const charge = gradientOfDivergence(grid);
  const apply = (unknowns: Float64Array): Float64Array => {
    const maps = split(unknowns, 6);
    return concatenate(charge.apply(maps.slice(0, 3)).flatMap((force, axis) => [maps[axis], maps[3 + axis], force]));
  };
  const adjoint = (pulls: Float64Array): Float64Array => {
    const maps = split(pulls, 9);
    const [values, velocities, forces] = [0, 1, 2].map((drive) => AXES.map((axis) => maps[3 * axis + drive]));
    return concatenate([...charge.adjoint(forces).map((pull, axis) => sumOf([pull, values[axis]])), ...velocities]);
  };
  return { rows: 9 * cellCount(grid), columns: 6 * cellCount(grid), apply, adjoint };
}

/** −curl((c² − κ) curl E) − c² ∇log ε × curl E + κ ∇(∇log ε · (E − E₀)), where c² is the squared speed and κ the stiffness. */
function remainderIn(
  { grid, epsilon, squaredSpeeds, stiffness }: Medium,
  always: Float64Array,
): Evolution['remainder'] {
  const [derivative, deficits] = [derivativeOn(grid, 6), squaredSpeeds.map((value) => stiffness - value)];
  const graded = epsilon.some((value) => value !== epsilon[0]);
  if (!graded && !deficits.some(Boolean)) return undefined;
  const grading = AXES.map((axis) => derivative(epsilon.map(Math.log), axis));
  return (state, unknowns) => {
    const [field, initial] = [split(state, 3), split(unknowns, 6)];
    const swirl = curl(field, derivative);
    const source = curl(
      swirl.map((part) => times(part, deficits)),
      derivative,
    );
    if (!graded) return concatenate(source);
    const changes = field.map((part, axis) => {
      const change = part.slice();
      split(change, always.length).forEach((line, mode) => addScaled(line, -always[mode], initial[axis]));
      return times(change, grading[axis]);
    });
    const leak = sumOf(changes);
    cross(
      grading.map((part) => times(part, squaredSpeeds)),
      swirl,
    ).forEach((part, axis) => {
      addScaled(source[axis], -1, part);
      addScaled(source[axis], stiffness, derivative(leak, axis));
    });
    return concatenate(source);
  };
}

/**
 * With no current the charge div(εE) stays as it was, so each component obeys a wave equation with a steady source:
 * E_tt = κ (ΔE − ∇ div E₀) + remainder.
 */
export function maxwellEquation(medium: Medium, time: TimeModes): Evolution {
  const { grid, stiffness } = medium;
  const always = time.modesOf(() => 1);
  // The velocity is in units of E for each half-crossing of the box.
  const impulse = times(time.start, (2 * Math.sqrt(stiffness)) / Math.max(...extents(grid)));
  return {
    order: 2,
    stiffness,
    shift: 0,
    drives: [alongAxis(time.derivative, time.start, 1), impulse, times(always, -stiffness)],
    coupling: couplingOn(grid),
    remainder: remainderIn(medium, always),
  };
}
