import { z } from 'zod';
import { preparationParameters } from '../../scan/preparation/parameters.ts';

export const autoParameters = z.object({
  fit: z.enum(['objects', 'voxels']).optional().meta({
    description:
      'A few objects, or a free value in each cell; otherwise whichever explains the data, and from one side objects',
  }),
  shape: z.enum(['sphere', 'solid', 'outline']).optional().meta({
    description:
      'Shape of objects: exact sphere, rounded box, or free outline; otherwise the simplest that explains the data',
  }),
  structure: z.enum(['homogeneous', 'any']).optional().meta({
    description:
      'With homogeneous, an object has one constant material; otherwise a shell or dispersion where the data show them',
  }),
  maxObjects: z
    .number()
    .int()
    .min(1)
    .max(12)
    .default(5)
    .meta({ description: 'Most objects that the object fit looks for' }),
  frequencyCount: z.number().int().min(1).max(300).optional().meta({
    description: 'Most frequencies modelled, spread over the band; one in four is kept from the fit to check it',
  }),
  spacing: z.number().min(1e-5).optional().meta({
    description: "Cell size of the last fit; otherwise from the wavelength in the target and the target's size",
    unit: 'm',
  }),
  mapSpacing: z
    .number()
    .min(1e-5)
    .optional()
    .meta({ description: 'Cell size of the map that is delivered', unit: 'm' }),
  regularisation: z.number().min(0).optional().meta({
    description: 'Weight of total variation in the voxel fit; otherwise it falls with the misfit',
  }),
  antenna: z.enum(['point', 'beam']).optional().meta({
    description:
      'With point, every antenna is a dipole; otherwise each is as stated, or fitted to the calibration scan or the empty scene',
  }),
  rig: z.enum(['fitted', 'stated']).optional().meta({
    description:
      'With stated, the antennas, the stage and the calibration ball are exactly as described; otherwise they are fitted',
  }),
  noise: z.number().min(0).max(1).optional().meta({
    description: 'Noise as a share of the scattered field; otherwise from its roughness between neighbouring receivers',
  }),
  ...preparationParameters.shape,
});

export type AutoSettings = z.output<typeof autoParameters>;
