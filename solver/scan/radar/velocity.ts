import type { CurvePlot } from '../../common/plot.ts';
import { significant } from '../../common/significant.ts';
import { dot } from '../../numerics/linear/dense.ts';
import { median, vertexOffset } from '../../numerics/statistics.ts';
import { focusScan } from '../focus/focus.ts';
import { rounded } from '../preparation/plots.ts';
import { section } from './filters.ts';
import { scanInGround, speedIn, type Survey } from './migration.ts';

/** From air to water, in even steps of log ε. */
const TRIALS = Array.from({ length: 25 }, (_, step) => 81 ** (step / 24));
const SECTION = { traces: 400, periods: 40, count: 3 };
/** By how much the best trial must be sharper than the typical one. Noise and level layers stay below it. */
const CLEAR_PEAK = 1.25;

export interface FocusCurve {
  /** Absent where no permittivity focuses clearly better than the others. */
  permittivity?: number;
  /** The best trial's sharpness over the median trial's. */
  contrast: number;
  plot: CurvePlot;
}

/** The stretches of single lines that hold the most signal. */
function liveliestSections(survey: Survey): Survey[] {
  const { receivers, traces, gate } = survey;
  const { x, y } = receivers;
  const length = Math.ceil(x.length / Math.ceil(x.length / SECTION.traces));
  const starts = Array.from({ length: Math.ceil(x.length / length) }, (_, at) =>
    Math.min(at * length, x.length - length),
  );
  const shallow = { ...gate, end: Math.min(gate.end, gate.start + SECTION.periods * gate.taper) };
  const all = [...y].flatMap((across, line) =>
    starts.map((start) => {
      const part = section(traces, line * x.length + start, length);
      const plane = { ...receivers, x: x.subarray(start, start + length), y: Float64Array.of(across) };
      return { ...survey, receivers: plane, traces: part, gate: shallow, energy: dot(part.samples, part.samples) };
    }),
  );
  return all.sort((a, b) => b.energy - a.energy).slice(0, SECTION.count);
}

/** N Σe⁴ / (Σe²)² of the migrated envelope, on cells that are the same in travel time for every trial. */
async function sharpness(sections: Survey[], permittivity: number): Promise<number> {
  let [squares, fourths, cells] = [0, 0, 0];
  for (const part of sections) {
    const { x } = part.receivers;
    const depthStep = speedIn(permittivity) / (4 * (part.band[1] - part.band[0]));
    const { values } = await focusScan(scanInGround(part, permittivity), { spacing: [x[1] - x[0], 1, depthStep] });
    for (const value of values) {
      squares += value ** 2;
      fourths += value ** 4;
    }
    cells += values.length;
  }
  return (cells * fourths) / squares ** 2 || 0;
}

/** Migrates a few sections with each trial permittivity. The right one collapses each hyperbola to a point. */
export async function focusCurve(survey: Survey): Promise<FocusCurve> {
  const sections = liveliestSections(survey);
  const scores: number[] = [];
  for (const trial of TRIALS) scores.push(await sharpness(sections, trial));
  const best = scores.indexOf(Math.max(...scores));
  const contrast = scores[best] / median(scores) || 1;
  // What is left of the direct wave focuses best at the speed of air, so that speed needs stronger proof.
  const clear = contrast >= (TRIALS[best] < 2 ? 2 : 1) * CLEAR_PEAK && best < TRIALS.length - 1;
  const plot: CurvePlot = {
    kind: 'curves',
    title: 'How well the hyperbolas focus',
    xLabel: 'Permittivity of the ground',
    yLabel: 'Sharpness',
    x: TRIALS.map(rounded),
    curves: [{ name: 'Sharpness of the migrated section', y: scores.map(rounded) }],
  };
  const between = TRIALS[1] ** (best + vertexOffset(scores[best - 1], scores[best], scores[best + 1]));
  return { permittivity: clear ? significant(between, 3) : undefined, contrast, plot };
}
