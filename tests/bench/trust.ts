/** How often the interval holds the truth, and how wrong a trusted result can be, over seeded random scenes. */
import { availableParallelism } from 'node:os';
import { quietContext } from '../../solver/common/run-context.ts';
import { auto } from '../../solver/methods/auto/method.ts';
import { median } from '../../solver/numerics/statistics.ts';
import { percent, printTable } from './report.ts';
import { randomLaboratory } from './rig-scenes.ts';
import { randomScene } from './scenes.ts';

const LIMITS = { held: 0.9, trusted: 0.75, worstTrusted: 0.1 };

async function trial(draw, seed) {
  const threads = availableParallelism();
  const { scan, truth } = await draw(seed, threads);
  const began = performance.now();
  const { objects, verdict, explanation } = await auto.run(scan, auto.parameters.parse({}), quietContext(threads));
  const seconds = (performance.now() - began) / 1000;
  const { permittivity = Infinity, interval = [0, 0], centre = [] } = objects[0] ?? {};
  const error = Math.abs(permittivity / truth.permittivity - 1);
  const held = interval[0] <= truth.permittivity && truth.permittivity <= interval[1];
  const millimetres = 1000 * Math.hypot(...truth.centre.map((place, axis) => place - centre[axis]));
  const trusted = verdict === 'trusted';
  console.error(
    `scene ${seed}: ${truth.rig ?? 'ideal'} rig, ${truth.buried ? 'buried ' : ''}${truth.shape}, ε ${truth.permittivity.toFixed(2)}, ` +
      `off by ${percent(error)} (${interval.map((end) => end.toFixed(2)).join('–')}) and ${millimetres.toFixed(1)} mm, ` +
      `${seconds.toFixed(0)} s, ${trusted ? verdict : explanation}`,
  );
  return { ...truth, error, held, trusted, millimetres, seconds };
}

async function bench(title, draw, first, count) {
  const trials = [];
  for (let seed = first; seed < first + count; seed++) trials.push(await trial(draw, seed));
  const groups = {
    'Free spheres': trials.filter(({ shape }) => shape === 'sphere'),
    'Free solids': trials.filter(({ shape, buried }) => shape !== 'sphere' && !buried),
    'Buried solids': trials.filter(({ buried }) => buried),
    All: trials,
  };
  const worst = (group, key) => Math.max(0, ...group.filter(({ trusted }) => trusted).map((own) => own[key]));
  const share = (key) => trials.filter((own) => own[key]).length / count;
  const rows = Object.entries(groups).map(([name, group]) => [
    name,
    group.length,
    percent(median(group.map(({ error }) => error)), 2),
    group.filter(({ held }) => held).length,
    group.filter(({ trusted }) => trusted).length,
    percent(worst(group, 'error')),
    worst(group, 'millimetres').toFixed(0),
    [median, (list) => Math.max(...list)].map((of) => of(group.map(({ seconds }) => seconds)).toFixed(0)).join(', '),
  ]);
  const header = [
    'Scenes',
    'Count',
    'Median error',
    'Interval holds',
    'Trusted',
    'Worst trusted',
    'Its centre (mm)',
    'Median, longest (s)',
  ];
  printTable(`${title}, simulated, seeds ${first} to ${first + count - 1}`, header, rows);
  const met =
    share('held') >= LIMITS.held && share('trusted') >= LIMITS.trusted && worst(trials, 'error') <= LIMITS.worstTrusted;
  console.log(
    `\nThe limits are ${met ? 'met' : 'MISSED'}: ${percent(LIMITS.held, 0)} of intervals hold the truth, ` +
      `${percent(LIMITS.trusted, 0)} end trusted, and none of those is over ${percent(LIMITS.worstTrusted, 0)} off.`,
  );
  if (!met) process.exitCode = 1;
}

/** The seeds run from `first`. */
export const benchTrust = (first = 1, count = 64) => bench('Random laboratories', randomLaboratory, first, count);

export const benchIdealTrust = (first = 1, count = 32) =>
  bench('Random targets on ideal rigs', randomScene, first, count);
