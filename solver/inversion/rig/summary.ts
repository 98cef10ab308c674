/** The rig that was found, for people. */
import type { Estimate, FoundAntenna, FoundDrift, FoundRig } from '../../common/found-rig.ts';
import { percentInWords } from '../../common/significant.ts';
import { rangeOf } from '../../numerics/statistics.ts';
import { ANTENNA_KINDS } from '../../physics/antenna/kinds.ts';
import { gigahertz } from '../../scan/preparation/readings.ts';

const LABELS = { both: 'Antenna', sources: 'Source', receivers: 'Receiver' };

/** To a number of decimals, with a true minus sign and without a negative zero. */
const fixed = (value: number, decimals = 0): string =>
  (Number(value.toFixed(decimals)) + 0).toFixed(decimals).replace('-', '−');

const plusMinus = ({ value, deviation }: Estimate, scale: number, decimals = 1): string =>
  `${fixed(scale * value, decimals)} ± ${fixed(Math.max(scale * deviation, 10 ** -decimals), decimals)}`;

function beamInWords({ beam }: FoundAntenna): string {
  const middle = beam[beam.length >> 1];
  if (!middle) return '';
  const { frequency, width, phaseCentre } = middle;
  const widths = width.map((degrees) => (degrees === null ? 'over 180°' : `${fixed(degrees)}°`)).join(' × ');
  const place = `${fixed(1000 * Math.abs(phaseCentre))} mm ${phaseCentre < 0 ? 'ahead of' : 'behind'}`;
  return ` At ${gigahertz(frequency)} its beam is ${widths} wide, and its phase centre lies ${place} its stated position.`;
}

function antennaInWords(antenna: FoundAntenna): string {
  const { kind, origin, dimensions, correctionModes } = antenna;
  if (origin === 'assumed') return 'Taken as a dipole, since the scans show no beam.';
  const { title } = ANTENNA_KINDS[kind as keyof typeof ANTENNA_KINDS];
  const sizes = Object.entries(dimensions).map(
    ([key, value]) =>
      `${key} ${[value]
        .flat()
        .map((metres) => fixed(1000 * metres))
        .join(' × ')} mm`,
  );
  const source =
    origin === 'fitted' ? 'fitted to the scans' : sizes.length > 0 ? 'stated and then refined' : 'as stated';
  const modes = correctionModes > 0 ? ` ${correctionModes} more modes at each frequency shape its beam.` : '';
  return `A ${title}, ${source}${sizes.length > 0 ? `: ${sizes.join(', ')}` : ''}.${modes}${beamInWords(antenna)}`;
}

const driftInWords = ({ delay, gain }: FoundDrift): string =>
  `${plusMinus(delay, 1e12)} ps and ${plusMinus(gain, 100)}%`;

export function rigInWords({
  antennas,
  drift,
  ballOffset,
  stage,
  ports,
  calibrationMisfit,
}: Omit<FoundRig, 'summary'>): FoundRig['summary'] {
  const lines = antennas.map((antenna) => ({ label: LABELS[antenna.side], text: antennaInWords(antenna) }));
  const list = (estimates: Estimate[], scale: number, decimals?: number): string =>
    estimates.map((own) => plusMinus(own, scale, decimals)).join(', ');
  if (drift) {
    const ofBall = drift.calibration ? `, and by ${driftInWords(drift.calibration)} in the ball's` : '';
    lines.push({
      label: 'Drift',
      text: `Against the empty scan, delay and gain changed by ${driftInWords(drift.target)} in the target's scan${ofBall}.`,
    });
  }
  if (ballOffset)
    lines.push({ label: 'Calibration ball', text: `It lay (${list(ballOffset, 1000)}) mm from its stated centre.` });
  if (stage) {
    const text = `It is tilted by (${list(stage.tilt, 180 / Math.PI, 2)})° and bowed by (${list(stage.bow, 1000)}) mm, along x and y.`;
    lines.push({ label: 'Stage', text });
  }
  if (ports) {
    const range = (key: 'gain' | 'delay'): number =>
      Math.max(...Object.values(ports).map((side) => rangeOf(Float64Array.from(side, (port) => port[key]))));
    const text = `Each has its own gain and delay. They differ by up to ${fixed(range('gain'), 1)} dB and ${fixed(1e12 * range('delay'))} ps.`;
    lines.push({ label: 'Ports', text });
  }
  if (calibrationMisfit !== undefined) {
    const left = calibrationMisfit < 0.001 ? 'under 0.1%' : percentInWords(calibrationMisfit);
    lines.push({
      label: 'Calibration',
      text: `This rig leaves ${left} of the ball's echo unexplained beyond the noise.`,
    });
  }
  return lines;
}
