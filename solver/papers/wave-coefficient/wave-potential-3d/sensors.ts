import type { Grid } from '../../../common/grid.ts';
import { boundarySensors } from '../shared/traces.ts';
import type { Sensor } from '../shared/wave-box.ts';

/** The outward derivative of the added wave. It is odd about each face, so two nodes give fourth order. */
export function neumannSensors(grid: Grid, finer: number): Sensor[] {
  return boundarySensors(grid, finer, (step) => [
    [1, -8 / (6 * step)],
    [2, 1 / (6 * step)],
  ]);
}
