import { z } from 'zod';

export const STARTS = ['data', 'empty', 'reversed', 'dense', 'random'] as const;

const optionalNumber = (type: z.ZodNumber, description: string, unit?: string): z.ZodOptional<z.ZodNumber> =>
  type.optional().meta({ description, unit });

/** What both methods can be told. Left out, a value comes from the preset or from the data. */
export const convexificationParameters = z.object({
  preset: z.enum(['default', 'paper']).default('default').meta({
    description: "Our settings, or the paper's: 10 cm units, the whole region, no penalty, gradient descent",
  }),
  frontFace: optionalNumber(
    z.number(),
    "z of the face that the data are carried to; otherwise the target's first echo",
    'm',
  ),
  frequency: optionalNumber(z.number().positive(), 'Frequency to work at; otherwise where the face shows best', 'Hz'),
  bandwidth: optionalNumber(
    z.number().min(0).max(1),
    'Least width of the band around that frequency, as a share of it; otherwise from the preset',
  ),
  threshold: optionalNumber(
    z.number().min(0).max(0.9),
    "Share of the face's peak below which data are dropped; otherwise 0.4",
  ),
  reflectionLimit: optionalNumber(
    z.number().min(0.01).max(0.95),
    'An echo above this share of the incident field is scaled down, and its contrast back up; otherwise from the preset',
  ),
  lengthUnit: optionalNumber(
    z.number().positive(),
    'Unit that the weight is written in; otherwise the mid-band wavelength',
    'm',
  ),
  lambda: optionalNumber(
    z.number().min(0).max(10),
    "Strength λ of the Carleman weight, 0 for none; otherwise the paper's",
  ),
  penalty: optionalNumber(z.number().min(0).max(1), 'Factor γ of the smoothness penalty; otherwise from the preset'),
  optimiser: z
    .enum(['l-bfgs', 'gradient-descent'])
    .optional()
    .meta({ description: 'How J is minimised; otherwise from the preset' }),
  iterations: optionalNumber(z.int().min(0).max(100_000), 'Most steps of the optimiser; otherwise from the preset'),
  start: z.enum(STARTS).default('data').meta({
    description:
      'Where the optimiser starts: the data extended inwards as in the paper, or a poor guess to test it with',
  }),
});

export type ConvexificationSettings = z.output<typeof convexificationParameters>;

/** The settings that a preset fills in. Lengths are in the method's unit. */
export interface Preset {
  lengthUnit?: number;
  bandwidth: number;
  threshold: number;
  reflectionLimit: number;
  lambda: number;
  penalty: number;
  optimiser: 'l-bfgs' | 'gradient-descent';
  iterations: number;
  /** Of the slab. Targets are sought in its front half. */
  depth: number;
  /** Sideways and in depth, over the whole region. Without them the grid follows the wavelength and the target. */
  steps?: [number, number];
}

export type Tuning = Preset & Pick<ConvexificationSettings, 'start' | 'frontFace' | 'frequency'>;

export const PAPER_GRID = {
  lengthUnit: 0.1,
  threshold: 0.4,
  // The logarithm of 1 + r needs |r| < 1; the papers set no limit.
  reflectionLimit: 0.9,
  penalty: 0,
  optimiser: 'gradient-descent',
  iterations: 30,
  depth: 4,
  steps: [0.2, 0.1],
} satisfies Partial<Preset>;

/** The preset, overridden by whatever the user did set. */
export function tuned<Chosen extends Preset>(
  preset: Chosen,
  settings: Partial<ConvexificationSettings>,
): Chosen & Tuning {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  return { start: 'data', ...preset, ...Object.fromEntries(given) };
}
