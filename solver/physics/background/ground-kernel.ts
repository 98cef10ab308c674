/**
 * The part of the Green's function that the ground's surface reflects, between two buried cells, times k² and the cell's
 * volume. It depends on z + z′, so it is a convolution with the mirror image of the current (z flipped, J_z negated).
 *
 * With the measure (i/4π) (q/k_z) exp(i k_z Z) dq, Z the two depths together, and c = k_z²/k², its Sommerfeld integrals are
 *   xx, yy = ½(r_s + c r_p) J₀ ± ½(r_s − c r_p) J₂ cos 2φ,   xy = ½(r_s − c r_p) J₂ sin 2φ,
 *   zz = (1 − c) r_p J₀,   xz, yz = −i r_p (q k_z/k²) J₁ (cos φ, sin φ);   a scalar field has r_s J₀ alone.
 */
import { cellVolume, type Grid } from '../../common/grid.ts';
import { besselJ } from '../../numerics/bessel.ts';
import { Complex } from '../../common/complex.ts';
import { planConvolution, type Convolution } from '../../numerics/signal/convolution.ts';
import { Arena } from '../../runtime/heap.ts';
import {
  floatsOf,
  laneOf,
  realMatrix,
  rowProducts,
  writeRow,
  zeroMatrix,
  type HeapMatrix,
} from '../../runtime/heap-matrix.ts';
import { componentsOf, tensorParts, type Medium, type Surface } from '../medium.ts';

/** One node of the quadrature over the lateral wavenumber q. */
interface Node {
  q: number;
  kz: Complex;
  /** The factors of J₀ (lateral), J₂, J₀ (vertical) and J₁, weight included. */
  factors: Complex[];
}

const BESSEL_ORDERS = [0, 2, 0, 1];
/** Samples of each integral to a cell, between which it is interpolated. */
const SAMPLES_PER_CELL = 4;

export function groundConvolution(arena: Arena, medium: Medium, surface: Surface, grid: Grid): Convolution {
  using scratch = new Arena();
  const [[nx, ny, nz], [hx, hy, hz]] = [grid.shape, grid.spacing];
  const depths = Array.from({ length: 2 * nz - 1 }, (_, sum) => 2 * (grid.origin[2] - surface.z) + sum * hz);
  const [step, reach] = [Math.min(hx, hy) / SAMPLES_PER_CELL, Math.hypot(nx * hx, ny * hy)];
  const nodes = quadrature(medium, surface, grid, depths[0], reach + depths[2 * nz - 2]);
  const components = componentsOf(medium.physics);

  /** Each integral as `[depth][distance]`. */
  const tables = BESSEL_ORDERS.slice(0, components === 1 ? 1 : 4).map((order, integral) => {
    const waves = zeroMatrix(scratch, depths.length, nodes.length);
    depths.forEach((depth, row) => {
      const values = nodes.map(({ kz, factors }) => kz.scaled(depth).timesI().exp().times(factors[integral]));
      writeRow(
        waves,
        row,
        values.flatMap(({ re, im }) => [re, im]),
      );
    });
    const rings = realMatrix(scratch, Math.ceil(reach / step) + 2, nodes.length, (distance, node) =>
      bessel(order, nodes[node].q * distance * step),
    );
    return rowProducts(scratch, waves, rings);
  });

  const parts = tensorParts(components).map(([a, b]) => {
    const values = zeroMatrix(scratch, depths.length * nx, ny);
    const add = (table: HeapMatrix, weight: (angle: number) => number): void =>
      addAround(values, table, grid, step, weight);
    if (a === b) add(tables[a === 2 ? 2 : 0], () => 1);
    if (a === b && a < 2 && components > 1) add(tables[1], (angle) => (1 - 2 * a) * Math.cos(2 * angle));
    if (a !== b && b === 1) add(tables[1], (angle) => Math.sin(2 * angle));
    if (a !== b && b === 2) add(tables[3], a === 0 ? Math.cos : Math.sin);
    return { values, odd: [0, 1].map((axis) => a !== b && (axis === a || axis === b)) };
  });
  return planConvolution(arena, grid.shape, parts);
}

function bessel(order: number, x: number): number {
  if (order === 2) return x < 0.1 ? (x * x) / 8 : (2 * besselJ(1, x)) / x - besselJ(0, x);
  return besselJ(order === 0 ? 0 : 1, x);
}

/** Midpoints in q = k sin θ, then in q = k cosh t, both of which cancel the pole 1/k_z. */
function quadrature(medium: Medium, { kAbove }: Surface, grid: Grid, nearest: number, farthest: number): Node[] {
  const k = Complex.from(medium.k);
  const band = Math.PI / Math.max(grid.spacing[0], grid.spacing[1]);
  const top = Math.max(1.05 * k.re, Math.min(band, Math.hypot(k.re, 9 / nearest)));
  const travelling = Math.ceil(120 + 4 * k.re * farthest);
  const evanescent = Math.ceil(30 + top * farthest);
  const [angleStep, decayStep] = [Math.PI / 2 / travelling, Math.acosh(top / k.re) / evanescent];
  const strength = k
    .squared()
    .timesI()
    .scaled(cellVolume(grid) / (4 * Math.PI));
  const scalar = medium.physics === 'scalar-3d';
  return Array.from({ length: travelling + evanescent }, (_, index) => {
    const [angle, decay] = [(index + 0.5) * angleStep, (index - travelling + 0.5) * decayStep];
    const q = k.re * (index < travelling ? Math.sin(angle) : Math.cosh(decay));
    const width = k.re * (index < travelling ? Math.cos(angle) * angleStep : Math.sinh(decay) * decayStep);
    const kz = k
      .squared()
      .shifted(-q * q)
      .sqrt();
    const kzAbove = new Complex(kAbove * kAbove - q * q).sqrt();
    const across = kz.minus(kzAbove).over(kz.plus(kzAbove));
    const [below, above] = [k.squared().times(kzAbove), kz.scaled(kAbove * kAbove)];
    const inPlane = below.minus(above).over(below.plus(above));
    const lateral = inPlane.times(kz.over(k).squared());
    const bandLimit = Math.cos((Math.PI / 2) * Math.max(0, (q / band - 0.7) / 0.3)) ** 2;
    const weight = strength.over(kz).scaled(q * width * bandLimit);
    const factors = [
      scalar ? across : across.plus(lateral).scaled(0.5),
      across.minus(lateral).scaled(0.5),
      inPlane.minus(lateral),
      inPlane.times(kz).over(k.squared()).timesI().scaled(-q),
    ];
    return { q, kz, factors: factors.map((factor) => factor.times(weight)) };
  });
}

/** values[depth][x][y] += weight(φ) · table[depth](ρ). */
function addAround(
  values: HeapMatrix,
  table: HeapMatrix,
  grid: Grid,
  step: number,
  weight: (angle: number) => number,
): void {
  const [[nx, ny], [hx, hy]] = [grid.shape, grid.spacing];
  const [to, from] = [floatsOf(values), floatsOf(table)];
  for (let x = 0; x < nx; x++) {
    for (let y = 0; y < ny; y++) {
      const place = Math.hypot(x * hx, y * hy) / step;
      const [near, far, share] = [laneOf(Math.floor(place)), laneOf(Math.floor(place) + 1), place % 1];
      const factor = weight(Math.atan2(y * hy, x * hx));
      for (let depth = 0; depth < table.rows; depth++) {
        const [target, row] = [8 * (depth * nx + x) * values.blocks + laneOf(y), 8 * depth * table.blocks];
        to[target] += factor * ((1 - share) * from[row + near] + share * from[row + far]);
        to[target + 4] += factor * ((1 - share) * from[row + near + 4] + share * from[row + far + 4]);
      }
    }
  }
}
