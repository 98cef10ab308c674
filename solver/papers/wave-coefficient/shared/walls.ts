/** The layers of zeros around a box that the stencil reads. */
export const GHOSTS = 2;
/** For the time step, an absorbing wall counts as a medium with this c. */
export const WALL_MEDIUM = 0.5;

/**
 * Writes the three factors of the leapfrog step for each node of a box, with the walls folded into them.
 * A fixed wall lies on the first ghosts, and the field is odd about it. An absorbing wall obeys
 * ∂ₙv = −cos θ (v_t + v/R), which is exact for a spherical wave from the centre of the box.
 */
export function writeRule(
  rule: Float32Array,
  shape: number[],
  spacing: number[],
  timeStep: number,
  absorbing: boolean,
): void {
  const size = rule.length / 3;
  const weights = spacing.map((step) => (timeStep / step) ** 2 / 12);
  const inside = 2 - 30 * (weights[0] + weights[1] + weights[2]);
  const place = [0, 0, 0];
  for (place[2] = GHOSTS; place[2] < shape[2] - GHOSTS; place[2]++) {
    for (place[1] = GHOSTS; place[1] < shape[1] - GHOSTS; place[1]++) {
      for (place[0] = GHOSTS; place[0] < shape[0] - GHOSTS; place[0]++) {
        let keep = inside;
        let damping = 0;
        let mass = 1;
        for (let axis = 0; axis < 3; axis++) {
          const depth = Math.min(place[axis], shape[axis] - 1 - place[axis]) - GHOSTS;
          if (depth > 1) continue;
          // Before an absorbing wall, the ghosts count as the node itself.
          keep += weights[axis] * (absorbing ? [15, -1] : [1, 0])[depth];
          if (depth > 0 || !absorbing) continue;
          const offsets = place.map((index, along) => (index - (shape[along] - 1) / 2) * spacing[along]);
          const radius = Math.hypot(...offsets);
          const outflow = (Math.abs(offsets[axis]) / radius) * (timeStep / spacing[axis]);
          keep -= (outflow * timeStep) / radius;
          damping += outflow / 2;
          // The wall is half a cell beyond the node; without this it would reflect kh/4 of the wave.
          mass -= (offsets[axis] / radius) ** 2 / 2;
        }
        const node = place[0] + shape[0] * (place[1] + shape[1] * place[2]);
        rule[node] = 1 / (mass + damping);
        rule[size + node] = (keep + 2 * (mass - 1)) / (mass + damping);
        rule[2 * size + node] = (mass - damping) / (mass + damping);
      }
    }
  }
}
