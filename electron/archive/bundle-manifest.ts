import { z } from 'zod';
import { MAP_NAME } from './maps.ts';
import { RUN_STATUSES } from './records.ts';

export const BUNDLE_FORMAT = 'epsiscope-bundle/1';

const id = z.string().regex(/^[0-9a-f]{8,64}$/);
const settings = z.record(z.string(), z.json());
const figure = z.number().nullish();
const figures = z.array(z.number().nullable());
const interval = figures.length(2).optional();
const layer = z.looseObject({ size: figures, permittivity: figure, interval, lossTangent: figure });
const spectrumPoint = z.looseObject({
  frequency: z.number(),
  permittivity: figure,
  lossTangent: figure,
  interval,
  lossInterval: interval,
});
const object = z.looseObject({
  centre: figures,
  size: figures,
  permittivity: figure,
  cover: figure,
  layers: z.array(layer).optional(),
  spectrum: z.array(spectrumPoint).optional(),
});

const grid = z.object({
  origin: z.array(z.number()),
  spacing: z.array(z.number()),
  shape: z.array(z.int().positive()),
});
const warnings = z.array(z.string());

const datasetFacts = z.object({
  id,
  name: z.string(),

  createdAt: z.iso.datetime(),
  source: z.string().nullable(),
  importSettings: settings,
  bytes: z.int(),

  truth: z.array(object).nullable(),
  example: z.object({ method: z.string(), case: z.string(), seed: z.int(), settings, grid }).nullable(),
});

const dataset = z.discriminatedUnion('kind', [
  datasetFacts.extend({
    kind: z.literal('scan'),
    summary: z.looseObject({ physics: z.string(), sweep: z.looseObject({}), warnings }),
  }),
  datasetFacts.extend({
    kind: z.literal('arrays'),
    summary: z.looseObject({ arrays: z.array(z.looseObject({})), warnings }),
  }),
]);

const experiment = z.object({
  id,
  name: z.string(),
  notes: z.string(),
  createdAt: z.iso.datetime(),
  sweep: z.looseObject({ method: z.string(), settings, vary: z.record(z.string(), z.array(z.json())) }).nullable(),
});

const facts = z.object({
  id,
  name: z.string(),
  method: z.string(),
  status: z.enum(RUN_STATUSES),
  createdAt: z.iso.datetime(),
  finishedAt: z.iso.datetime().nullable(),
  experimentId: id.nullable(),
  parentId: id.nullable(),
  settings,
  parameters: settings,
  varied: settings.nullable(),
  version: z.string(),
  tags: z.array(z.string()),
  notes: z.string(),
  error: z.string().nullable(),
});

/** The parts of a found rig that are displayed. */
const rig = z.looseObject({
  antennas: z.array(
    z.looseObject({
      side: z.enum(['sources', 'receivers', 'both']),
      beam: z.array(z.looseObject({ frequency: z.number(), width: figures, phaseCentre: figure })),
    }),
  ),
  summary: z.array(z.looseObject({ label: z.string(), text: z.string() })),
});

const result = z.object({
  seconds: z.number(),
  threads: z.int(),
  maps: z.record(z.string().regex(MAP_NAME), id).refine((maps) => 'map' in maps, 'there is no map'),
  findings: z.looseObject({
    quantity: z.string(),
    grid,
    objects: z.array(object),
    misfit: z.number().nullable(),
    verdict: z.enum(['trusted', 'doubtful', 'uncalibrated']),
    explanation: z.string(),
    stages: z.array(z.looseObject({ name: z.string(), seconds: z.number() })),
    warnings,
    chosen: settings,
    rig: rig.optional(),
  }),
});

const entry = z.object({
  facts,
  result: result.nullable(),
  log: z.array(z.looseObject({ seconds: z.number(), stage: z.string() })),
  view: z.json(),
});

/** A bundle's `manifest.json`. Arrays are named by their SHA-256, and lie beside it in `arrays/`. */
export const manifestSchema = z.object({
  format: z.literal(BUNDLE_FORMAT),
  dataset,
  /** The dataset's input, as JSON text that names its arrays. */
  content: z.string(),
  experiments: z.array(experiment),
  runs: z.array(entry),
});
