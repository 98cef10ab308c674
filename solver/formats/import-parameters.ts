import { z } from 'zod';
import { parseSettings } from '../common/settings.ts';
import { AXIS_NAMES } from './contents.ts';
import { readerOptions } from './reader-options.ts';

const point = z.array(z.number()).length(3);

/** Settings of the readers. Each is optional: left out, it comes from the file. */
export const importParameters = z.object({
  name: z.coerce.string().optional().meta({ description: 'Name of the scan' }),
  physics: z
    .enum(['vector-3d', 'scalar-3d', 'tm-2d', 'te-2d'])
    .optional()
    .meta({ description: 'Wave model; for a 2D Fresnel file, its polarisation' }),
  timeConvention: z
    .enum(['exp(-iwt)', 'exp(+iwt)'])
    .optional()
    .meta({ description: 'Sign convention of the phase; network analysers use exp(+iwt)' }),
  illumination: z
    .union([z.enum(['monostatic', 'plane-wave']), point])
    .optional()
    .meta({ description: 'monostatic, plane-wave (along +z), or the position [x, y, z] of one fixed source' }),
  polarization: point.optional().meta({ description: 'Direction [x, y, z] of the field, for vector-3d' }),
  antennas: z
    .union([z.string().min(1), z.array(z.array(z.number()).min(2).max(3)).min(1)])
    .optional()
    .meta({ description: 'N-port files: the position of each port, as a list or a file of them', unit: 'm' }),
  referenceFile: z.string().min(1).optional().meta({ description: 'The scene without the target, beside the data' }),
  calibration: z
    .literal('absolute')
    .optional()
    .meta({ description: 'absolute, if the data are the scattered field of unit sources' }),
  axes: z
    .array(z.enum(AXIS_NAMES))
    .min(1)
    .optional()
    .meta({ description: 'What each axis of an array runs over, such as ["frequency","y","x"]' }),
  describe: z
    .record(z.string(), z.unknown())
    .optional()
    .meta({ description: 'Any other keys of a scan description, as a JSON object' }),
  ...readerOptions.shape,
  sourceRadius: z
    .number()
    .positive()
    .optional()
    .meta({ description: 'Fresnel: radius of the transmitters', unit: 'm' }),
  receiverRadius: z.number().positive().optional().meta({ description: 'Fresnel: radius of the receivers', unit: 'm' }),
  sourcePolarization: z
    .enum(['PP', 'TP', 'TP-clockwise'])
    .optional()
    .meta({ description: 'Fresnel 3D: PP for a co-polarised file, TP for a cross-polarised one' }),
});

export type ImportSettings = z.output<typeof importParameters>;

export function parseImportSettings(settings: Record<string, unknown>): ImportSettings {
  return parseSettings(importParameters, settings, { owner: 'the reader', noun: 'setting' });
}
