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
    ],
    limits: { points: POINTS },
  },
  {
    name: 'network',
    arrays: [
      frequency,
      { name: 'S', shape: ['points', 'ports', 'ports'], complex: true, help: 'of which S11 is used' },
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
};

export type ReflectionSettings = z.output<z.ZodObject<typeof reflectionParameters>>;
