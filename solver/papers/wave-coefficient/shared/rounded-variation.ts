import type { Grid } from '../../../common/grid.ts';

/**
 * Total variation with its corner rounded, Σ (√(|∇x|² + rounding²) − rounding), so that quasi-Newton methods apply.
 * Differences are between neighbours, in units of the first axis's step. The gradient is written to `gradient`.
 */
export function roundedVariation(
  values: Float64Array,
  { shape, spacing }: Grid,
  rounding: number,
  gradient: Float64Array,
): number {
  const [nx, ny, nz = 1] = shape;
  const [alongY, alongZ] = [1, 2].map((axis) => spacing[0] / (spacing[axis] ?? 1));
  let total = 0;
  gradient.fill(0);
  for (let k = 0, at = 0; k < nz; k++) {
    const deep = k + 1 < nz ? nx * ny : 0;
    for (let j = 0; j < ny; j++) {
      const up = j + 1 < ny ? nx : 0;
      for (let i = 0; i < nx; i++, at++) {
        const right = i + 1 < nx ? 1 : 0;
        const x = values[at + right] - values[at];
        const y = alongY * (values[at + up] - values[at]);
        const z = alongZ * (values[at + deep] - values[at]);
        const size = Math.sqrt(x * x + y * y + z * z + rounding * rounding);
        const share = 1 / size;
        total += size - rounding;
        gradient[at] -= share * (x + alongY * y + alongZ * z);
        gradient[at + right] += share * x;
        gradient[at + up] += share * alongY * y;
        gradient[at + deep] += share * alongZ * z;
      }
    }
  }
  return total;
}
