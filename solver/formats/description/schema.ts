import { z } from 'zod';
import { AXIS_NAMES } from '../contents.ts';
import { LIMITS } from '../limits.ts';
import { readerOptions } from '../reader-options.ts';
import { DESCRIBED_KINDS } from './antenna-kinds.ts';

export const DESCRIPTION_FORMAT = 'epsiscope-scan/1';

const path = z.string().min(1);
const stored = z.strictObject({
  file: path,
  variable: z.string().optional(),
  unit: z.string().optional(),
  decimalMark: readerOptions.shape.decimalMark,
});
const range = z.strictObject({ start: z.number(), stop: z.number(), count: z.int().min(1).max(LIMITS.axisLength) });
const axis = z.union([z.array(z.number()).min(1), range, stored]);
const point = z.array(z.number()).min(2).max(3);
const points = z.union([z.array(point).min(1), stored]);
const medium = { permittivity: z.number().positive(), lossTangent: z.number().nonnegative().optional() };
const samples = { file: path, ...readerOptions.shape, axes: z.array(z.enum(AXIS_NAMES)).min(1).optional() };

const size = z.number().positive();
const [firstKind, ...otherKinds] = DESCRIBED_KINDS.map(({ kind, dimensions }) => {
  const sizes = Object.entries(dimensions).map(
    ([name, { count }]) => [name, count === 1 ? size : z.array(size).length(count)] as const,
  );
  return z
    .strictObject({ kind: z.literal(kind), boresight: point.optional() })
    .extend<object>(Object.fromEntries(sizes));
});
/** The keys that say what the antennas of one side are, as opposed to where they are. */
export const traits = {
  antenna: z.discriminatedUnion('kind', [firstKind, ...otherKinds]).optional(),
  polarizations: points.optional(),
  boresight: point.optional(),
};
/** For antennas that the data file places. */
const unplaced = z.strictObject({ kind: z.undefined().optional(), ...traits });

/** A `*.scan.json`. Keys that the data file can supply are optional here, and asked for once it has been read. */
export const scanDescription = z.object({
  format: z.literal(DESCRIPTION_FORMAT),
  name: z.string().optional(),
  physics: z.enum(['vector-3d', 'scalar-3d', 'tm-2d', 'te-2d']),
  frequencies: axis.optional(),
  times: axis.optional(),
  timeConvention: z.enum(['exp(-iwt)', 'exp(+iwt)']).optional(),
  polarization: z.array(z.number()).length(3).optional(),
  sources: z
    .discriminatedUnion('kind', [
      z.strictObject({ kind: z.literal('points'), positions: points, ...traits }),
      z.strictObject({ kind: z.literal('plane-waves'), directions: points, ...traits }),
      z.strictObject({ kind: z.literal('monostatic'), ...traits }),
      z.strictObject({ kind: z.literal('carriage'), offset: point, ...traits }),
      unplaced,
    ])
    .optional(),
  receivers: z
    .discriminatedUnion('kind', [
      z.strictObject({ kind: z.literal('plane'), x: axis, y: axis, z: z.number(), ...traits }),
      z.strictObject({ kind: z.literal('points'), positions: points, ...traits }),
      unplaced,
    ])
    .optional(),
  channels: z
    .union([
      z.array(z.array(z.int()).length(2)).min(1),
      z.strictObject({ file: path, variable: z.string().optional(), firstIndex: z.literal([0, 1]).optional() }),
    ])
    .optional(),
  data: z.strictObject(samples),
  reference: z.union([z.literal('mean'), z.strictObject(samples)]).optional(),
  calibration: z
    .union([
      z.literal(['absolute', 'opposite-receiver']),
      z.strictObject({
        ...samples,
        sphere: z.strictObject({
          centre: point,
          radius: z.number().positive(),
          material: z.union([z.literal('metal'), z.number().positive()]),
        }),
      }),
    ])
    .optional(),
  background: z.strictObject(medium).optional(),
  ground: z
    .strictObject({ ...medium, surfaceZ: z.number() })
    .partial()
    .optional(),
  radar: z.strictObject({ antennaSeparation: z.number().nonnegative().optional() }).optional(),
  region: z.strictObject({ min: point, max: point }).optional(),
});

export type ScanDescription = z.output<typeof scanDescription>;
export type StoredValues = z.output<typeof stored>;
export type AxisValues = z.output<typeof axis>;
export type Points = z.output<typeof points>;
export type SamplesEntry = ScanDescription['data'];
