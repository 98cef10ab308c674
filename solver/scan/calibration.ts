import { boxCentre, type Box } from '../common/grid.ts';
import type { FoundPorts } from '../common/found-rig.ts';
import { InputError } from '../common/input-error.ts';
import { addMultiple, Complex, complexAt, innerProduct, orthonormal, withoutPatterns } from '../common/complex.ts';
import { dot, norm } from '../numerics/linear/dense.ts';
import { dot3, minus3, unit3 } from '../numerics/vector3.ts';
import { placementsOf } from '../physics/antenna/placement.ts';
import { pickChannels, rigOf, sampledChannels } from '../physics/channel-sample.ts';
import { directField } from '../physics/direct-field.ts';
import { receiverCount, sourceCount, type Ground } from '../physics/rig.ts';
import { sphereField } from '../physics/mie/series.ts';
import { portGains } from './port-gains.ts';
import { gigahertz, listTakes, type Readings } from './preparation/readings.ts';
import type { CalibrationSphere, Scan } from './scan.ts';

export interface CalibrationReport {
  /** For each frequency, the modulus of the factor that the readings were multiplied by. */
  gains: number[];
  /** For each frequency, the share of the calibration sphere's reading that its exact field does not explain. */
  misfits?: number[];
  /** Where each port was given a gain of its own. */
  ports?: FoundPorts;
}

/** Channels enough to fix one gain, however noisy. */
const CALIBRATION_CHANNELS = 600;
/** A receiver counts as opposite within 30° of the line from the source through the region. */
const LEAST_OPPOSITION = Math.cos(Math.PI / 6);

/**
 * Scales the readings in place to the field of unit sources. The reference must already have been subtracted
 * from `target` and `sphere`. `lost` lists each frequency's channels that hold no reading. Returns nothing where
 * there is nothing to scale.
 */
export function calibrate(
  scan: Scan & { region: Box },
  readings: Readings,
  lost: number[][] = [],
): CalibrationReport | undefined {
  const { calibration } = scan;
  const { frequencies, empty, sphere } = readings;
  const byPorts = (
    known: Float32Array[] | undefined,
    exact: (frequency: number) => ArrayLike<number>,
  ): CalibrationReport | undefined => {
    const found = known && portGains(scan, frequencies, known, exact, lost);
    if (!found) return undefined;
    found.factors.forEach((factor, index) => applyGains(readings, index, factor));
    return { gains: found.factors.map((factor) => factor(0).abs()), ports: found.ports };
  };
  if (calibration.kind === 'sphere') {
    const rig = { ...scan, ground: groundAround(scan, calibration.sphere) };
    const ball = { ...calibration.sphere, material: materialOf(calibration.sphere) };
    return (
      byPorts(sphere, (frequency) => sphereField(rig, frequency, ball)) ??
      calibrateOnSphere(scan, readings, calibration.sphere)
    );
  }
  if (calibration.kind !== 'opposite-receiver') return undefined;
  const direct = (frequency: number): number[] =>
    Array.from(scan.channels.source.keys(), directField(scan, frequency)).flatMap(({ re, im }) => [re, im]);
  return byPorts(empty, direct) ?? calibrateOnOppositeReceivers(scan, readings, lost);
}

const materialOf = ({ material }: CalibrationSphere): Complex | 'metal' =>
  material === 'metal' ? material : new Complex(material);

/** The ground that the calibration sphere lies in, if it does. */
export function groundAround({ ground }: Scan, { centre }: CalibrationSphere): Ground | undefined {
  return ground && centre[2] >= ground.surfaceZ ? ground : undefined;
}

function calibrateOnSphere(scan: Scan, readings: Readings, sphere: CalibrationSphere): CalibrationReport {
  const picked = sampledChannels(scan, CALIBRATION_CHANNELS);
  const rig = rigOf({ ...scan, ground: groundAround(scan, sphere) }, picked);
  const material = materialOf(sphere);
  const report = { gains: [] as number[], misfits: [] as number[] };
  readings.frequencies.forEach((frequency, index) => {
    const sphereEcho = sphereField(rig, frequency, { ...sphere, material });
    const reading = pickChannels(readings.sphere?.[index] ?? [], picked);
    // The instrument drifts between scans, which leaves a trace of the empty scene in their difference.
    const drift =
      readings.empty && picked.length >= 4 ? orthonormal([pickChannels(readings.empty[index], picked)]) : [];
    const [exact, measured] = [withoutPatterns(sphereEcho, drift), withoutPatterns(reading, drift)];
    const gain = new Complex(dot(exact, exact)).over(innerProduct(exact, measured));
    requireFinite(gain, scan, frequency, 'the calibration scan holds no echo of the sphere');
    addMultiple(measured, gain.inverse().scaled(-1), exact);
    report.gains.push(gain.abs());
    report.misfits.push(norm(measured) / norm(reading));
    applyGains(readings, index, () => gain);
  });
  return report;
}

/** One gain for each source and frequency, so that the empty scene reads as a unit source straight across. */
function calibrateOnOppositeReceivers(
  scan: Scan & { region: Box },
  readings: Readings,
  lost: number[][],
): CalibrationReport {
  const { empty } = readings;
  if (!empty) throw new InputError('calibration on the opposite receiver needs a reference', { file: scan.name });
  const oppositeAmong = oppositeChannels(scan);
  const gains = Array.from(readings.frequencies, (frequency, index) => {
    const direct = directField(scan, frequency);
    const perSource = oppositeAmong(new Set(lost[index])).map((channel) =>
      direct(channel).over(complexAt(empty[index], channel)),
    );
    perSource.forEach((gain) => requireFinite(gain, scan, frequency, 'the opposite receiver reads zero'));
    applyGains(readings, index, (channel) => perSource[scan.channels.source[channel]]);
    const moduli = perSource.filter(Boolean).map((gain) => gain.abs());
    return moduli.reduce((sum, modulus) => sum + modulus) / moduli.length;
  });
  return { gains };
}

/** For each source that has channels, the one that crosses the region most squarely of those that are not lost. */
function oppositeChannels(scan: Scan & { region: Box }): (lost: Set<number>) => number[] {
  const [sources, receivers, centre] = [
    placementsOf(scan, 'sources'),
    placementsOf(scan, 'receivers'),
    boxCentre(scan.region),
  ];
  const beams = Array.from({ length: sourceCount(scan.sources, scan.receivers) }, (_, source) => {
    const { planeWave, at } = sources(source);
    return planeWave ? at : unit3(minus3(centre, at));
  });
  const bearings = Array.from({ length: receiverCount(scan.receivers) }, (_, receiver) =>
    unit3(minus3(receivers(receiver).at, centre)),
  );
  const opposition = Array.from(scan.channels.source, (source, channel) =>
    dot3(beams[source], bearings[scan.channels.receiver[channel]]),
  );
  const among = (lost: Set<number>): number[] => {
    const channels: number[] = [];
    const rank = (channel: number): number => (lost.has(channel) ? -2 : opposition[channel]);
    scan.channels.source.forEach((source, channel) => {
      if (channels[source] === undefined || rank(channel) > rank(channels[source])) channels[source] = channel;
    });
    return channels;
  };
  const blind = among(new Set()).findIndex((channel) => opposition[channel] < LEAST_OPPOSITION);
  if (blind >= 0) {
    throw new InputError(`source ${blind + 1} has no receiver opposite it to calibrate on`, { file: scan.name });
  }
  return among;
}

function requireFinite(gain: Complex, scan: Scan, frequency: number, cause: string): void {
  if (Number.isFinite(gain.abs())) return;
  throw new InputError(`${cause}, so it cannot calibrate`, { file: scan.name, place: gigahertz(frequency) });
}

function applyGains(readings: Readings, index: number, gainOf: (channel: number) => Complex): void {
  for (const field of listTakes(readings).map((take) => take[index])) {
    for (let at = 0; at < field.length; at += 2) {
      const { re, im } = gainOf(at / 2);
      const real = field[at];
      field[at] = re * real - im * field[at + 1];
      field[at + 1] = re * field[at + 1] + im * real;
    }
  }
}
