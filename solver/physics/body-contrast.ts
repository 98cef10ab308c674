/** The contrast of bodies on a grid. A boundary cell holds a tensor: harmonic along the normal, arithmetic across it. */
import { cellCount, type Box, type Grid } from '../common/grid.ts';
import { Complex } from '../common/complex.ts';
import type { Arena } from '../runtime/heap.ts';
import { floatsOf, laneOf, zeroMatrix } from '../runtime/heap-matrix.ts';
import type { Body } from './bodies.ts';
import type { Contrast } from './contrast.ts';
import { componentsOf, hostPermittivity, tensorParts } from './medium.ts';
import { fillCells, type Filling } from './rasterise.ts';
import type { Rig } from './rig.ts';

/** Past this |χ| the overshoot of sharpening takes a vector field's ε towards 0 or ∞, which stalls the solver. */
const SHARPENED_CONTRAST = 6.5;

/** With a `window`, only of the part within it, which serves for the difference of two that agree elsewhere. */
export function bodyContrast(arena: Arena, rig: Rig, bodies: Body[], grid: Grid, window?: Box): Contrast {
  const parts = tensorParts(componentsOf(rig.physics));
  const contrast = zeroMatrix(arena, parts.length, cellCount(grid));
  fillCells(bodies, grid, window).forEach((filling, body) => {
    const relative = Complex.from(bodies[body].permittivity).over(hostPermittivity(rig));
    const strength = parts.length === 1 ? 1 : 1 / (1 + (relative.shifted(-1).abs() / SHARPENED_CONTRAST) ** 6);
    addMaterial(contrast, sharpened(filling, grid, strength), relative, parts);
  });
  return contrast;
}

/**
 * Averaging over a cell blurs a body by δ²/24, which the solver's band-limited fields would take for its true shape.
 * This undoes that. Cells that gain a share of the boundary take their normal from their neighbours.
 */
function sharpened({ fractions, slopes }: Filling, { shape }: Grid, strength: number): Filling {
  const [sharp, borrowed] = [fractions.slice(), new Float32Array(slopes.length)];
  for (let axis = 0, stride = 1; axis < shape.length; stride *= shape[axis++]) {
    for (let start = 0; start < fractions.length; start += stride * shape[axis]) {
      for (let cell = start, next = start + stride; next < start + stride * shape[axis]; cell++, next++) {
        const rise = fractions[next] - fractions[cell];
        if (rise === 0) continue;
        sharp[cell] -= (strength * rise) / 24;
        sharp[next] += (strength * rise) / 24;
        for (let part = 0; part < 3; part++) {
          borrowed[3 * cell + part] += Math.abs(rise) * slopes[3 * next + part];
          borrowed[3 * next + part] += Math.abs(rise) * slopes[3 * cell + part];
        }
      }
    }
  }
  for (let at = 0; at < slopes.length; at += 3) {
    const own = lengthAt(slopes, at);
    const source = own > 0 ? slopes : borrowed;
    const length = own > 0 ? Math.max(0.5, own) : lengthAt(borrowed, at) || 1;
    for (let part = at; part < at + 3; part++) borrowed[part] = source[part] / length;
  }
  return { fractions: sharp, slopes: borrowed };
}

function lengthAt(vectors: Float32Array, at: number): number {
  return Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2);
}

function addMaterial(contrast: Contrast, filling: Filling, relative: Complex, parts: [number, number][]): void {
  const { fractions, slopes: normals } = filling;
  const floats = floatsOf(contrast);
  const inverse = relative.inverse();
  for (let cell = 0; cell < fractions.length; cell++) {
    const fraction = fractions[cell];
    if (fraction === 0) continue;
    const acrossRe = fraction * (relative.re - 1);
    const acrossIm = fraction * relative.im;
    const meanRe = 1 + fraction * (inverse.re - 1);
    const meanIm = fraction * inverse.im;
    const extraRe = meanRe / (meanRe * meanRe + meanIm * meanIm) - 1 - acrossRe;
    const extraIm = -meanIm / (meanRe * meanRe + meanIm * meanIm) - acrossIm;
    for (let part = 0, at = laneOf(cell); part < parts.length; part++, at += 8 * contrast.blocks) {
      const a = parts[part][0];
      const b = parts[part][1];
      const along = parts.length === 1 ? 0 : normals[3 * cell + a] * normals[3 * cell + b];
      floats[at] += (a === b ? acrossRe : 0) + along * extraRe;
      floats[at + 4] += (a === b ? acrossIm : 0) + along * extraIm;
    }
  }
}
