/** From a prepared scan to a judged map: find the rig, fit the targets by the route that explains them, give a verdict. */
import { boxSize, cellCount } from '../common/grid.ts';
import type { FrequencyFit, Reconstruction } from '../common/result.ts';
import { significant } from '../common/significant.ts';
import { rootMeanSquare } from '../numerics/statistics.ts';
import { hostPermittivity } from '../physics/medium.ts';
import type { PreparedScan } from '../scan/scan.ts';
import { surrounds } from './coverage.ts';
import { mapGrid } from './maps.ts';
import { misfitsOf } from './misfit.ts';
import { cutChannels, topOf } from './observations.ts';
import { VERDICT } from './policy.ts';
import { foundRig } from './rig/report.ts';
import { bestAttempt, type Inversion } from './routes.ts';
import type { Solution } from './solution.ts';
import { judge, NOTHING_FOUND, nothingExplains, type Judgement } from './verdict.ts';

/** A wrong time convention is the commonest cause of doubt, and one that the data show. */
async function withConvention({ scan, journal, context }: Inversion, judgement: Judgement): Promise<Judgement> {
  if (judgement.verdict === 'trusted') return judgement;
  const warning = await (await import('../scan/focus/convention.ts')).timeConventionWarning(scan, context);
  if (!warning) return judgement;
  journal.warn(warning);
  return { ...judgement, explanation: `${warning} ${judgement.explanation}` };
}

function frequencyFits(scan: PreparedScan, solution: Solution, misfits: number[]): FrequencyFit[] {
  const { channels, sweep } = solution.observations;
  const places = cutChannels(scan).map((channel) => channels.indexOf(channel));
  const cut = (field: ArrayLike<number>): number[] =>
    places.flatMap((at) => [significant(field[2 * at], 4), significant(field[2 * at + 1], 4)]);
  return sweep.map(({ frequency, noise, fitted, field }, rank) => ({
    frequency,
    misfit: misfits[rank],
    noise,
    fitted,
    measured: cut(field),
    modelled: cut(solution.modelled[rank]),
  }));
}

export async function invert(inversion: Inversion): Promise<Reconstruction> {
  const { scan, journal } = inversion;
  const { stages, warnings, chosen } = journal;
  const record = { quantity: 'permittivity', stages, warnings, chosen, history: [] as number[] };
  const withoutObjects = (judgement: Judgement): Reconstruction => {
    const grid = mapGrid(scan, scan.region, Math.max(...boxSize(scan.region), 1e-3) / 32);
    const map = new Float32Array(cellCount(grid)).fill(hostPermittivity(scan).re);
    return { ...record, grid, map, objects: [], misfit: 1, ...judgement };
  };
  const surrounded = surrounds(scan);
  if (scan.field.every((field) => field.every((part) => part === 0))) return withoutObjects(NOTHING_FOUND);
  const { job, solution, noise } = await bestAttempt(inversion, surrounded, record.history);
  if (noise !== null) chosen.noise = noise;
  const misfits = solution ? misfitsOf(solution) : [];
  if (!solution?.findings.length || rootMeanSquare(misfits) > VERDICT.noFit) {
    return withoutObjects(
      noise !== null && noise > VERDICT.onlyNoise
        ? NOTHING_FOUND
        : await withConvention(inversion, nothingExplains(job)),
    );
  }
  const { grid, map, loss, findings, observations } = solution;
  const rig = foundRig(job, solution);
  Object.assign(chosen, solution.chosen, {
    fit: solution.route,
    antenna: rig.antennas.some(({ beam }) => beam.length > 0) ? 'beam' : 'point',
    frequencyCount: observations.sweep.length,
    minFrequency: observations.sweep[0].frequency,
    maxFrequency: topOf(observations),
  });
  const judgement = await journal.stage('verdict', () => withConvention(inversion, judge(job, solution, surrounded)));
  const [objects, fit] = [findings.map(({ object }) => object), frequencyFits(scan, solution, misfits)];
  return { ...record, grid, map, loss, objects, misfit: rootMeanSquare(misfits), ...judgement, rig, fit };
}
