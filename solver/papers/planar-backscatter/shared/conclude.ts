import type { Journal } from '../../../common/journal.ts';
import type { RunContext } from '../../../common/run-context.ts';
import { timeConventionWarning } from '../../../scan/focus/convention.ts';
import { fullWaveMisfit } from '../../../scan/misfit.ts';
import { levelPlot } from '../../../scan/preparation/plots.ts';
import type { PreparedScan } from '../../../scan/scan.ts';
import { WHAT_TO_MEASURE } from '../../../scan/focus/reflectivity.ts';
import type { Findings, Reconstruction } from '../../../common/result.ts';
import type { Estimate } from './estimate.ts';

/** The largest full-wave misfit at which a map's values are believed. An empty map has 1. */
const BELIEVABLE = 0.15;

type Judgement = Pick<Findings, 'quantity' | 'misfit' | 'verdict' | 'explanation'>;

const UNCALIBRATED: Judgement = {
  quantity: 'reflectivity',
  misfit: null,
  verdict: 'uncalibrated',
  explanation: WHAT_TO_MEASURE,
};

/** An estimate as a result. A small J proves nothing, so the verdict rests on the field that the map would scatter. */
export async function conclude(
  scan: PreparedScan,
  estimate: Estimate,
  journal: Journal,
  context: RunContext,
): Promise<Reconstruction> {
  const warning = await journal.stage('check convention', () => timeConventionWarning(scan, context));
  if (warning) journal.warn(warning);
  const judgement = scan.calibrated ? await judge(scan, estimate, journal, context) : UNCALIBRATED;
  const { grid, map, objects, history } = estimate;
  const { stages, warnings, chosen } = journal;
  return { ...judgement, grid, map, objects, history, stages, warnings, chosen };
}

async function judge(
  scan: PreparedScan,
  { grid, map, objects }: Estimate,
  journal: Journal,
  context: RunContext,
): Promise<Judgement> {
  const quantity = 'permittivity';
  if (objects.length === 0) {
    const explanation = 'Nothing is left of the signal after preparation, so the map is empty. Check the reference.';
    return { quantity, misfit: null, verdict: 'doubtful', explanation };
  }
  const misfit = await journal.stage('full-wave check', async (stage) => {
    const fit = await fullWaveMisfit(scan, grid, map, context);
    stage.figures = { misfit: fit.misfit };
    stage.plots = [levelPlot('Unexplained share of the field', fit.frequencies, { Misfit: fit.misfits })];
    return fit.misfit;
  });
  const finding = `The field that this map would scatter differs from the measured one by ${Math.round(100 * misfit)}%`;
  if (misfit <= BELIEVABLE) return { quantity, misfit, verdict: 'trusted', explanation: `${finding}.` };
  const weaker = scan.ground ? ' It also shows a target weaker than its ground as a stronger one.' : '';
  const explanation =
    `${finding}, so do not rely on its permittivity. Convexification places a target but does not measure it.` +
    `${weaker} The method auto fits the permittivity to the same scan.`;
  return { quantity, misfit, verdict: 'doubtful', explanation };
}
