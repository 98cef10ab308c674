/** What the two 1D methods declare in order to take a radar trace or a sweep. */
import { z } from 'zod';
import type { ArrayLayout, DeclaredArray } from '../../../method.ts';

const SAMPLES: [number, number] = [16, 100_000];
const POINTS: [number, number] = [8, 100_000];
const frequency: DeclaredArray = {
  name: 'frequency',
  aliases: ['frequencies', 'freq', 'f'],
  shape: ['points'],
  unit: 'Hz',
  help: 'rising',
};
const time: DeclaredArray = {
  name: 'time',
  aliases: ['times', 't'],
  shape: ['samples'],
  unit: 's',
  help: 'evenly spaced',
};
const incident: DeclaredArray = {
  name: 'incident',
  aliases: ['reference'],
  shape: ['samples'],
  help: 'the pulse sent, at the same times and on the same scale',
  optional: true,
};

const standards = (shape: string[]): DeclaredArray[] => [
  { name: 'plate', shape, complex: true, help: 'S with a metal plate in place of the sample', optional: true },
  { name: 'empty', shape, complex: true, help: 'S with no sample', optional: true },
];
const ofTwoPort = (name: string): DeclaredArray => ({
  name,
  shape: ['points'],
  complex: true,
  help: 'of a two-port',
  optional: true,
});

export const REFLECTION_LAYOUTS: ArrayLayout[] = [
  {
    name: 'sweep',
    arrays: [
      frequency,
      {
        name: 'S',
        aliases: ['S11', 'field'],
        shape: ['points'],
        complex: true,
        help: 'the reflection coefficient of one port',
      },
      ...['S21', 'S12', 'S22'].map(ofTwoPort),
      ...standards(['points']),
    ],
    limits: { points: POINTS },
  },
  {
    name: 'network',
    arrays: [
      frequency,
      { name: 'S', shape: ['points', 'ports', 'ports'], complex: true, help: 'all of a two-port; otherwise S11' },
      ...standards(['points', 'ports', 'ports']),
    ],
    limits: { points: POINTS },
  },
  {
    name: 'radar trace',
    arrays: [time, { name: 'trace', aliases: ['amplitude'], shape: ['samples'], help: 'the received field' }, incident],
    limits: { samples: SAMPLES },
  },
  {
    name: 'radar line',
    arrays: [time, { name: 'traces', shape: ['traces', 'samples'], help: 'the parameter trace picks one' }, incident],
    limits: { samples: SAMPLES },
  },
];

export const reflectionParameters = {
  front: z.number().min(1).max(100).default(1).meta({
    description: 'For a radar trace or a sweep: the permittivity at depth 0',
  }),
  layers: z.int().min(1).max(24).default(12).meta({
    description: 'For a radar trace or a sweep: the most interfaces to look for',
  }),
  trace: z.int().min(1).optional().meta({
    description: 'Which trace of a radar line to use, counting from 1; otherwise the middle one',
  }),
  sampleLength: z.number().positive().max(100).optional().meta({
    description: 'For a sample in a line or a beam: its length; otherwise it is fitted',
    unit: 'm',
  }),
  lineBefore: z.number().min(-100).max(100).optional().meta({
    description: 'For a sample: the empty line from the reference plane of port 1 to it; otherwise it is fitted',
    unit: 'm',
  }),
  lineAfter: z.number().min(-100).max(100).optional().meta({
    description: 'For a sample: the empty line from it to the reference plane of port 2; otherwise it is fitted',
    unit: 'm',
  }),
  holderLength: z.number().min(0).max(100).optional().meta({
    description: 'For a sample: the distance between the two reference planes, if known',
    unit: 'm',
  }),
  calibrationError: z.number().min(1e-5).max(0.1).default(0.01).meta({
    description: 'For a sample: the error that the calibration leaves in an S-parameter; 0.01 is −40 dB',
  }),
};

export type ReflectionSettings = z.output<z.ZodObject<typeof reflectionParameters>>;
