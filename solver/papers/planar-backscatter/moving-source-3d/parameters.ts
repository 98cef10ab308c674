import { z } from 'zod';
import { preparationParameters } from '../../../scan/preparation/parameters.ts';
import { convexificationParameters, PAPER_GRID, type Preset } from '../shared/parameters.ts';

export const movingSourceParameters = z.object({
  ...convexificationParameters.shape,
  modes: z.int().min(2).max(6).optional().meta({
    description: "Basis functions along the sources' path; otherwise 2, or 4 with the paper's preset",
  }),
  ...preparationParameters.shape,
});

export type MovingSourceSettings = z.output<typeof movingSourceParameters>;

export interface MovingSourcePreset extends Preset {
  modes: number;
  /** Whether the modes are scaled to count alike. */
  graded: boolean;
  /** Whether the path is also walked backwards. */
  bothWays: boolean;
}

export const PRESETS: Record<MovingSourceSettings['preset'], MovingSourcePreset> = {
  default: {
    modes: 2,
    graded: true,
    bothWays: true,
    bandwidth: 0.2,
    threshold: 0.4,
    reflectionLimit: 0.05,
    lambda: 1.1,
    penalty: 5e-5,
    optimiser: 'l-bfgs',
    iterations: 200,
    depth: 1.6,
  },
  paper: { ...PAPER_GRID, modes: 4, graded: false, bothWays: false, bandwidth: 0, lambda: 1.1 },
};
