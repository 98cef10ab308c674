/** What one more term must gain, in noise variances. Akaike's 2 lets in noisy terms, which derivatives magnify. */
export const TERM_COST = 3.5;
/** The paper's basis on (−3, 3), and plain polynomials, which need fewer terms for data that do not grow. */
export const RATES = [0, 3];

/** An information criterion, corrected for small samples: the lower, the likelier that many terms are right. */
export function fitScore(leftover: number, terms: number, samples: number): number {
  return (
    samples * Math.log(leftover + Number.MIN_VALUE) + (TERM_COST * terms * samples) / Math.max(samples - terms - 1, 0.5)
  );
}

export function indexOfLeast(values: number[]): number {
  return values.reduce((best, value, index) => (value < values[best] ? index : best), 0);
}

/**
 * The share of each term to keep: the probability that the right cut-off lies beyond it, given each cut-off's score.
 * That averages the likely fits, which is steadier than picking one. Terms with no real share are left off.
 */
export function termShares(scores: number[]): number[] {
  const least = scores[indexOfLeast(scores)];
  const odds = scores.map((score) => Math.exp((least - score) / 2));
  const tails = odds.map((_, n) => odds.slice(n).reduce((sum, value) => sum + value));
  return tails.map((tail) => tail / tails[0]).filter((share) => share > 1e-4);
}
