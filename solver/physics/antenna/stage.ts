/** A scanner's stage that is tilted or bowed. Plain data. */
export interface Stage {
  /** Whether the sources ride on it too. The receivers always do. */
  carriesSources: boolean;
  /** Its middle and half its travel, along x and y. */
  centre: [number, number];
  reach: [number, number];
  /** Metres along z, for each of `STAGE_TERMS`. */
  heights: number[];
}

/** The shapes of its error, over u and v that run from −1 to 1 with its travel. */
export const STAGE_TERMS: Record<string, (u: number, v: number) => number> = {
  'tilt along x': (u) => u,
  'tilt along y': (_, v) => v,
  'bow along x': (u) => u * u,
  'bow along y': (_, v) => v * v,
  twist: (u, v) => u * v,
};

const TERMS = Object.values(STAGE_TERMS);

/** How far along z the stage is from its stated plane at (x, y). */
export function stageHeight({ centre, reach, heights }: Stage, x: number, y: number): number {
  const [u, v] = [(x - centre[0]) / reach[0], (y - centre[1]) / reach[1]];
  let height = 0;
  for (let term = 0; term < TERMS.length; term++) height += heights[term] * TERMS[term](u, v);
  return height;
}
