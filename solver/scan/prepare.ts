import type { FoundPorts } from '../common/found-rig.ts';
import type { Box } from '../common/grid.ts';
import { InputError } from '../common/input-error.ts';
import { Journal } from '../common/journal.ts';
import { facing } from '../physics/antenna/placement.ts';
import { dielectricOf } from '../physics/material/dielectric.ts';
import { METAL } from '../physics/material/metal.ts';
import { roundBody } from '../physics/shapes/body.ts';
import { calibrate, groundAround } from './calibration.ts';
import { checkAntennas } from './check-antennas.ts';
import { readingsFromTraces } from './preparation/from-traces.ts';
import { gateSweep, removeDelay } from './preparation/gate.ts';
import { estimateGround } from './preparation/ground.ts';
import {
  lostChannels,
  lostFrequencies,
  lostSamples,
  maskLostSamples,
  refuseLostSamples,
} from './preparation/missing.ts';
import type { PreparationSettings } from './preparation/parameters.ts';
import { levelPlot } from './preparation/plots.ts';
import { gigahertz, listTakes, mapTakes, takesOf, type Readings, type Takes } from './preparation/readings.ts';
import { subtractBackground } from './preparation/reference.ts';
import { regionOf } from './preparation/region.ts';
import type { PreparedScan, Scan, TimeConvention } from './scan.ts';

export { preparationParameters, type PreparationSettings } from './preparation/parameters.ts';

/** Share of the calibration sphere's echo left unexplained, above which its gains are in doubt. */
const POOR_CALIBRATION = 0.5;

/** With `rigFitFollows`, the caller fits the antennas to the calibration scan, and judges that scan itself. */
type Settings = PreparationSettings & { rigFitFollows?: boolean };

/** From a measurement as recorded to the scattered field alone. Each step that applies is a stage of `journal`. */
export async function prepareScan(scan: Scan, given: Partial<Settings>, journal: Journal): Promise<PreparedScan> {
  const settings: Settings = { missing: 'refuse', reference: 'scan', cableDelay: 0, ...given };
  checkAntennas(scan);
  for (const warning of scan.warnings) journal.warn(warning);
  if (scan.radar) {
    const { prepareRadar } = await import('./radar/prepare-radar.ts');
    return prepareRadar(scan, (await soundTakes(scan, settings, journal)).takes, settings, journal);
  }
  if (!scan.unknownGround) return prepareIn(scan, settings, journal);
  const ground = await estimateGround(scan, await emptyScene(scan, settings), journal);
  return prepareIn({ ...scan, ground }, settings, journal);
}

/** The scene without the target, ungated and as if in the air. Without a reference, the scan itself must do. */
async function emptyScene(scan: Scan, settings: PreparationSettings): Promise<PreparedScan> {
  const reference = scan.reference instanceof Float32Array ? 'scan' : 'none';
  const [gateStart, gateEnd] = scan.sweep.domain === 'time' ? [-Infinity, Infinity] : [];
  const prepared = await prepareIn(scan, { ...settings, reference, gateStart, gateEnd }, new Journal());
  return { ...prepared, field: prepared.empty ?? prepared.field };
}

async function prepareIn(given: Scan, settings: Settings, journal: Journal): Promise<PreparedScan> {
  const region = regionOf(given, settings);
  const scan = facing(given, region);
  const { name, sweep, samples, reference, calibration, warnings, unknownGround, voidsMarked, ...rig } = scan;
  if (!scan.region && !(settings.regionMin && settings.regionMax)) {
    Object.assign(journal.chosen, { regionMin: region.min, regionMax: region.max });
  }
  const { takes, unusable, lost } = await soundTakes(scan, settings, journal);
  const all =
    sweep.domain === 'time'
      ? await readingsFromTraces({ ...scan, region }, takes, settings, journal)
      : await readingsFromSweep(sweep.values, settings.timeConvention ?? sweep.convention, takes, settings, journal);
  const readings = keepBand(all, settings, sweep.domain === 'time' ? [] : unusable);
  await subtractBackground(scan, readings, settings, journal);
  if (sweep.domain === 'frequency') await gateReadings(scan, readings, settings, journal);
  const { frequencies, target: field } = readings;
  const unread = lostChannels(scan, lost, frequencies);
  const ports = await calibrateReadings({ ...scan, region }, readings, unread, settings, journal);
  const empty = settings.reference === 'scan' ? readings.empty : undefined;
  const calibrationScan = calibrationScanOf(scan, readings);
  return {
    ...rig,
    name,
    frequencies,
    field,
    empty,
    lost: unread,
    calibrationScan,
    ports,
    calibrated: calibration.kind !== 'none',
    region,
  };
}

function calibrationScanOf(scan: Scan, { sphere: field }: Readings): PreparedScan['calibrationScan'] {
  if (scan.calibration.kind !== 'sphere' || !field) return undefined;
  const { sphere } = scan.calibration;
  const material = sphere.material === 'metal' ? METAL : dielectricOf({ re: sphere.material, im: 0 });
  return { field, ball: roundBody(sphere.centre, sphere.radius, material), ground: groundAround(scan, sphere) };
}

async function gateReadings(
  scan: Scan,
  readings: Readings,
  { gateStart, gateEnd }: PreparationSettings,
  journal: Journal,
): Promise<void> {
  if ((gateStart ?? gateEnd) === undefined) return;
  // Calibration on the opposite receiver needs the direct signal, which a gate is there to remove.
  const empty = scan.calibration.kind === 'opposite-receiver' ? undefined : readings.empty;
  await journal.stage('gate', (stage) => {
    for (const take of listTakes({ ...readings, empty })) {
      stage.figures = { ...gateSweep(take, readings.frequencies, gateStart, gateEnd) };
    }
  });
}

async function calibrateReadings(
  scan: Scan & { region: Box },
  readings: Readings,
  lost: number[][] | undefined,
  { rigFitFollows }: Settings,
  journal: Journal,
): Promise<FoundPorts | undefined> {
  const { kind } = scan.calibration;
  if (kind === 'none' || kind === 'absolute') return undefined;
  return journal.stage('calibration', (stage) => {
    const { gains = [], misfits, ports } = calibrate(scan, readings, lost) ?? {};
    stage.figures = { on: kind };
    stage.plots = [levelPlot('Gain applied', readings.frequencies, { Gain: gains })];
    if (!misfits) return ports;
    const typical = misfits.toSorted((a, b) => a - b)[misfits.length >> 1];
    stage.figures.sphereMisfit = typical;
    stage.plots.push(levelPlot("Unexplained share of the sphere's echo", readings.frequencies, { Misfit: misfits }));
    if (typical > POOR_CALIBRATION && !rigFitFollows) {
      journal.warn(
        `The calibration scan differs from its sphere's exact field by ${Math.round(100 * typical)}%. ` +
          "Check the sphere's centre and radius, the reference, and timeConvention.",
      );
    }
    return ports;
  });
}

async function soundTakes(
  scan: Scan,
  settings: PreparationSettings,
  journal: Journal,
): Promise<{ takes: Takes<Float32Array>; unusable: boolean[]; lost: Uint32Array }> {
  const takes = takesOf(scan);
  const lost = lostSamples(scan, takes);
  if (lost.length === 0) return { takes, unusable: [], lost };
  const unusable = lostFrequencies(scan, lost);
  if (settings.missing === 'refuse' && !scan.voidsMarked) refuseLostSamples(scan, takes, lost);
  return journal.stage('mask', (stage) => {
    const dropped = unusable.filter(Boolean).length;
    stage.figures = { maskedSamples: lost.length, droppedFrequencies: dropped };
    journal.warn(
      `Masked ${lost.length} NaN or infinite ${lost.length === 1 ? 'sample' : 'samples'}` +
        (dropped ? `, and dropped ${dropped} of the frequencies, which had lost most channels.` : '.'),
    );
    return { takes: maskLostSamples(scan, takes, lost), unusable, lost };
  });
}

async function readingsFromSweep(
  frequencies: Float64Array,
  convention: TimeConvention,
  takes: Takes<Float32Array>,
  { cableDelay }: PreparationSettings,
  journal: Journal,
): Promise<Readings> {
  const rows = await journal.stage('time convention', (stage) => {
    stage.figures = { convention };
    return mapTakes(takes, (take) => {
      const copy = take.slice();
      if (convention === 'exp(+iwt)') for (let at = 1; at < copy.length; at += 2) copy[at] = -copy[at];
      const width = copy.length / frequencies.length;
      return Array.from(frequencies, (_, index) => copy.subarray(index * width, (index + 1) * width));
    });
  });
  if (cableDelay !== 0) {
    await journal.stage('cable delay', (stage) => {
      stage.figures = { cableDelay };
      for (const take of listTakes(rows)) removeDelay(take, frequencies, cableDelay);
    });
  }
  return { frequencies, ...rows };
}

function keepBand(readings: Readings, settings: PreparationSettings, unusable: boolean[]): Readings {
  const { minFrequency = 0, maxFrequency = Infinity } = settings;
  const all = readings.frequencies;
  const kept = (_: unknown, index: number): boolean =>
    !unusable[index] &&
    all[index] > 0 &&
    all[index] >= minFrequency * (1 - 1e-9) &&
    all[index] <= maxFrequency * (1 + 1e-9);
  const frequencies = all.filter(kept);
  if (frequencies.length === 0) {
    const held = all.length ? `; the scan runs from ${gigahertz(all[0])} to ${gigahertz(all[all.length - 1])}` : '';
    throw new InputError(`no usable frequency lies between minFrequency and maxFrequency (in hertz)${held}`);
  }
  return { frequencies, ...mapTakes(readings, (take) => take.filter(kept)) };
}
