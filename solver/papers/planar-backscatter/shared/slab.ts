import type { Grid } from '../../../common/grid.ts';
import type { PlaneField } from '../../../scan/propagate.ts';

/**
 * The box behind the front face, in the method's own unit of length, with z as the depth and equal steps in x and y.
 * Its complex fields are stored as `[layer][y][x][field]`. Layers 0 and 1 straddle the face, and so hold the Cauchy
 * data to second order; the rest are unknown.
 */
export interface Slab extends Grid {
  /** How a field continues across the five other faces: 1 for zero slope, −1 for zero value. */
  mirror: 1 | -1;
}

export const FIXED_LAYERS = 2;

export const layerDepth = ({ spacing }: Slab, layer: number): number => (layer - 0.5) * spacing[2];
export const layerNodes = ({ shape }: Slab): number => shape[0] * shape[1];
export const layerCount = ({ shape }: Slab): number => shape[2];

/** The slab whose layers from 1 on are those of `grid`. */
export function slabOver({ shape, spacing }: Grid, unit: number, mirror: Slab['mirror']): Slab {
  const [columns, rows, cellsDeep] = shape;
  const [step, depthStep] = [spacing[0] / unit, spacing[2] / unit];
  return {
    origin: [0, 0, -depthStep / 2],
    spacing: [step, step, depthStep],
    shape: [columns, rows, cellsDeep + 1],
    mirror,
  };
}

/** Cauchy data for several fields, as `[y][x][field]`: field n is Σ mixtures[n][i] · parts[i]. */
export function mixedFields(parts: PlaneField[], mixtures: ArrayLike<number>[]): PlaneField {
  const mix = (key: keyof PlaneField): Float64Array =>
    new Float64Array(mixtures.length * parts[0][key].length).map((_, at) => {
      const [point, field] = [Math.floor(at / (2 * mixtures.length)), (at >> 1) % mixtures.length];
      return parts.reduce((sum, part, index) => sum + mixtures[field][index] * part[key][2 * point + (at & 1)], 0);
    });
  return { values: mix('values'), slopes: mix('slopes') };
}

/** The single field Σ factors[n] · field n. */
export function combinedField(fields: Float64Array, factors: ArrayLike<number>): Float64Array {
  const sum = new Float64Array(fields.length / factors.length);
  for (let at = 0, from = 0; at < sum.length; at += 2) {
    for (let field = 0; field < factors.length; field++, from += 2) {
      sum[at] += factors[field] * fields[from];
      sum[at + 1] += factors[field] * fields[from + 1];
    }
  }
  return sum;
}

/** (ψ₀ + ψ₁t) χ(t) at depth t, with the paper's cut-off χ = exp(2t² / (t² − reach²)) behind the fixed layers. */
export function extendInward(slab: Slab, { values, slopes }: PlaneField, reach: number): Float64Array {
  const fields = new Float64Array(layerCount(slab) * values.length);
  for (let layer = 0; layer < layerCount(slab); layer++) {
    const t = layerDepth(slab, layer);
    const cutOff = layer < FIXED_LAYERS ? 1 : t < reach ? Math.exp((2 * t * t) / (t * t - reach * reach)) : 0;
    for (let at = 0; at < values.length; at++)
      fields[layer * values.length + at] = (values[at] + t * slopes[at]) * cutOff;
  }
  return fields;
}
