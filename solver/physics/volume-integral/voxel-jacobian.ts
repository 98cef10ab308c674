import { cellCount } from '../../common/grid.ts';
import type { LinearOperator } from '../../numerics/linear/operator.ts';
import { Arena } from '../../runtime/heap.ts';
import { conjugateOf, floatsOf, heapRow, laneOf, readRow, zeroMatrix } from '../../runtime/heap-matrix.ts';
import { voxelContrast } from './contrast.ts';
import { addSensitivity, fieldChange } from './scattering.ts';
import type { WaveModel } from './wave-model.ts';

/** From a change of `Voxels.parts` to that of the field, complex `[channel]`, about the model's last solve. Matrix-free. */
export function voxelJacobian(model: WaveModel): LinearOperator {
  const cells = cellCount(model.grid);
  return {
    rows: 2 * model.channels,
    columns: 2 * cells,
    apply(parts) {
      using arena = new Arena();
      const change = zeroMatrix(arena, 1, model.channels);
      fieldChange(model, voxelContrast(arena, parts), change);
      return new Float64Array(readRow(change));
    },
    adjoint(field) {
      using arena = new Arena();
      const sensitivity = zeroMatrix(arena, 1, cells);
      addSensitivity(model, conjugateOf(arena, heapRow(arena, field)), sensitivity);
      const [floats, parts] = [floatsOf(sensitivity), new Float64Array(2 * cells)];
      for (let cell = 0; cell < cells; cell++) {
        parts[cell] = floats[laneOf(cell)];
        parts[cells + cell] = -floats[laneOf(cell) + 4];
      }
      return parts;
    },
  };
}
