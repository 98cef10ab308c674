import type { Journal } from '../../common/journal.ts';
import type { RunContext } from '../../common/run-context.ts';
import { beamOf } from '../../physics/antenna/beam.ts';
import { traitsOf } from '../../physics/antenna/placement.ts';
import { levelPlot } from '../../scan/preparation/plots.ts';
import type { PreparedScan } from '../../scan/scan.ts';
import type { FitSettings } from '../job.ts';
import { frequenciesOf, observe, type Selection } from '../observations.ts';
import { directBeam } from './direct-beam.ts';
import { rigPartsOf } from './parts.ts';
import type { FittedRig } from './fitted-rig.ts';
import { AS_STATED, equipped } from './state.ts';

/** All that the scans without the target tell of the rig, at the frequencies of `selection`. */
export async function fitRig(
  scan: PreparedScan,
  settings: FitSettings,
  selection: Selection,
  journal: Journal,
  context: RunContext,
): Promise<FittedRig> {
  const parts = rigPartsOf(scan, settings);
  if (scan.calibrationScan) {
    return journal.stage('rig', async (stage) => {
      const { fitCalibration } = await import('./calibration-fit.ts');
      const indices = selection.frequencies.map(({ index }) => index);
      const fitted = await fitCalibration(scan, parts, indices, context);
      const { observations, misfits = [], misfit = null } = fitted.calibration ?? {};
      stage.figures = { fitted: fitted.blocks.map(({ name }) => name), misfitBeyondNoise: misfit };
      if (observations)
        stage.plots = [
          levelPlot("Unexplained share of the sphere's echo", Float64Array.from(frequenciesOf(observations)), {
            Misfit: misfits,
          }),
        ];
      return fitted;
    });
  }
  const stated: FittedRig = { state: AS_STATED, blocks: [], unseen: parts.certain };
  if (!scan.empty || settings.antenna === 'point' || settings.rig === 'stated' || traitsOf(scan, 'sources').antenna)
    return stated;
  return journal.stage('antenna', (stage) => {
    const observations = observe(scan, { ...selection, noise: 0 }, AS_STATED);
    const antenna = directBeam(observations);
    const state = antenna ? { ...AS_STATED, hardware: { sources: { antenna } } } : AS_STATED;
    const rig = equipped(observations.rig, state.hardware);
    const widths = frequenciesOf(observations).map((frequency) => beamOf(rig, 'sources', frequency).width[0]);
    stage.figures = { beamWidthsInDegrees: widths };
    return { ...stated, state };
  });
}
