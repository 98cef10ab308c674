import { z } from 'zod';
import { preparationParameters } from '../../../scan/preparation/parameters.ts';
import { convexificationParameters, PAPER_GRID, type Preset } from '../shared/parameters.ts';

export const planeWaveParameters = z.object({
  ...convexificationParameters.shape,
  mu: z
    .number()
    .min(0)
    .max(10)
    .optional()
    .meta({ description: "Strength μ of the tail's Carleman weight; otherwise λ" }),
  ...preparationParameters.shape,
});

export type PlaneWaveSettings = z.output<typeof planeWaveParameters>;

/** `samples` is the most frequencies taken from the band. */
export const PRESETS: Record<PlaneWaveSettings['preset'], Preset & { samples: number }> = {
  default: {
    samples: 3,
    bandwidth: 0.05,
    threshold: 0.4,
    reflectionLimit: 0.15,
    lambda: 3,
    penalty: 1e-3,
    optimiser: 'l-bfgs',
    iterations: 200,
    depth: 1.6,
  },
  paper: { ...PAPER_GRID, samples: 6, bandwidth: 0.05, lambda: 3 },
};
