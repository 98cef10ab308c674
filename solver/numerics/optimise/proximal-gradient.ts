/** Minimises a quadratic plus a penalty that has a proximal step, with momentum (FISTA; Beck and Teboulle, 2009). */
export interface ProximalProblem {
  /** Writes the quadratic's gradient at `point`. */
  gradientAt(point: Float64Array, gradient: Float64Array): Promise<unknown>;
  /** Writes to `out` the minimiser of the penalty plus Σ (x − wanted)² / 2·steps. */
  proximalStep(out: Float64Array, wanted: Float64Array, steps: Float64Array): void;
  /** Each unknown's step, up to a common factor that is found from the curvature. */
  scales: Float64Array;
}

/** The curvature seen along one direction is less than the greatest. */
const SAFETY = 1.15;

export async function minimiseProximal(
  problem: ProximalProblem,
  start: Float64Array,
  iterations: number,
): Promise<Float64Array> {
  const { scales } = problem;
  const size = start.length;
  const fresh = (): Float64Array => new Float64Array(size);
  const [wanted, steps] = [fresh(), fresh()];
  let [point, previous, ahead, behind, gradient, former] = [
    start.slice(),
    fresh(),
    start.slice(),
    fresh(),
    fresh(),
    fresh(),
  ] as Float64Array[];
  /** ‖Δgradient‖² / (Δgradient · Δx) in the scaled unknowns, which leans towards the greatest curvature. */
  const curvatureSeen = (): number => {
    let [bend, pull] = [0, 0];
    for (let i = 0; i < size; i++) {
      const change = gradient[i] - former[i];
      bend += change * (ahead[i] - behind[i]);
      pull += change * change * scales[i];
    }
    return bend > 0 ? pull / bend : 0;
  };

  await problem.gradientAt(ahead, gradient);
  let steepest = 0;
  for (let i = 0; i < size; i++) steepest = Math.max(steepest, Math.abs(scales[i] * gradient[i]));
  if (steepest === 0) return point;
  for (let i = 0; i < size; i++) behind[i] = start[i] + (scales[i] * gradient[i]) / steepest;
  await problem.gradientAt(behind, former);
  let curvature = 0;
  for (let iteration = 0; ; iteration++) {
    curvature = Math.max(curvature, SAFETY * curvatureSeen());
    for (let i = 0; i < size; i++) {
      steps[i] = scales[i] / curvature;
      wanted[i] = ahead[i] - steps[i] * gradient[i];
    }
    [point, previous] = [previous, point];
    problem.proximalStep(point, wanted, steps);
    if (iteration >= iterations - 1) return point;
    [ahead, behind, gradient, former] = [behind, ahead, former, gradient];
    const momentum = (iteration + 3) / (iteration + 6);
    for (let i = 0; i < size; i++) ahead[i] = point[i] + momentum * (point[i] - previous[i]);
    await problem.gradientAt(ahead, gradient);
  }
}
