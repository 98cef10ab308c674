/** What a size r ≥ 0 costs, given by the slope of that cost: linear + quadratic · r / (1 + r / fading). */
export interface Cost {
  linear?: number;
  quadratic?: number;
  fading?: number;
  /** The linear part ends as linear · gain / (1 + r / knee), which flattens ripples and no longer shrinks tall edges. */
  sharpening?: { gain: number; knee: number };
  /** A further linear cost on positive values or, if it is negative, on negative ones. */
  oneSided?: number;
  /** ADMM's penalty. It sets the speed of convergence, not the minimum. */
  admmPenalty: number;
}

const RELAXATION = 1.5;
/** The weights that depend on a size follow it by this share in each step; at once, they would oscillate. */
const FOLLOWING = 0.2;

/** ADMM's copy of some numbers or vectors, on which a cost acts alone, with its multipliers. All are [part][place]. */
export class CostedCopy {
  private readonly cost: Cost;
  private readonly values: Float64Array;
  private readonly multipliers: Float64Array;
  private readonly sizes: Float64Array;

  constructor(cost: Cost, parts: number, places: number) {
    this.cost = cost;
    this.values = new Float64Array(parts * places);
    this.multipliers = new Float64Array(parts * places);
    this.sizes = new Float64Array(places);
  }

  /**
   * Moves towards `originals`, and replaces them by what the next solve should bring them near to.
   * Sizes count in units of `amplitude`. `sharpness` brings in the sharpening, from 0 to 1.
   */
  follow(originals: Float64Array, amplitude: number, sharpness: number): void {
    const { values, multipliers, sizes } = this;
    const { linear = 0, quadratic = 0, fading = Infinity, oneSided = 0, admmPenalty, sharpening } = this.cost;
    const { gain, knee } = sharpening ?? { gain: 1, knee: Infinity };
    const threshold = (amplitude * linear * (1 + sharpness * (gain - 1))) / admmPenalty;
    const bias = (amplitude * oneSided) / admmPenalty;
    const easing = sharpness / (amplitude * knee);
    const spring = quadratic / admmPenalty;
    const slackening = 1 / (amplitude * fading);
    for (let place = 0; place < sizes.length; place++) {
      let squared = 0;
      for (let at = place; at < values.length; at += sizes.length) {
        multipliers[at] += RELAXATION * originals[at] + (1 - RELAXATION) * values[at];
        squared += multipliers[at] * multipliers[at];
      }
      const size = Math.sqrt(squared);
      const cut = threshold / (1 + easing * sizes[place]) + (bias * multipliers[place] > 0 ? Math.abs(bias) : 0);
      const kept = size > cut ? (size - cut) / (1 + spring / (1 + slackening * sizes[place])) : 0;
      const share = kept > 0 ? kept / size : 0;
      sizes[place] += FOLLOWING * (kept - sizes[place]);
      for (let at = place; at < values.length; at += sizes.length) {
        values[at] = share * multipliers[at];
        multipliers[at] -= values[at];
        originals[at] = values[at] - multipliers[at];
      }
    }
  }
}
