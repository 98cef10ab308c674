import { cellCount, type Grid } from '../../../common/grid.ts';
import { split } from '../../../numerics/arrays.ts';
import type { CosineModes } from './cosine-modes.ts';
import { type Cost, CostedCopy } from './cost.ts';
import { addDivergence, type Links, linksAlong, setDifferences, trapezoidShares } from './links.ts';

/**
 * What is expected of an unknown map z where the data cannot tell. With A the amplitude of the initial state and L the
 * size of the domain, it costs the mean over the nodes of variation(L|∇z| / A) + sizes(|z| / A),
 * against χ² / 2 for the data.
 */
export interface FieldPrior {
  /** The linear part is total variation, which keeps edges. */
  variation: Cost;
  /** Whether the slope along each axis pays by itself. That favours boxes, but lets no corner overshoot. */
  byAxis?: boolean;
  /** The linear part favours a map that is zero in most of the domain. */
  sizes: Cost;
}

/** The same prior with `factor` times the weight. */
export function weighted(prior: FieldPrior, factor: number): FieldPrior {
  const [variation, sizes] = [prior.variation, prior.sizes].map((cost) => {
    const [linear, quadratic, oneSided, admmPenalty] = [
      cost.linear,
      cost.quadratic,
      cost.oneSided,
      cost.admmPenalty,
    ].map((weight = 0) => factor * weight);
    return { ...cost, linear, quadratic, oneSided, admmPenalty };
  });
  return { ...prior, variation, sizes };
}

/** One map's prior, split off by ADMM. In the least-squares solve it leaves the fixed quadratic form `apply`. */
export class SplitPrior {
  private readonly prior: FieldPrior;
  private readonly variation: CostedCopy;
  private readonly sizes: CostedCopy;
  private readonly links: Links[];
  /** The trapezoid rule's weight of each node. */
  private readonly shares: Float64Array;
  /** L∇z, [axis][node], and a view of each axis. */
  private readonly gradient: Float64Array;
  private readonly alongAxes: Float64Array[];

  constructor(grid: Grid, prior: FieldPrior) {
    const [axes, cells] = [grid.shape.length, cellCount(grid)];
    const parts = prior.byAxis ? 1 : axes;
    this.prior = prior;
    this.variation = new CostedCopy(prior.variation, parts, (axes * cells) / parts);
    this.sizes = new CostedCopy(prior.sizes, 1, cells);
    this.links = grid.shape.map((_, axis) => linksAlong(grid, axis));
    this.shares = trapezoidShares(grid);
    this.gradient = new Float64Array(axes * cells);
    this.alongAxes = split(this.gradient, axes);
  }

  /** out += factor · the form's matrix · map. */
  apply(out: Float64Array, factor: number, map: Float64Array): void {
    this.differentiate(map);
    this.gather(out, factor, map);
  }

  /** One step of the copies; out += factor · their pull on the next solve. */
  pull(out: Float64Array, factor: number, map: Float64Array, amplitude: number, sharpness: number): void {
    const sizes = map.slice();
    this.differentiate(map);
    this.variation.follow(this.gradient, amplitude, sharpness);
    this.sizes.follow(sizes, amplitude, sharpness);
    this.gather(out, factor, sizes);
  }

  /** The form's value on each cosine. The cosines make it diagonal. */
  diagonal(space: CosineModes): Float64Array {
    const [{ variation, sizes }, [n]] = [this.prior, space.grid.shape];
    const steepness = space.sumOverAxes(
      (k, axis) => (2 * this.links[axis].scale * Math.sin((Math.PI * k) / (2 * n - 2))) ** 2,
    );
    return steepness.map((value, mode) => (variation.admmPenalty * value + sizes.admmPenalty) * space.energies[mode]);
  }

  private differentiate(map: Float64Array): void {
    this.links.forEach((links, axis) => setDifferences(this.alongAxes[axis], map, links));
  }

  /** The transpose of taking the gradient and the sizes, each with its penalty in ADMM. */
  private gather(out: Float64Array, factor: number, sizes: Float64Array): void {
    const { prior, shares } = this;
    const pull = factor * prior.sizes.admmPenalty;
    for (let node = 0; node < out.length; node++) out[node] += pull * shares[node] * sizes[node];
    this.links.forEach((links, axis) =>
      addDivergence(out, factor * prior.variation.admmPenalty, this.alongAxes[axis], links),
    );
  }
}
