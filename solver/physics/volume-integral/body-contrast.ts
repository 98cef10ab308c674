/** The contrast of bodies on a grid. A boundary cell holds a tensor: harmonic along the normal, arithmetic across it. */
import { cellCount, type Box, type Grid } from '../../common/grid.ts';
import { Complex } from '../../common/complex.ts';
import type { Arena } from '../../runtime/heap.ts';
import { floatsOf, laneOf, zeroMatrix } from '../../runtime/heap-matrix.ts';
import { layersOf, materialsOf, type Body } from '../shapes/body.ts';
import type { Scene } from '../forward-model.ts';
import { permittivityOf } from '../material/kinds.ts';
import type { Contrast } from './contrast.ts';
import { componentsOf, hostPermittivity, tensorParts } from '../medium.ts';
import { fillCells, type Filling } from '../shapes/rasterise.ts';
import type { Rig } from '../rig.ts';

/** Past this |χ| the overshoot of sharpening takes a vector field's ε towards 0 or ∞, which stalls the solver. */
const SHARPENED_CONTRAST = 6.5;

/** On a grid, metal is the best conductor that the solver still converges on: ε = host · (1 + 100i). */
const METAL_CONDUCTIVITY = 100;
/** No wave travels in metal, but its skin needs cells as fine as this many times the host's permittivity would. */
const METAL_DENSITY = 3;

/** The permittivity that sets the wavelength which cells must resolve. */
export function densestOf(rig: Rig, bodies: Body[], frequency: number): number {
  const permittivities = bodies.flatMap(materialsOf).map((material) => permittivityOf(material, frequency));
  return Math.max(
    ...permittivities.map((own) => (own === 'metal' ? METAL_DENSITY * hostPermittivity(rig).re : own.re)),
  );
}

/**
 * The contrast at each frequency; those at which the materials are the same share one. With a `window`, only of the
 * part within it, which serves for the difference of two that agree elsewhere.
 */
export function bodyContrasts(
  arena: Arena,
  { rig, bodies }: Scene,
  grid: Grid,
  frequencies: readonly number[],
  window?: Box,
): Contrast[] {
  const [parts, host] = [tensorParts(componentsOf(rig.physics)), hostPermittivity(rig)];
  const layers = bodies.map((body) => layersOf(body, grid.shape.length));
  const wholes = fillCells(
    layers.map((own) => own[own.length - 1]),
    grid,
    window,
  );
  const fillings = layers.map((own, body) => [...fillCells(own.slice(0, -1), grid, window), wholes[body]]);
  const made = new Map<string, Contrast>();
  return frequencies.map((frequency) => {
    const relatives = layers.map((own) =>
      own.map(({ material }) => {
        const permittivity = permittivityOf(material, frequency);
        return (permittivity === 'metal' ? new Complex(1, METAL_CONDUCTIVITY).scaled(host.re) : permittivity).over(
          host,
        );
      }),
    );
    const key = JSON.stringify(relatives);
    const known = made.get(key);
    if (known) return known;
    const contrast = zeroMatrix(arena, parts.length, cellCount(grid));
    relatives.forEach((own, body) => {
      const steps = own.map((relative, layer) => {
        const outside = own[layer + 1] ?? Complex.ONE;
        const jump = Math.max(
          relative.over(outside).shifted(-1).abs(),
          own[layer + 1]?.over(relative).shifted(-1).abs() ?? 0,
        );
        const strength = parts.length === 1 ? 1 : 1 / (1 + (jump / SHARPENED_CONTRAST) ** 6);
        const filling = sharpened(fillings[body][layer], grid, strength);
        return { ...filling, rise: relative.minus(outside), inverseRise: relative.inverse().minus(outside.inverse()) };
      });
      addBody(contrast, steps, parts);
    });
    made.set(key, contrast);
    return contrast;
  });
}

/**
 * Averaging over a cell blurs a body by δ²/24, which the solver's band-limited fields would take for its true shape.
 * This undoes that. Cells that gain a share of the boundary take their normal from their neighbours.
 */
function sharpened({ fractions, normals }: Filling, { shape }: Grid, strength: number): Filling {
  const [sharp, borrowed] = [fractions.slice(), new Float32Array(normals.length)];
  for (let axis = 0, stride = 1; axis < shape.length; stride *= shape[axis++]) {
    for (let start = 0; start < fractions.length; start += stride * shape[axis]) {
      for (let cell = start, next = start + stride; next < start + stride * shape[axis]; cell++, next++) {
        const rise = fractions[next] - fractions[cell];
        if (rise === 0) continue;
        sharp[cell] -= (strength * rise) / 24;
        sharp[next] += (strength * rise) / 24;
        for (let part = 0; part < 3; part++) {
          borrowed[3 * cell + part] += Math.abs(rise) * normals[3 * next + part];
          borrowed[3 * next + part] += Math.abs(rise) * normals[3 * cell + part];
        }
      }
    }
  }
  for (let at = 0; at < normals.length; at += 3) {
    const own = lengthAt(normals, at);
    const source = own > 0 ? normals : borrowed;
    const length = own > 0 ? Math.max(0.5, own) : lengthAt(borrowed, at) || 1;
    for (let part = at; part < at + 3; part++) borrowed[part] = source[part] / length;
  }
  return { fractions: sharp, normals: borrowed };
}

function lengthAt(vectors: Float32Array, at: number): number {
  return Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2);
}

/** What lies within one of a body's surfaces, and by how much ε and 1/ε rise on the way in through it. */
interface Step extends Filling {
  rise: Complex;
  inverseRise: Complex;
}

/** A cell that two surfaces cross takes the normal of the outer. */
function addBody(contrast: Contrast, steps: Step[], parts: [number, number][]): void {
  const floats = floatsOf(contrast);
  for (let cell = 0; cell < contrast.columns; cell++) {
    let { normals } = steps[0];
    let acrossRe = 0;
    let acrossIm = 0;
    let meanRe = 1;
    let meanIm = 0;
    for (const step of steps) {
      const fraction = step.fractions[cell];
      if (fraction === 0) continue;
      acrossRe += fraction * step.rise.re;
      acrossIm += fraction * step.rise.im;
      meanRe += fraction * step.inverseRise.re;
      meanIm += fraction * step.inverseRise.im;
      if (fraction !== 1) ({ normals } = step);
    }
    if (acrossRe === 0 && acrossIm === 0) continue;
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
