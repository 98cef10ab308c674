import type { Grid } from '../../../common/grid.ts';
import { gridFrom } from '../../shared/axes.ts';
import { split } from '../../../numerics/arrays.ts';
import { meanOf } from '../../../numerics/statistics.ts';
import type { CheckedArrays } from '../../shared/checked-arrays.ts';

/** u and its outward normal derivative on the whole boundary, from the initial time on. */
export interface CauchyData {
  grid: Grid;
  duration: number;
  samples: number;
  components: number;
  /** [component][side][point][time]. */
  values: Float64Array;
  fluxes: Float64Array;
}

export function cauchyDataOf(arrays: CheckedArrays, axes: number): CauchyData {
  const [grid, { start, step, count: samples }] = [gridFrom(arrays, axes), arrays.axis('t')];
  if (Math.abs(start) > step / 2)
    throw arrays.fault('t', `it must start at the initial time, 0, but starts at ${start}`);
  const [values, fluxes] = [arrays.values('u'), arrays.values('flux')];
  if (values.every((value, at) => at % samples === 0 || value === values[1])) {
    throw arrays.fault('u', 'it is the same throughout, so there is nothing to fit');
  }
  const points = 2 * axes * grid.shape[0] ** (axes - 1);
  return {
    grid,
    duration: step * (samples - 1),
    samples,
    components: values.length / points / samples,
    values,
    fluxes,
  };
}

/** For each component, the mean of the boundary at t = 0. */
export function startingLevels({ values, components, samples }: CauchyData): number[] {
  return split(values, components).map((own) =>
    meanOf(Float64Array.from({ length: own.length / samples }, (_, point) => own[point * samples])),
  );
}
