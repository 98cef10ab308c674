/** How often the interval holds the truth, and how wrong a trusted result can be, over seeded random scenes. */
import { availableParallelism } from 'node:os';
import { quietContext } from '../../solver/common/run-context.ts';
import { auto } from '../../solver/methods/auto/method.ts';
import { median } from '../../solver/numerics/statistics.ts';
import { percent, printTable } from './report.ts';
import { randomLaboratory } from './rig-scenes.ts';
import { randomScene } from './scenes.ts';
import { randomStructure } from './structure-scenes.ts';

const LIMITS = { held: 0.9, trusted: 0.75, worstTrusted: 0.1 };

/** The worst error over the true layers, and over the band for a dispersive one; and whether every interval holds. */
function scoreOf(object, { permittivity, layers = [() => permittivity], band }) {
  const checks = layers.flatMap((truthAt, layer) => {
    const found = object.layers?.[layer] ?? object;
    if (found.unknown) return [];
    if (truthAt === 'metal' || found.metal)
      return [{ error: truthAt === 'metal' && found.metal ? 0 : Infinity, held: truthAt === 'metal' && found.metal }];
    return (found.spectrum ?? [{ ...found, frequency: band && (band[0] + band[1]) / 2 }]).map((point) => {
      const [truth, { permittivity: value = Infinity, interval = [0, 0] }] = [truthAt(point.frequency), point];
      return { error: Math.abs(value / truth - 1), held: interval[0] <= truth && truth <= interval[1] };
    });
  });
  return { error: Math.max(0, ...checks.map(({ error }) => error)), held: checks.every(({ held }) => held) };
}

async function trial(draw, seed) {
  const threads = availableParallelism();
  const { scan, truth } = await draw(seed, threads);
  const began = performance.now();
  const { objects, verdict, explanation } = await auto.run(scan, auto.parameters.parse({}), quietContext(threads));
  const seconds = (performance.now() - began) / 1000;
  const { interval = [0, 0], centre = [] } = objects[0] ?? {};
  const { error, held } = scoreOf(objects[0] ?? {}, truth);
  const millimetres = 1000 * Math.hypot(...truth.centre.map((place, axis) => place - centre[axis]));
  const trusted = verdict === 'trusted';
  console.error(
    `scene ${seed}: ${truth.rig ?? 'ideal'} rig, ${truth.buried ? 'buried ' : ''}${truth.shape}, ε ${truth.permittivity.toFixed(2)}, ` +
      `off by ${percent(error)} (${interval.map((end) => end.toFixed(2)).join('–')}) and ${millimetres.toFixed(1)} mm, ` +
      `${seconds.toFixed(0)} s, ${trusted ? verdict : explanation}`,
  );
  return { ...truth, error, held, trusted, millimetres, seconds };
}

const groupOf = ({ shape, buried }) => (buried ? 'Buried solids' : shape === 'sphere' ? 'Free spheres' : 'Free solids');

async function bench(title, draw, first, count) {
  const trials = [];
  for (let seed = first; seed < first + count; seed++) trials.push(await trial(draw, seed));
  const groups = { ...Object.groupBy(trials, (own) => own.group ?? groupOf(own)), All: trials };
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
    'Worst centre (mm)',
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

export const benchStructures = (first = 1, count = 28) =>
  bench('Random layered and wet targets', randomStructure, first, count);

export const benchIdealTrust = (first = 1, count = 32) =>
  bench('Random targets on ideal rigs', randomScene, first, count);
